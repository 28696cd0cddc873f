#pragma once

#include "core/search/budget.hpp"
#include "core/search/list/task_network.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// Whether it is for the makespan, tasks share units, and time can be run backwards.
bool suitsEvolution(const Problem& problem);

/// A genetic search on priority lists, whose threads share one population. A child takes a stretch of one
/// parent's list and the rest from the other (Hartmann). Its schedule is then packed towards the end and back
/// towards the beginning, which closes gaps and never lengthens it (Valls, Ballestín and Quintanilla). A step
/// is one child.
void evolveLists(const Run& run, const TaskNetwork& network, const Sequence& start,
                 const Interlude& interlude);

} // namespace switchyard
