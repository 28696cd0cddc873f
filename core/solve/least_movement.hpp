#pragma once

#include "core/model/decisions.hpp"

#include <functional>

namespace switchyard {

/// Brings a valid schedule of the problem as near to `planned` as it can at no cost: the fewest operations
/// with another start or mode, and then the least sum of shifts. It is a descent, and proves nothing. Its
/// first attempts are made even if it should stop.
void takeBackChanges(Problem problem, std::span<const ScheduledOperation> planned, Schedule& schedule,
                     const std::function<bool()>& shouldStop);

} // namespace switchyard
