#pragma once

#include "core/milp/formulation/time_windows.hpp"

namespace switchyard::milp {

/// Lowers latest starts and completions to where the cutoff is reached, with all else at its earliest.
void limitByCost(const Problem& problem, Cost cutoff, TimeWindows& windows);

} // namespace switchyard::milp
