#include "widgets/gantt/gantt_tooltip.hpp"

#include "core/model/closed_spans.hpp"
#include "core/model/system/labelled_matrix.hpp"
#include "core/model/time_display.hpp"
#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_layout.hpp"

#include <QObject>

#include <fmt/format.h>

namespace switchyard {

namespace {

std::string spanInWords(const TimeDisplay& display, TimeRange span) {
    const bool isOneDay = display.hasDates() && display.day(span.from) == display.day(span.to);
    return display.moment(span.from) + " to " +
           (isOneDay ? display.timeOfDay(span.to) : display.moment(span.to));
}

} // namespace

QString ganttBarToolTip(const GanttData& data, int row, const GanttBar& bar,
                        const GanttDecoration& decoration, double time) {
    const Problem& problem = data.problem();
    const Decisions& decisions = data.timetable->solution.decisions;
    const Problem::Instance& instance = problem.instanceOf(bar.task);
    const TimeDisplay display(shownScenario(data, decoration));
    const Timetable& timetable = *data.timetable;
    const Time work = problem.modes[decisions.modes[bar.task]].duration;
    QString rows;
    const auto add = [&](const QString& label, const std::string& value) {
        rows += "<tr><td>" + label + "&nbsp;&nbsp;</td><td>" + html(value) + "</td></tr>";
    };
    const auto addLength = [&](const QString& label, double length) {
        if (length > 0)
            add(label, display.length(length));
    };
    const auto addTime = [&](const QString& label, Time moment) {
        if (moment != never)
            add(label, display.moment(problem.toUnits(moment)));
    };
    if (decoration.tint && decoration.tint->describe)
        add(decoration.tint->title.toHtmlEscaped(), decoration.tint->describe(bar.task).toStdString());
    std::string processors;
    for (const Problem::Use& use : problem.usesOf(decisions.modes[bar.task]))
        processors +=
            (processors.empty() ? "" : " + ") +
            (use.units == 1 ? problem.processorName(use.processor)
                            : fmt::format("{} ({} units)", problem.processorName(use.processor), use.units));
    if (!processors.empty())
        add(QObject::tr("On"), processors);
    add(QObject::tr("Time"), spanInWords(display, {bar.start, bar.end}));
    if (const std::optional<FormerPlace> was =
            decoration.formerPlace ? decoration.formerPlace(bar.task) : std::nullopt) {
        std::string place = spanInWords(display, was->time);
        for (const int processor : was->processors)
            if (!problem.findUse(decisions.modes[bar.task], processor))
                place += ", on " + problem.processorName(processor);
        add(QObject::tr("Was"), place);
    }
    add(QObject::tr("Duration"), display.length(problem.toUnits(work)));
    addLength(QObject::tr("Paused for"),
              problem.toUnits(timetable.end(bar.task) - timetable.start(bar.task) - work));
    addLength(QObject::tr("Setup before"), bar.setup);
    addLength(QObject::tr("Blocks for"), bar.leave - bar.end);
    addLength(QObject::tr("Clear time"), bar.clearUntil - bar.leave);
    addTime(QObject::tr("Job released"), instance.release == 0 ? never : instance.release);
    addTime(QObject::tr("Job due"), instance.due);
    addTime(QObject::tr("Job deadline"), instance.deadline);
    const Time completion = data.timetable->end(decisions.routes[problem.tasks[bar.task].instance].back());
    addTime(QObject::tr("Job complete"), completion);
    addLength(QObject::tr("Job late by"), problem.toUnits(completion - instance.due));
    if (const GanttRow& it = data.rows[row]; it.showsLoad())
        add(QObject::tr("In use here"), fmt::format("{} of {} units", it.loadAt(time), it.capacity));
    const Job& job = problem.scenario->jobs[instance.job];
    const std::string name = data.fold ? fmt::format("{}/{} in cycle {}", job.id,
                                                     job.operations[problem.tasks[bar.task].operation].id,
                                                     cycleLabel(data.offsetOf(bar.task)))
                                       : problem.taskName(bar.task);
    return "<div style='white-space:pre'><b>" + html(name) + "</b><table>" + rows + "</table></div>";
}

QString ganttGapToolTip(const GanttData& data, int row, double time, const GanttDecoration& decoration) {
    if (data.kind != GanttRows::ByProcessor)
        return {};
    const TimeDisplay display(shownScenario(data, decoration));
    const QString name = qt(data.rows[row].label);
    for (const TimeRange& window : data.rows[row].downtime)
        if (window.from <= time && time < window.to)
            return plainToolTip(
                QObject::tr("%1 is unavailable from %2").arg(name, qt(spanInWords(display, window))));
    const std::vector<TimeRange> closed = closedSpans(data.problem(), row, {time, data.extent.to}, 1);
    if (closed.empty() || closed.front().from > time)
        return {};
    return plainToolTip(
        closed.front().to < data.extent.to
            ? QObject::tr("%1 is closed until %2").arg(name, qt(display.moment(closed.front().to)))
            : QObject::tr("%1 is closed").arg(name));
}

QString ganttRowToolTip(const GanttData& data, int row) {
    const bool byJob = data.kind == GanttRows::ByJob;
    QString text = "<div style='white-space:pre'><b>" +
                   html(byJob ? data.problem().instanceName(row) : data.rows[row].label) + "</b><br>" +
                   QObject::tr("Operations: %1").arg(data.rows[row].bars.size());
    if (data.rows[row].capacity > 1)
        text += "<br>" + QObject::tr("Units: %1").arg(data.rows[row].capacity);
    if (!byJob)
        text += "<br>" + (data.fold ? QObject::tr("Utilization: %1% of the period")
                                    : QObject::tr("Utilization: %1% of its open time up to the makespan"))
                             .arg(100 * data.figures.utilization[row], 0, 'f', 1);
    return text + "</div>";
}

} // namespace switchyard
