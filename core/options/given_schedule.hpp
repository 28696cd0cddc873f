#pragma once

#include "core/model/compile.hpp"
#include "core/model/gantt_data.hpp"
#include "core/model/system/matrix_catalog.hpp"
#include "core/options/arguments.hpp"

#include <stop_token>

// Drawing and analysing a schedule that the user gives. Each throws NoResult for one that says
// there is no schedule.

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

/// The --cycle of the schedule or, without one, of a quick heuristic's.
CycleAnalysis analyzeCycle(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario,
                           const std::optional<Schedule>& schedule, const CompileOptions& conditions,
                           const std::stop_token& stop = {});
/// --matrix, --delay and --as-scheduled.
MatrixChoice readMatrixChoice(const Arguments& arguments);

} // namespace switchyard
