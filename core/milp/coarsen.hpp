#pragma once

#include "core/model/problem.hpp"

namespace switchyard::milp {

/// The problem on ticks that are `factor` times as long, with every time rounded the lenient way. Each
/// schedule, with its starts rounded down, is one of this problem and costs no more there. So its bounds
/// and its infeasibility hold for the original, and it has the same decisions. Its calendars are dropped.
Problem coarsened(Problem problem, Time factor);

} // namespace switchyard::milp
