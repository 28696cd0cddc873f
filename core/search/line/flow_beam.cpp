#include "core/search/line/flow_beam.hpp"

#include "core/model/evaluator.hpp"
#include "core/model/objective.hpp"
#include "core/run/random.hpp"
#include "core/search/pricing.hpp"

#include <numeric>
#include <unordered_map>

namespace switchyard {
namespace {

class Beam {
public:
    Beam(const Run& run, const FlowLine& line, const BeamGuide& guide, int width)
        : run_(run), problem_(run.problem), line_(line), guide_(guide), room_(width),
          stations_(line.stationCount()), width_(line.width()), rate_(Scales(problem_).rate),
          scratch_(width_), level_{{Node{}}, line.orderOf({}), {line.origin().begin(), line.origin().end()}},
          size_(level_.jobs.size()) {
        Random random(1);
        for (int job = 0; job < problem_.instanceCount(); ++job) {
            keys_.push_back(random.next());
            prices_.emplace_back(problem_, job);
        }
    }

    Cost run() {
        constexpr std::size_t nodesPerLook = 32;
        for (length_ = 0; length_ < size_; ++length_) {
            children_.clear();
            worstGuide_ = infiniteCost;
            for (std::size_t node = 0; node < level_.nodes.size(); ++node) {
                if (node % nodesPerLook == 0 && run_.shouldStop())
                    return infiniteCost;
                branch(node);
            }
            grow();
        }
        const std::optional<Solution> solution =
            evaluate(problem_, line_.sequenceOf(std::span(level_.jobs).first(size_)).decisions(problem_))
                .solution;
        if (!solution)
            return infiniteCost;
        run_.incumbent.offer(solution->decisions);
        return solution->cost;
    }

private:
    /// Some children will turn out to be no better than a twin, so more are kept than the beam is wide.
    static constexpr std::size_t childrenPerNode = 3;

    struct Node {
        Cost guide = 0;
        Cost cost = 0;
        double waste = 0;
        Time excess = 0;
        std::uint64_t key = 0; ///< Of its jobs, in any order.
        std::size_t parent = 0;
        std::size_t place = 0; ///< Of its last job among the parent's.
    };

    /// Each node has a front, and all jobs: first its own in their order, and then the others.
    struct Level {
        std::vector<Node> nodes;
        std::vector<int> jobs;
        std::vector<Time> fronts;
    };

    void branch(std::size_t parent) {
        const Node& node = level_.nodes[parent];
        const Time* front = &level_.fronts[parent * width_];
        const Time* next = scratch_.data();
        const double share = static_cast<double>(length_ + 1) / static_cast<double>(size_);
        const double evenWeight = (1 - guide_.earlyShare) * stations_;
        const double earlyWeight = guide_.earlyShare * (1 + share);
        for (std::size_t place = length_; place < size_; ++place) {
            const int job = level_.jobs[parent * size_ + place];
            const Time* duration = line_.durations(job);
            const FlowLine::Passage passage = line_.advance(front, job, scratch_.data());
            Time wasted = 0;
            Time wastedEarly = 0;
            for (int k = 0; k < stations_; ++k)
                wastedEarly += wasted += std::max<Time>(0, next[k] - front[k] - duration[k]);
            const Time excess =
                node.excess +
                std::max({Time{0}, passage.overshoot, passage.completion - problem_.instances[job].deadline});
            const double waste = node.waste + evenWeight * static_cast<double>(wasted) +
                                 earlyWeight * static_cast<double>(wastedEarly);
            const Cost cost = node.cost + prices_[job].at(passage.completion);
            const Cost guide = share * cost + rate_ * ((problem_.traits.makespanOnly ? 1 : 1 - share) *
                                                           guide_.weight * waste +
                                                       static_cast<double>(size_ * excess));
            if (guide < worstGuide_)
                children_.push_back({guide, cost, waste, excess, node.key ^ keys_[job], parent, place});
        }
        if (children_.size() <= 2 * childrenPerNode * room_)
            return;
        const auto last = children_.begin() + static_cast<std::ptrdiff_t>(childrenPerNode * room_);
        std::ranges::nth_element(children_, last, {}, &Node::guide);
        worstGuide_ = last->guide;
        children_.erase(last, children_.end());
    }

    /// Whether a kept node has the same jobs as the newest, and is as good in all else.
    bool hasBetterTwin(const Node& node) {
        const auto [twin, isNew] = firstWithKey_.try_emplace(node.key, next_.nodes.size());
        const auto sumOfFront = [&](std::size_t index) {
            return std::reduce(&next_.fronts[index * width_], &next_.fronts[index * width_] + stations_);
        };
        return !isNew && sumOfFront(twin->second) <= sumOfFront(next_.nodes.size()) &&
               next_.nodes[twin->second].cost <= node.cost;
    }

    void grow() {
        std::ranges::sort(children_, {},
                          [](const Node& it) { return std::tuple(it.guide, it.parent, it.place); });
        const std::size_t room = std::min(room_, children_.size());
        next_.nodes.clear();
        next_.jobs.resize(room * size_);
        next_.fronts.resize(room * width_);
        firstWithKey_.clear();
        for (auto child = children_.begin(); child != children_.end() && next_.nodes.size() < room; ++child) {
            const int* former = &level_.jobs[child->parent * size_];
            line_.advance(&level_.fronts[child->parent * width_], former[child->place],
                          &next_.fronts[next_.nodes.size() * width_]);
            if (hasBetterTwin(*child))
                continue;
            int* jobs = &next_.jobs[next_.nodes.size() * size_];
            std::copy_n(former, size_, jobs);
            std::swap(jobs[length_], jobs[child->place]);
            next_.nodes.push_back(*child);
        }
        std::swap(level_, next_);
    }

    const Run& run_;
    const Problem& problem_;
    const FlowLine& line_;
    BeamGuide guide_;
    std::size_t room_;
    int stations_;
    std::size_t width_;
    Cost rate_;
    std::vector<Time> scratch_;
    Level level_;
    std::size_t size_;
    std::vector<std::uint64_t> keys_;
    std::vector<CompletionPrice> prices_;

    std::size_t length_ = 0; ///< Of the present level's orders.
    Level next_;
    std::vector<Node> children_;
    Cost worstGuide_ = infiniteCost;
    std::unordered_map<std::uint64_t, std::size_t> firstWithKey_;
};

} // namespace

bool suitsBeam(const Problem& problem) {
    return problem.traits.makespanOnly || (problem.weights.completion > 0 && isSumOverInstances(problem));
}

Cost searchBeam(const Run& run, const FlowLine& line, const BeamGuide& guide, int width) {
    return Beam(run, line, guide, width).run();
}

} // namespace switchyard
