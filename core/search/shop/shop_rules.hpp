#pragma once

#include "core/search/shop/shop_graph.hpp"

namespace switchyard {

/// Whether the rules of order let a task stand after `previous` (nil for the front) on the processor.
bool rulesAllowPlace(const ShopGraph& graph, int processor, int task, int previous);

/// Whether the instance's route is now one that it may take.
bool isRouteAllowed(const ShopGraph& graph, int instance);

} // namespace switchyard
