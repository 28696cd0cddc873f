#pragma once

#include "core/maxplus/graph.hpp"

#include <optional>

namespace switchyard::maxplus {

/// The least λ for which x(k) = λ × k + v can satisfy every edge of a graph.
struct CycleRatio {
    std::optional<Circuit> critical; ///< Its mean is λ. None if no circuit has a positive delay: λ is ε.
    /// A circuit without a positive delay that makes an event wait for itself, so that no λ will do.
    std::optional<Circuit> deadlock;
    std::vector<int> tightEdges; ///< They include the edges of every circuit of mean λ, and close no others.

    double value() const { return critical ? critical->mean() : epsilon; }
};

/// The greatest weight per delay of a circuit in a strongly connected graph.
CycleRatio cycleRatio(const Graph& graph);

} // namespace switchyard::maxplus
