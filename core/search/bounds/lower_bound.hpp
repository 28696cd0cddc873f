#pragma once

#include "core/run/run.hpp"

namespace switchyard {

/// A lower bound on the objective, in near-linear time: each instance by itself, and each processor by
/// itself. It is infinite if some deadline cannot be met even so.
Cost quickLowerBound(const Problem& problem);

/// Gives the run that bound.
void raiseQuickBound(const Run& run);

} // namespace switchyard
