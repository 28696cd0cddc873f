#pragma once

#include "core/model/timetable.hpp"
#include "core/run/incumbent.hpp"

namespace switchyard {

/// Gives a result without a schedule or a proof the run's nearest miss, with a note on the limits that it
/// breaks.
void addNearestMiss(const Problem& problem, const Incumbent& incumbent, Schedule& schedule);

/// The result's nearest miss, for drawing. It is null if there is none. Throws InputError for an unknown
/// name.
std::shared_ptr<const Timetable> nearestMissOf(std::shared_ptr<const Problem> problem,
                                               const Schedule& schedule);

} // namespace switchyard
