#pragma once

#include "core/milp/helper/channel.hpp"

namespace switchyard::milp {

/// Solves the request with Clp and CBC, and sends rounds, bounds and solutions as they come.
Ending search(SearchRequest request, Channel& channel);

} // namespace switchyard::milp
