#include "core/milp/partition/assignment.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace switchyard::milp {
namespace {

void tally(Partition::Segment& segment, const TieGraph::Node& node, int sign) {
    segment.columns += sign * node.columns;
    segment.integers += sign * node.integers;
    segment.share += sign * node.weight;
}

} // namespace

Assignment::Assignment(const TieGraph& graph, const PartitionOptions& options, std::vector<int> segmentOfNode)
    : graph_(&graph), options_(&options), segmentOf_(std::move(segmentOfNode)), segments_(options.segments),
      entriesIn_(options.segments) {
    for (int node = 0; node < graph.size(); ++node) {
        tally(segments_[segmentOf_[node]], graph.nodes[node], 1);
        for (const TieGraph::Edge& edge : graph.nodes[node].edges)
            if (edge.to > node && segmentOf_[edge.to] != segmentOf_[node])
                offBlock_ += edge.entries;
    }
}

int Assignment::imbalance() const {
    const auto [fewest, most] = std::ranges::minmax(segments_, {}, &Partition::Segment::integers);
    return most.integers - fewest.integers;
}

Assignment::Score Assignment::score() const {
    Score score{0, 0, options_->balanceWeight * imbalance() + offBlock_, 0};
    for (const Partition::Segment& segment : segments_) {
        score.emptySegments += segment.columns == 0 ? 1 : 0;
        score.shortfall += std::max(0.0, options_->leastShare / options_->segments - segment.share);
        score.spread += static_cast<double>(segment.integers) * segment.integers;
    }
    // Shares pick up rounding noise as nodes come and go.
    score.shortfall = std::round(score.shortfall * 1e6);
    return score;
}

void Assignment::move(int node, int segment, int gain) {
    tally(segments_[segmentOf_[node]], graph_->nodes[node], -1);
    tally(segments_[segment], graph_->nodes[node], 1);
    segmentOf_[node] = segment;
    offBlock_ -= gain;
}

bool Assignment::improveNode(int node) {
    std::ranges::fill(entriesIn_, 0);
    for (const TieGraph::Edge& edge : graph_->nodes[node].edges)
        entriesIn_[segmentOf_[edge.to]] += edge.entries;
    const int home = segmentOf_[node];
    // A segment that the node has no entries in is worth a try only if it has the least of something.
    const auto least = [&](auto member) {
        return std::ranges::min_element(segments_, {}, member) - segments_.begin();
    };
    const std::array needy{least(&Partition::Segment::columns), least(&Partition::Segment::integers),
                           least(&Partition::Segment::share)};
    int best = home;
    Score bestScore = score();
    for (int segment = 0; segment < options_->segments; ++segment) {
        if (segment == home || (entriesIn_[segment] == 0 && std::ranges::count(needy, segment) == 0))
            continue;
        move(node, segment, entriesIn_[segment] - entriesIn_[home]);
        if (const Score moved = score(); moved < bestScore) {
            best = segment;
            bestScore = moved;
        }
        move(node, home, entriesIn_[home] - entriesIn_[segment]);
    }
    move(node, best, entriesIn_[best] - entriesIn_[home]);
    return best != home;
}

void Assignment::refine() {
    constexpr int mostPasses = 20;
    bool improved = true;
    for (int pass = 0; pass < mostPasses && improved; ++pass) {
        improved = false;
        for (int node = 0; node < graph_->size(); ++node) {
            if (node % 1024 == 1023 && options_->shouldStop && options_->shouldStop())
                return;
            improved = improveNode(node) || improved;
        }
    }
}

} // namespace switchyard::milp
