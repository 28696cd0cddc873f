#pragma once

#include "core/maxplus/graph.hpp"

// What the library takes from Boost.Graph, beside strongComponents(). One file includes its heavy headers.
namespace switchyard::maxplus {

/// The nodes in an order in which edges lead forwards, but for those that close a circuit.
std::vector<int> forwardOrder(const Graph& graph);

/// The edges of a circuit of high mean in a strongly connected graph with positive delays, by Howard's policy
/// iteration. It is nearly always the highest, but Boost stops at a fixed tolerance or after 100 rounds.
/// Empty where the iteration would be slow.
std::vector<int> howardCircuit(const Graph& graph);

} // namespace switchyard::maxplus
