#pragma once

#include "core/search/budget.hpp"
#include "core/search/list/task_network.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// Annealing on the orders and modes, on each thread. Before each sweep it
/// draws a batch of moves, mostly on the chains of causes to what costs, and then tries them from left to
/// right. A move lets a task pass some others, changes its mode, or shifts a whole job. A step is one move.
void annealSweeps(const Run& run, const TaskNetwork& network, const Sequence& start,
                  const Interlude& interlude);

} // namespace switchyard
