#pragma once

#include "core/model/compile.hpp"

namespace switchyard {

/// The largest unit of which every time in the scenario and the options is a multiple.
Decimal commonTick(const Scenario& scenario, const CompileOptions& options);

/// A step of which every objective value is a multiple, or 0 if it is too fine to be of use.
Cost commonCostStep(const Scenario& scenario, Decimal tick);

/// The same problem with each tick cut into `parts`, which must divide it.
Problem withFinerTick(Problem problem, std::int64_t parts);

} // namespace switchyard
