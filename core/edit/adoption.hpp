#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

#include <memory>

namespace switchyard {

/// Makes a pattern the scenario's timetable: its period becomes the scenario's, and each start the
/// operation's earliest. Delay costs move along with an earliest start that was there before. A scenario of
/// one cycle gets enough for the pattern to be seen repeating. Routes and modes stay free to choose. Throws
/// InputError unless the schedule has a period and the scenario has its operations.
void adoptPattern(Scenario& scenario, const Schedule& pattern);

/// Whether adoptPattern() would change nothing.
bool hasAdopted(const Scenario& scenario, const Schedule& pattern);

/// The pattern of `former` as a schedule of the scenario that has adopted it.
Schedule adoptedPattern(std::shared_ptr<const Scenario> former, Schedule pattern, const Scenario& adopted);

} // namespace switchyard
