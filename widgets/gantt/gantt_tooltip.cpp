#include "widgets/gantt/gantt_tooltip.hpp"

#include "core/model/time_format.hpp"
#include "widgets/common/text.hpp"

#include <QObject>

namespace switchyard {

QString ganttBarToolTip(const GanttData& data, const GanttBar& bar, const Scenario& scenario) {
    const Problem& problem = data.problem();
    const Decisions& decisions = data.timetable->solution.decisions;
    const Problem::Instance& instance = problem.instanceOf(bar.task);
    const std::string& unit = scenario.timeUnit;
    QString rows;
    const auto add = [&](const QString& label, const std::string& value) {
        rows += "<tr><td>" + label + "&nbsp;&nbsp;</td><td>" + html(value) + "</td></tr>";
    };
    const auto addLength = [&](const QString& label, double length) {
        if (length > 0)
            add(label, formatDuration(length, unit));
    };
    const auto addTime = [&](const QString& label, Time time) {
        if (time != never)
            add(label, formatTime(problem.toUnits(time), unit));
    };
    for (const Problem::Use& use : problem.usesOf(decisions.modes[bar.task]))
        add(QObject::tr("On"), problem.processorName(use.processor));
    add(QObject::tr("Time"), formatTime(bar.start, unit) + " to " + formatTime(bar.end, unit));
    add(QObject::tr("Duration"), formatDuration(bar.end - bar.start, unit));
    addLength(QObject::tr("Setup before"), bar.start - bar.setupFrom);
    addLength(QObject::tr("Blocks for"), bar.leave - bar.end);
    addLength(QObject::tr("Clear time"), bar.clearUntil - bar.leave);
    addTime(QObject::tr("Job released"), instance.release == 0 ? never : instance.release);
    addTime(QObject::tr("Job due"), instance.due);
    addTime(QObject::tr("Job deadline"), instance.deadline);
    const Time completion = data.timetable->end(decisions.routes[problem.tasks[bar.task].instance].back());
    addTime(QObject::tr("Job complete"), completion);
    addLength(QObject::tr("Job late by"), problem.toUnits(completion - instance.due));
    return "<div style='white-space:pre'><b>" + html(problem.taskName(bar.task)) + "</b><table>" + rows +
           "</table></div>";
}

QString ganttRowToolTip(const GanttData& data, int row) {
    const bool byJob = data.kind == GanttRows::ByJob;
    QString text = "<div style='white-space:pre'><b>" +
                   html(byJob ? data.problem().instanceName(row) : data.rows[row].label) + "</b><br>" +
                   QObject::tr("Operations: %1").arg(data.rows[row].bars.size());
    if (!byJob)
        text += "<br>" + QObject::tr("Utilization: %1% of the makespan")
                             .arg(100 * data.figures.utilization[row], 0, 'f', 1);
    return text + "</div>";
}

} // namespace switchyard
