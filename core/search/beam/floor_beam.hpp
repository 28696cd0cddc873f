#pragma once

#include "core/search/budget.hpp"

namespace switchyard {

bool suitsFloorBeam(const Run& run);

/// Beam searches that play a shop with blocking forwards in time. A step is one node.
///
/// There a local search must take whole jobs out to change anything, while a beam finds the few ways in which
/// they interlock. Each level starts one more task, no sooner than the last. Nodes compete by the time that
/// their stations have used up, less what their work is worth; of those that have started the same tasks only
/// the best stays.
void searchFloorBeams(const Run& run, const Interlude& interlude);

} // namespace switchyard
