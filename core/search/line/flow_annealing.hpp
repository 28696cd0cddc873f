#pragma once

#include "core/search/budget.hpp"
#include "core/search/line/flow_line.hpp"

namespace switchyard {

/// One thread of annealing on the order of a flow line's jobs, for any objective. A move shifts or swaps
/// jobs. Behind them the line is monotone: if every station is free later by some time, so is all that
/// follows. That bounds the cost of the rest, and most moves are refused a few jobs after their last change.
void annealFlow(const Run& run, Budget& budget, const FlowLine& line, std::vector<int> order);

} // namespace switchyard
