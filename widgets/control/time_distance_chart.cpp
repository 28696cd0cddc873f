#include "widgets/control/time_distance_chart.hpp"

#include "core/model/time_display.hpp"
#include "widgets/common/text.hpp"

#include <QApplication>
#include <QPainter>
#include <QToolTip>
#include <QWheelEvent>

namespace switchyard {

TimeDistanceChart::TimeDistanceChart(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Time-distance diagram"));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void TimeDistanceChart::setDiagram(std::shared_ptr<const TimeDistance> diagram) {
    diagram_ = std::move(diagram);
    setDecoration({});
}

void TimeDistanceChart::setDecoration(GanttDecoration decoration) {
    decoration_ = std::move(decoration);
    update();
}

void TimeDistanceChart::setTimeRange(TimeRange range) {
    if (range.length() > 0)
        range_ = range;
    update();
}

TimeDistancePainter TimeDistanceChart::laidOut() const {
    return {*diagram_, decoration_, rect(), QFontMetricsF(font()), range_};
}

std::optional<QPoint> TimeDistanceChart::pointOf(int task) const {
    if (diagram_)
        for (const TimeDistance::Segment& segment : diagram_->segments)
            if (segment.task == task)
                return laidOut().lineOf(segment).center().toPoint();
    return std::nullopt;
}

void TimeDistanceChart::moveTo(double from, double length) {
    const TimeRange whole = diagram_->extent;
    from = std::max(whole.from - length / 2, std::min(from, whole.to - length / 2));
    setTimeRange({from, from + length});
    emit timeRangeChanged(range_);
}

void TimeDistanceChart::zoomAround(double share, double factor) {
    if (!diagram_)
        return;
    const double whole = diagram_->extent.length();
    const double length = std::clamp(range_.length() / factor, whole * 1e-4, whole * 1.5);
    moveTo(range_.from + share * (range_.length() - length), length);
}

void TimeDistanceChart::zoomToFit() {
    if (diagram_)
        moveTo(diagram_->extent.from, diagram_->extent.length());
}

QString TimeDistanceChart::toolTipAt(QPoint point) const {
    const TimeDistance::Segment* segment = laidOut().segmentAt(point);
    if (segment == nullptr)
        return {};
    const Timetable& timetable = *diagram_->timetable;
    const Problem& problem = *timetable.problem;
    const TimeDisplay display(*problem.scenario);
    QString text = tr("%1\n%2 to %3")
                       .arg(qt(problem.taskName(segment->task)), qt(display.moment(segment->from)),
                            qt(display.moment(segment->to)));
    for (const Problem::Use& use : problem.usesOf(timetable.solution.decisions.modes[segment->task]))
        text += tr("\non %1").arg(qt(problem.processorName(use.processor)));
    if (const Time late = timetable.start(segment->task) - problem.tasks[segment->task].earliest; late > 0)
        text += tr("\n%1 after its earliest start").arg(qt(display.length(problem.toUnits(late))));
    return plainToolTip(text);
}

bool TimeDistanceChart::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip || !diagram_)
        return QWidget::event(event);
    const auto& help = static_cast<const QHelpEvent&>(*event);
    QToolTip::showText(help.globalPos(), toolTipAt(help.pos()), this);
    return true;
}

void TimeDistanceChart::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), Theme::current().background);
    if (diagram_)
        laidOut().paint(painter, Theme::current());
}

void TimeDistanceChart::wheelEvent(QWheelEvent* event) {
    if (!diagram_)
        return;
    const QPoint turn = event->angleDelta();
    if (std::abs(turn.x()) > std::abs(turn.y()) || event->modifiers() & Qt::ShiftModifier)
        return moveTo(range_.from - range_.length() * (turn.x() + turn.y()) / 1200, range_.length());
    const double time = laidOut().layout().timeAt(event->position().x());
    zoomAround(std::clamp((time - range_.from) / range_.length(), 0.0, 1.0),
               std::pow(1.25, turn.y() / 120.0));
}

void TimeDistanceChart::mousePressEvent(QMouseEvent* event) {
    pointer_ = event->position();
    isDragging_ = false;
}

void TimeDistanceChart::mouseMoveEvent(QMouseEvent* event) {
    if (!diagram_)
        return;
    if (event->buttons() == Qt::NoButton)
        return setCursor(laidOut().segmentAt(event->position()) ? Qt::PointingHandCursor : Qt::ArrowCursor);
    const QPointF shift = event->position() - pointer_;
    isDragging_ = isDragging_ || shift.manhattanLength() >= QApplication::startDragDistance();
    if (isDragging_) {
        moveTo(range_.from - shift.x() / laidOut().layout().scale, range_.length());
        pointer_ = event->position();
    }
}

void TimeDistanceChart::mouseReleaseEvent(QMouseEvent* event) {
    if (!diagram_ || isDragging_ || event->button() != Qt::LeftButton)
        return;
    if (const TimeDistance::Segment* segment = laidOut().segmentAt(event->position()))
        emit operationClicked(segment->task);
}

void TimeDistanceChart::keyPressEvent(QKeyEvent* event) {
    if (!diagram_ || (event->key() != Qt::Key_Left && event->key() != Qt::Key_Right))
        return QWidget::keyPressEvent(event);
    moveTo(range_.from + range_.length() * (event->key() == Qt::Key_Left ? -0.1 : 0.1), range_.length());
}

} // namespace switchyard
