#pragma once

#include "core/model/gantt_data.hpp"
#include "core/options/arguments.hpp"

// A schedule that the user gives. Each function throws NoResult for one that says there is no schedule.

namespace switchyard {

void requireSchedule(const Schedule& schedule);

/// The schedule with its objective recomputed. Throws InputError, which calls it `name`, unless it is valid.
Schedule requireValidSchedule(const Scenario& scenario, Schedule schedule,
                              std::span<const Disturbance> disturbances, const std::string& name);

/// The schedule's cycles at its own times and durations, whether or not it keeps the rules.
std::shared_ptr<const Timetable> timetableAsListed(const std::shared_ptr<const Scenario>& scenario,
                                                   const Schedule& schedule);
/// --rows
GanttRows readGanttRows(const Arguments& arguments);

} // namespace switchyard
