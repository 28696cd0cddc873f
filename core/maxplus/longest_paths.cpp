#include "core/maxplus/longest_paths.hpp"

#include "core/maxplus/boost_graph.hpp"

#include <queue>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace switchyard::maxplus {
namespace {

bool isWhole(double value) {
    return value == std::floor(value);
}

/// Edges within one cycle make the long paths of a schedule, so they decide the order where there are any.
std::vector<int> sweepOrder(const Graph& graph) {
    Graph undelayed{graph.nodeCount, {}};
    for (const Edge& edge : graph.edges) {
        if (std::min(edge.from, edge.to) < 0 || std::max(edge.from, edge.to) >= graph.nodeCount)
            throw std::invalid_argument("an edge ends outside its graph");
        if (edge.delay <= 0)
            undelayed.edges.push_back(edge);
    }
    return forwardOrder(undelayed.edges.empty() ? graph : undelayed);
}

} // namespace

/// One search. It works on ranks, in sweeps from low to high over the nodes whose length has grown.
class LongestPaths::Search {
public:
    Search(const LongestPaths& owner, const Vector& start, Rate rate)
        : owner_(owner), rate_(rate), size_(owner.graph_.nodeCount), lengths_(size_), lastStep_(size_, -1),
          waiting_(size_) {
        double largestStart = 0;
        bool whole = owner.wholeWeights_ && isWhole(rate.time) && isWhole(rate.cycles);
        for (int rank = 0; rank < size_; ++rank) {
            lengths_[rank] = start[owner.nodes_[rank]];
            if (lengths_[rank] == epsilon)
                continue;
            largestStart = std::max(largestStart, std::abs(lengths_[rank]));
            whole = whole && isWhole(lengths_[rank]);
            waiting_[rank] = 1;
            nextSweep_.push_back(rank);
        }
        const double step = owner.largestWeight_ * rate.cycles + owner.largestDelay_ * std::abs(rate.time);
        const double longest = largestStart + step * size_;
        tolerance_ = whole && longest < 0x1p53 ? 0 : 1e-13 * step + 2e-15 * longest;
    }

    Paths run() {
        Paths paths{Vector(size_), {}, tolerance_};
        while (!nextSweep_.empty() && paths.circuits.empty()) {
            sweep();
            // Looking for circuits costs as much as a gain at every node.
            if (gains_ >= size_) {
                gains_ = 0;
                paths.circuits = circuitsOfLastSteps();
            }
        }
        for (int rank = 0; rank < size_; ++rank)
            paths.lengths[owner_.nodes_[rank]] = lengths_[rank];
        return paths;
    }

private:
    void sweep() {
        ahead_ = Queue({}, std::exchange(nextSweep_, {}));
        while (!ahead_.empty()) {
            const int rank = ahead_.top();
            ahead_.pop();
            waiting_[rank] = 0;
            for (int step = owner_.firstStep_[rank]; step < owner_.firstStep_[rank + 1]; ++step)
                relax(rank, step);
        }
    }

    void relax(int rank, int index) {
        const Step& step = owner_.steps_[index];
        const double length = lengths_[rank] + rate_.gain(step.weight, step.delay);
        if (length <= lengths_[step.to] + tolerance_)
            return;
        lengths_[step.to] = length;
        lastStep_[step.to] = index;
        ++gains_;
        if (std::exchange(waiting_[step.to], 1) != 0)
            return;
        if (step.to > rank)
            ahead_.push(step.to);
        else
            nextSweep_.push_back(step.to);
    }

    int lastEdge(int rank) const { return owner_.edgeOfStep_[lastStep_[rank]]; }
    int before(int rank) const { return owner_.ranks_[owner_.graph_.edges[lastEdge(rank)].from]; }

    /// The steps that last raised each node can only close a circuit if it is positive.
    std::vector<Circuit> circuitsOfLastSteps() const {
        std::vector<Circuit> circuits;
        std::vector<int> walk(size_, -1);
        for (int first = 0; first < size_; ++first) {
            int rank = first;
            for (; walk[rank] < 0 && lastStep_[rank] >= 0; rank = before(rank))
                walk[rank] = first;
            if (walk[rank] != first)
                continue;
            std::vector<int> edges{lastEdge(rank)};
            for (int other = before(rank); other != rank; other = before(other))
                edges.push_back(lastEdge(other));
            std::ranges::reverse(edges);
            circuits.push_back(circuitAlong(owner_.graph_, std::move(edges)));
        }
        return circuits;
    }

    using Queue = std::priority_queue<int, std::vector<int>, std::greater<>>;

    const LongestPaths& owner_;
    Rate rate_;
    int size_;
    Vector lengths_;
    std::vector<int> lastStep_;
    std::vector<char> waiting_;
    Queue ahead_;
    std::vector<int> nextSweep_;
    std::int64_t gains_ = 0;
    double tolerance_ = 0;
};

LongestPaths::LongestPaths(const Graph& graph)
    : graph_(graph), nodes_(sweepOrder(graph)), ranks_(graph.nodeCount), firstStep_(graph.nodeCount + 1),
      steps_(graph.edges.size()), edgeOfStep_(graph.edges.size()) {
    for (int rank = 0; rank < graph.nodeCount; ++rank)
        ranks_[nodes_[rank]] = rank;
    for (const Edge& edge : graph.edges)
        ++firstStep_[ranks_[edge.from] + 1];
    std::partial_sum(firstStep_.begin(), firstStep_.end(), firstStep_.begin());
    std::vector<int> free = firstStep_;
    for (int index = 0; const Edge& edge : graph.edges) {
        if (!std::isfinite(edge.weight))
            throw std::invalid_argument("the weight of an edge must be finite");
        const int step = free[ranks_[edge.from]]++;
        steps_[step] = {ranks_[edge.to], edge.delay, edge.weight};
        edgeOfStep_[step] = index++;
        largestWeight_ = std::max(largestWeight_, std::abs(edge.weight));
        largestDelay_ = std::max(largestDelay_, std::abs(static_cast<double>(edge.delay)));
        wholeWeights_ = wholeWeights_ && isWhole(edge.weight);
    }
}

Paths LongestPaths::from(const Vector& start, Rate rate) const {
    requireSameSize(start.size(), graph_.nodeCount, "longest paths");
    return Search(*this, start, rate).run();
}

Paths LongestPaths::fromFew(const Vector& start, Rate rate) const {
    requireSameSize(start.size(), graph_.nodeCount, "longest paths");
    Paths paths = from(Vector(graph_.nodeCount, 0), rate);
    if (!paths.circuits.empty())
        return from(start, rate);
    // Less the longest paths from anywhere, no edge gains, so Dijkstra's order settles each node at once.
    const Vector potentials = std::exchange(paths.lengths, start);
    std::priority_queue<std::pair<double, int>> open;
    for (int node = 0; node < graph_.nodeCount; ++node)
        if (start[node] != epsilon)
            open.emplace(start[node] - potentials[node], node);
    std::vector<bool> settled(graph_.nodeCount);
    while (!open.empty()) {
        const int node = open.top().second;
        open.pop();
        if (settled[node])
            continue;
        settled[node] = true;
        for (int index = firstStep_[ranks_[node]]; index < firstStep_[ranks_[node] + 1]; ++index) {
            const int next = nodes_[steps_[index].to];
            const double length = paths.lengths[node] + rate.gain(steps_[index].weight, steps_[index].delay);
            if (!settled[next] && length > paths.lengths[next]) {
                paths.lengths[next] = length;
                open.emplace(length - potentials[next], next);
            }
        }
    }
    return paths;
}

} // namespace switchyard::maxplus
