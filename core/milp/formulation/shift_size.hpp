#pragma once

#include "core/milp/formulation/options.hpp"
#include "core/milp/formulation/time_windows.hpp"

namespace switchyard::milp {

/// requireBuildable() with the rows for calendars too, whose number depends on the windows.
void requireBuildable(const Problem& problem, const FormulationOptions& options, const TimeWindows& windows);

} // namespace switchyard::milp
