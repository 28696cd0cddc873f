#include "core/options/given_schedule.hpp"

#include "core/io/schedule_tables.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/model/periodic.hpp"
#include "core/model/validation.hpp"
#include "core/solve/quick_timetable.hpp"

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
    const std::shared_ptr<const Scenario> kept = scenarioFor(scenario, schedule);
    CompileOptions conditions{delaysIn(*kept, schedule)};
    if (std::ranges::any_of(conditions.disturbances, [](const Disturbance& it) { return it.delay < 0; }))
        requireValidSchedule(*scenario, schedule, {}, "this");
    int cycles = 1;
    for (const ScheduledOperation& operation : schedule.operations)
        cycles = std::max(cycles, operation.cycle + 1);
    conditions.cycles = {0, cycles};
    Timetable timetable = timetableOf(std::make_shared<const Problem>(compile(kept, conditions)), schedule);
    for (int instance = 0; instance < timetable.problem->instanceCount(); ++instance)
        if (timetable.solution.decisions.routes[instance].empty())
            throw InputError("the schedule lacks " + timetable.problem->instanceName(instance));
    return std::make_shared<const Timetable>(std::move(timetable));
}

GanttRows readGanttRows(const Arguments& arguments) {
    const std::string rows = arguments.text("--rows", "processors");
    if (rows != "processors" && rows != "jobs")
        throw InputError("--rows takes processors or jobs, not '" + rows + "'");
    return rows == "jobs" ? GanttRows::ByJob : GanttRows::ByProcessor;
}

CycleAnalysis analyzeCycle(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario,
                           const std::optional<Schedule>& schedule, const CompileOptions& conditions,
                           const std::stop_token& stop) {
    std::shared_ptr<const Timetable> timetable;
    if (schedule)
        timetable = std::make_shared<const Timetable>(timetableOf(
            std::make_shared<const Problem>(compile(scenarioFor(scenario, *schedule), conditions)),
            requireValidSchedule(*scenario, *schedule, conditions.disturbances, "this")));
    else
        timetable = quickTimetable(scenario, conditions, stop);
    if (!timetable)
        throw NoResult("no schedule was found, so there are no decisions to analyse");
    const auto cycle =
        static_cast<int>(arguments.integer("--cycle").value_or(middleCycle(*timetable->problem)));
    return {std::move(timetable), cycle};
}

MatrixChoice readMatrixChoice(const Arguments& arguments) {
    MatrixChoice choice{arguments.text("--matrix", "system"), {}, !arguments.has("--as-scheduled")};
    if (const auto delay = arguments.integer("--delay", -std::numeric_limits<int>::max()))
        choice.delay = static_cast<int>(*delay);
    return choice;
}

} // namespace switchyard
