#pragma once

#include "core/search/budget.hpp"
#include "core/search/list/task_network.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// Annealing on the order in which whole jobs take the gaps that others leave, on each thread. It settles who
/// must wait for whom, and so suits tight deadlines, and jobs that cannot wait. A step is one move.
void annealLists(const Run& run, const TaskNetwork& network, const Sequence& start,
                 const Interlude& interlude);

} // namespace switchyard
