#include "widgets/control/plan_picture.hpp"

#include "core/edit/map/network.hpp"
#include "widgets/common/text.hpp"
#include "widgets/control/step_charts.hpp"
#include "widgets/gantt/gantt_painter.hpp"
#include "widgets/gantt/time_distance_painter.hpp"

#include <QPainter>

namespace switchyard {

PlanStyle usualPlanStyle(const Scenario& scenario) {
    return {.along = isRailway(scenario) && !scenario.jobs.empty() ? std::optional(jobWithMainWay(scenario))
                                                                   : std::nullopt};
}

PlanPicture::PlanPicture(const ControlSession& session, bool isControlled, double time,
                         const PlanStyle& style) {
    const ControlTrace& trace = isControlled ? session.controlled() : session.uncontrolled();
    if (trace.isEmpty())
        return;
    const int index = trace.indexAt(time);
    const ControlState& state = *trace.states()[index];
    if (state.hasFailed())
        return;
    timetable = std::make_shared<const Timetable>(trace.timetableAt(session.scenario(), index));
    if (style.along)
        diagram = std::make_shared<const TimeDistance>(timetable, *style.along);
    gantt = std::make_shared<const GanttData>(timetable, style.along ? GanttRows::ByProcessor : style.rows);
    isOver = state.cause == ControlState::Cause::End;
    if (isControlled && state.nextStep)
        committedUntil = state.nextStep->toDouble();
    std::vector<ScheduledOperation> named;
    for (const Disturbance& it : session.disturbances())
        named.push_back({it.job, it.cycle, it.operation});
    delayed = findTasks(*timetable->problem, named);
    std::ranges::sort(delayed);
}

GanttDecoration PlanPicture::decorationAt(double now) const {
    const auto look = [picture = *this, now](int task) {
        const double start = picture.timetable->problem->toUnits(picture.timetable->start(task));
        const bool isCommitted = !picture.committedUntil || start < *picture.committedUntil;
        return BarLook{start < now && !picture.isOver ? BarLook::Fill::Faded
                       : isCommitted                  ? BarLook::Fill::Solid
                                                      : BarLook::Fill::Hollow,
                       std::ranges::binary_search(picture.delayed, task)};
    };
    return {.look = look,
            .fadedLabel = isOver ? QString() : QObject::tr("Past"),
            .solidLabel = isOver ? QObject::tr("Carried out") : QObject::tr("Committed"),
            .hollowLabel = committedUntil ? QObject::tr("Predicted") : QString(),
            .markLabel = delayed.empty() ? QString() : QObject::tr("Delayed"),
            .now = now};
}

Figure PlanPicture::figure(GanttDecoration decoration, std::optional<TimeRange> range) const {
    return diagram ? timeDistanceFigure(diagram, std::move(decoration), range)
                   : ganttFigure(gantt, std::move(decoration), range);
}

QString planHeading(const ControlSession& session, bool isControlled, double time) {
    const ControlTrace& trace = isControlled ? session.controlled() : session.uncontrolled();
    QString name = isControlled ? QObject::tr("With control") : QObject::tr("Without control");
    if (trace.isEmpty() || trace.states()[trace.indexAt(time)]->hasFailed())
        return name;
    return QObject::tr("%1: objective %2")
        .arg(name, qt(formatNumber(trace.states()[trace.indexAt(time)]->objective)));
}

Figure controlFigure(const ControlSession& session, double time, const PlanStyle& style,
                     std::optional<TimeRange> range) {
    struct Column {
        QString heading;
        std::optional<Figure> plan;
        Figure chart;
    };
    const std::array pictures{PlanPicture(session, true, time, style),
                              PlanPicture(session, false, time, style)};
    if (!range) {
        for (const PlanPicture& picture : pictures)
            if (!picture.isEmpty()) {
                const TimeRange own = picture.diagram ? picture.diagram->extent : fittedRange(*picture.gantt);
                range = {std::min(own.from, range.value_or(own).from),
                         std::max(own.to, range.value_or(own).to)};
            }
    }
    std::vector<Column> columns{{planHeading(session, true, time), {}, delayChartFigure(session, time)},
                                {planHeading(session, false, time), {}, solveTimeFigure(session, time)}};
    for (std::size_t i = 0; i < pictures.size(); ++i)
        if (!pictures[i].isEmpty())
            columns[i].plan =
                pictures[i].figure(pictures[i].decorationAt(time), range).keeping({.title = false});

    const double planHeight = columns[0].plan ? std::min(900.0, columns[0].plan->size.height()) : 0;
    return {QObject::tr("Control"),
            {1280, planHeight + 280},
            [columns](QPainter& painter, const QRectF& area, const Theme& theme) {
                const double heading = painter.fontMetrics().height() + 8;
                const double chart = std::min(250.0, area.height() / 2);
                QRectF box(area.topLeft(), QSizeF(area.width() / 2, area.height()));
                for (const Column& column : columns) {
                    painter.setPen(theme.text);
                    painter.drawText(QRectF(box.topLeft(), QSizeF(box.width(), heading)), Qt::AlignCenter,
                                     column.heading);
                    if (column.plan)
                        column.plan->paint(painter, box.adjusted(0, heading, 0, -chart), theme);
                    column.chart.paint(painter, box.adjusted(0, box.height() - chart, 0, 0), theme);
                    box.translate(box.width(), 0);
                }
            }};
}

} // namespace switchyard
