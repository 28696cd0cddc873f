#include "app/commands/render_control.hpp"

#include "app/cli/input.hpp"
#include "app/commands/control_input.hpp"
#include "core/model/error.hpp"
#include "core/model/periodic.hpp"
#include "widgets/control/plan_picture.hpp"
#include "widgets/gantt/time_distance_painter.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

Option alongOption() {
    return {"--along", "JOB", "time-distance, control: the job whose way is drawn (default: the longest)"};
}

std::optional<int> readAlongJob(const Arguments& arguments, const Scenario& scenario) {
    if (!arguments.has("--along"))
        return std::nullopt;
    const std::string id = arguments.text("--along");
    const int job = indexOf(scenario.jobs, id);
    if (job == none)
        throw InputError(
            fmt::format("--along: the scenario has no job '{}'{}", id, suggestion(id, idsOf(scenario.jobs))));
    return job;
}

Figure drawTimeDistanceView(const Arguments& arguments) {
    const std::shared_ptr<const Scenario> scenario = readScenario(arguments);
    const int along = readAlongJob(arguments, *scenario).value_or(jobWithLongestWay(*scenario));
    const Schedule schedule = readOrSolveSchedule(arguments, scenario);
    const auto timetable = timetableFor(scenario, schedule, {readDisturbances(arguments, *scenario)});
    return timeDistanceFigure(std::make_shared<const TimeDistance>(timetable, along),
                              {.marksDelayCosts = timetable->problem->traits.startCosts});
}

Figure drawControlView(const Arguments& arguments) {
    const std::shared_ptr<const Scenario> scenario = readScenario(arguments);
    PlanStyle style = usualPlanStyle(*scenario);
    if (const std::optional<int> along = readAlongJob(arguments, *scenario))
        style.along = along;
    const std::optional<Decimal> time = readMoment(arguments, "--at", *scenario);
    ControlSession session(scenario, readControlOptions(arguments, *scenario));
    session.setDisturbances(readAndDrawDisturbances(arguments, *scenario));
    while (!session.isComplete())
        session.advance();
    if (session.controlled().last().hasFailed())
        throw NoResult(session.controlled().last().notes.back());
    return controlFigure(session, time ? time->toDouble() : session.span().to, style);
}

} // namespace

RenderView timeDistanceRenderView() {
    return {"time-distance",
            "The schedule as lines of place against time, along the way of one job",
            drawTimeDistanceView,
            {alongOption()}};
}

RenderView controlRenderView() {
    return {"control", "A closed loop beside no control, with each step's delay and solve time",
            drawControlView,
            joined({{alongOption(),
                     {"--at", "TIME", "control: shows the plans as they stood then (default: the end)"}},
                    controlOptionList()})};
}

} // namespace switchyard
