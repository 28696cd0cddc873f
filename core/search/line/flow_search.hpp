#pragma once

#include "core/search/budget.hpp"
#include "core/search/line/flow_line.hpp"

namespace switchyard {

/// Searches the order of a flow line's jobs on each thread: by ever wider beams for as long as they keep up,
/// and then by iterated greedy search or annealing from the best.
void searchFlowLine(const Run& run, const FlowLine& line, const Interlude& interlude = {});

} // namespace switchyard
