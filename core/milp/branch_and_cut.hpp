#pragma once

#include "core/milp/formulation/options.hpp"
#include "core/milp/program/protocol.hpp"
#include "core/run/run.hpp"

namespace switchyard::milp {

/// Searches the MILP for schedules that beat run.incumbent, and raises its bound. Better schedules from
/// other threads prune the search, and restart it on narrower windows when they are much better.
/// run.iterations limits the nodes. Throws ModelTooLarge, InputError and HelperError.
void branchAndCut(const Run& run, FormulationOptions formulation, const SearchOptions& search);

/// The highest objective value that counts as better than `cost`.
Cost cutoffBelow(const Problem& problem, Cost cost);

} // namespace switchyard::milp
