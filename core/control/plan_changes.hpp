#pragma once

#include "core/control/control_state.hpp"

namespace switchyard {

/// The changes to the instances of cycles before `endCycle`.
PlanChanges changesBetween(const Problem& problem, const Decisions& before, const Decisions& after,
                           int endCycle);

} // namespace switchyard
