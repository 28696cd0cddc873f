#include "app/commands/render_gantt.hpp"

#include "app/cli/input.hpp"
#include "core/model/explanation.hpp"
#include "core/model/periodic.hpp"
#include "core/options/given_schedule.hpp"
#include "widgets/gantt/gantt_painter.hpp"

#include <QObject>

namespace switchyard {
namespace {

Figure drawGanttView(const Arguments& arguments) {
    const GanttRows rows = readGanttRows(arguments);
    const std::shared_ptr<const Scenario> scenario = readScenario(arguments);
    const Schedule schedule = readOrSolveSchedule(arguments, scenario);
    const auto timetable = timetableFor(scenario, schedule, {readDisturbances(arguments, *scenario)});
    GanttDecoration decoration{.chainLabel = QObject::tr("Critical path")};
    if (arguments.has("--critical-path"))
        decoration.chain =
            Explanation(*timetable->problem, timetable->solution.decisions, timetable->solution.starts)
                .criticalPath();
    const auto data = std::make_shared<GanttData>(timetable, rows);
    if (arguments.has("--fold"))
        decoration.folds = std::make_shared<FoldedTime>(foldClosedTime(*data));
    return ganttFigure(data, std::move(decoration));
}

} // namespace

RenderView ganttRenderView() {
    return {"gantt",
            "The schedule as a Gantt chart",
            drawGanttView,
            {{"--rows", "KIND", "gantt: a row for each of the processors (default) or jobs"},
             {"--critical-path", "", "gantt: outlines the chain that sets the makespan"},
             {"--fold", "", "gantt: folds away the time in which the plant is closed"}}};
}

} // namespace switchyard
