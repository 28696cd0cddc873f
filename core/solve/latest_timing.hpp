#pragma once

#include "core/model/compile.hpp"
#include "core/model/decisions.hpp"

namespace switchyard {

/// Just in time: the greatest solution of the same max-plus system, found by residuation. It has the
/// decisions and the cost of `solution`, whose times must be valid. No instance completes after both its
/// completion there and its due time or, without one, the makespan. Started and pinned tasks stay.
/// `ceilings`, if given, are further limits on the starts, by task.
Solution latestSolution(const Problem& problem, Solution solution, std::span<const Time> ceilings = {});

/// The same for a schedule, which keeps its status, bound and notes. One without operations stays as it is.
/// Throws InputError if it is no valid schedule under these conditions.
Schedule withLatestTiming(std::shared_ptr<const Scenario> scenario, Schedule schedule,
                          const CompileOptions& conditions = {});

} // namespace switchyard
