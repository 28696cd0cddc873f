#pragma once

#include "core/model/system/graph_layout.hpp"

namespace switchyard {

/// Lets edges pull and nodes push from the `start`, and then gives each node a `cell` to itself.
std::vector<GraphPoint> placeByForce(const maxplus::Graph& graph, const std::vector<GraphPoint>& start,
                                     GraphPoint cell);

} // namespace switchyard
