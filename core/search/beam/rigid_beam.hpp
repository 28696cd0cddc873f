#pragma once

#include "core/search/budget.hpp"
#include "core/search/rigid/rigid_shop.hpp"

namespace switchyard {

bool suitsRigidBeam(const Run& run);

/// Beam searches of growing width for the makespan of a rigid shop, on each thread. A step is one node.
///
/// They place the jobs in the order of their starts. A node knows the first start at which each remaining job
/// fits; that only ever rises, so a child works it out from its parent's. Only nodes with equally many jobs
/// compete, by the time that they have used less what their jobs are worth.
void searchRigidBeams(const Run& run, const RigidShop& shop, const Interlude& interlude);

} // namespace switchyard
