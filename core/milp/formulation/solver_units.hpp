#pragma once

#include "core/milp/formulation/formulation.hpp"

namespace switchyard::milp {

/// How many ticks make one unit of the solver, for time windows of this span.
double ticksPerSolverUnit(Time span);

/// Turns the ticks of a program into units of numerator / denominator. `meanings` tells its times.
void convertTicks(LinearProgram& program, Sequencing& sequencing,
                  std::span<const Formulation::Meaning> meanings, double numerator, double denominator);

} // namespace switchyard::milp
