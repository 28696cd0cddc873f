#pragma once

#include "core/search/budget.hpp"
#include "core/search/line/queues.hpp"

namespace switchyard {

/// Annealing on each thread. Its moves exchange runs of jobs within a queue or between two. Where there are
/// setups, most bring together two jobs that suit each other.
void searchQueues(const Run& run, const Queues& queues, const Interlude& interlude = {});

} // namespace switchyard
