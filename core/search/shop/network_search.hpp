#pragma once

#include "core/search/budget.hpp"
#include "core/search/list/task_network.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// Whether the objective is one maximum, and a NetworkGraph can hold all features.
bool suitsNetworkSearch(const Problem& problem);

/// searchMakespan() for such a problem.
void searchNetwork(const Run& run, const TaskNetwork& network, const Sequence& start,
                   const Interlude& interlude);

} // namespace switchyard
