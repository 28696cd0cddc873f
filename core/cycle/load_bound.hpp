#pragma once

#include "core/cycle/cycle_problem.hpp"

namespace switchyard::cycle {

/// By use in the problem, the time for which it takes up one unit of its processor in every period: its
/// work, and the least clear time and setup that go with it.
std::vector<Time> leastOccupations(const CycleProblem& problem);

/// No period is shorter, since the processors must get through a cycle's work in each.
Time loadBound(const CycleProblem& problem);

} // namespace switchyard::cycle
