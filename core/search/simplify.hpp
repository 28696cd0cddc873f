#pragma once

#include "core/run/run.hpp"

#include <functional>

namespace switchyard {

/// The problem without what does not matter, so that its traits name only what a search must mind. Links that
/// a route implies and processors that nobody competes for are dropped, and links that limit a wait become
/// longest waits. So are the limits and the closed time from `far` on, which is exact from the horizon on and
/// otherwise a relaxation. Tasks and modes keep their numbers. Nothing is returned if the traits would stay
/// the same.
std::optional<Problem> simplified(const Problem& problem, Time far);

/// Calls `search` with a run on the simplest form of the problem, whose schedules and bounds go to `run`.
/// Limits far beyond a first schedule are left out on trust; if that proves wrong, it is called again with
/// them.
void searchSimplified(const Run& run, const std::function<void(const Run&)>& search);

/// It is the same for tasks that need the same setups on the processor.
std::pair<int, Time> setupClassOf(const Problem& problem, int processor, int task);

/// Whether a setup never outlasts the task between and the setups around that, so only neighbours count.
bool onlyNeighboursNeedSetups(const Problem& problem);

} // namespace switchyard
