#include "core/options/given_schedule.hpp"

#include "core/io/schedule_tables.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/model/periodic.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {

void requireSchedule(const Schedule& schedule) {
    if (schedule.status == Status::Infeasible || schedule.status == Status::Unknown)
        throw NoResult("there is no schedule: the status is " + statusName(schedule.status));
}

Schedule requireValidSchedule(const Scenario& scenario, Schedule schedule,
                              std::span<const Disturbance> disturbances, const std::string& name) {
    requireSchedule(schedule);
    const Verdict verdict = check(scenario, schedule, disturbances);
    if (verdict.fault)
        throw InputError(fmt::format("{} is no valid schedule of this scenario: {}", name, *verdict.fault));
    schedule.objective = verdict.objective;
    return schedule;
}

std::shared_ptr<const Timetable> timetableAsListed(const std::shared_ptr<const Scenario>& scenario,
                                                   const Schedule& schedule) {
    requireSchedule(schedule);
    requireValid(*scenario);
    CompileOptions conditions{delaysIn(*scenarioFor(scenario, schedule), schedule)};
    if (std::ranges::any_of(conditions.disturbances, [](const Disturbance& it) { return it.delay < 0; }))
        requireValidSchedule(*scenario, schedule, {}, "this");
    int cycles = 1;
    for (const ScheduledOperation& operation : schedule.operations)
        cycles = std::max(cycles, operation.cycle + 1);
    conditions.cycles = {0, cycles};
    std::shared_ptr<const Timetable> timetable = timetableFor(scenario, schedule, conditions);
    for (int instance = 0; instance < timetable->problem->instanceCount(); ++instance)
        if (timetable->solution.decisions.routes[instance].empty())
            throw InputError("the schedule lacks " + timetable->problem->instanceName(instance));
    return timetable;
}

GanttRows readGanttRows(const Arguments& arguments) {
    const std::string rows = arguments.text("--rows", "processors");
    if (rows != "processors" && rows != "jobs")
        throw InputError("--rows takes processors or jobs, not '" + rows + "'");
    return rows == "jobs" ? GanttRows::ByJob : GanttRows::ByProcessor;
}

} // namespace switchyard
