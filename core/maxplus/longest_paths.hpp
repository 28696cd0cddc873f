#pragma once

#include "core/maxplus/graph.hpp"

namespace switchyard::maxplus {

/// A cycle time as a fraction, so that whole weights need no rounding.
struct Rate {
    double time = 0;
    double cycles = 1;

    /// What an edge counts for at this rate.
    double gain(double weight, int delay) const { return weight * cycles - delay * time; }
};

inline Rate rateOf(const Circuit& circuit) {
    return {circuit.weight, static_cast<double>(circuit.delay)};
}

struct Paths {
    Vector lengths;                ///< By node, times Rate::cycles. Unfinished if there are circuits.
    std::vector<Circuit> circuits; ///< Some positive circuits, if the start reaches any.
    double tolerance = 0;          ///< Lengths that differ by no more than this are equal.
};

/// Label correcting that, unlike Boost's Bellman–Ford, stops early at positive circuits and returns them.
/// Whole weights are treated exactly; with others, gains as small as rounding errors are ignored.
class LongestPaths {
public:
    /// The graph must outlive this object.
    explicit LongestPaths(const Graph& graph);

    /// The greatest start[j] + length of a path from j, for each node.
    Paths from(const Vector& start, Rate rate = {}) const;
    /// The same, but much quicker from a few nodes of a deep graph at its critical rate, where from() would
    /// raise each length many times.
    Paths fromFew(const Vector& start, Rate rate) const;

private:
    struct Step {
        int to; ///< A rank.
        int delay;
        double weight;
    };
    class Search;

    const Graph& graph_;
    std::vector<int> nodes_; ///< By rank. Most edges lead to a higher rank, so one sweep settles most nodes.
    std::vector<int> ranks_; ///< By node.
    std::vector<int> firstStep_; ///< By rank.
    std::vector<Step> steps_;
    std::vector<int> edgeOfStep_;
    double largestWeight_ = 0;
    double largestDelay_ = 0;
    bool wholeWeights_ = true;
};

} // namespace switchyard::maxplus
