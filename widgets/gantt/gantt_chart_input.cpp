#include "core/edit/rearrange.hpp"
#include "widgets/gantt/gantt_axis.hpp"
#include "widgets/gantt/gantt_chart.hpp"
#include "widgets/gantt/gantt_tooltip.hpp"

#include <QApplication>
#include <QScrollBar>
#include <QToolTip>
#include <QWheelEvent>

namespace switchyard {
namespace {

/// The bar in one of these lanes that is closest to `time`, or null if there is none.
const GanttBar* nearestBar(std::span<const GanttBar> bars, double time, unsigned lanes = ~0U) {
    const auto distance = [time, lanes](const GanttBar& bar) {
        return std::pair((bar.lanes & lanes) == 0, std::max({bar.start - time, time - bar.end, 0.0}));
    };
    const auto nearest = std::ranges::min_element(bars, {}, distance);
    return nearest == bars.end() || (nearest->lanes & lanes) == 0 ? nullptr : &*nearest;
}

bool extendsSelection(const QInputEvent& event) {
    return event.modifiers() & (Qt::ControlModifier | Qt::ShiftModifier);
}

} // namespace

GanttChart::Hit GanttChart::hitAt(QPoint point) const {
    if (!data_)
        return {};
    if (diagram_) {
        const TimeDistance::Segment* segment = diagramPainter().segmentAt(point);
        return segment ? Hit{.row = data_->places[segment->task].row, .task = segment->task} : Hit();
    }
    const GanttLayout layout = chartLayout();
    const int row = layout.rowAt(point.y());
    if (row == none || point.x() < layout.plot.left() || point.x() > layout.plot.right())
        return {row};
    constexpr int slack = 3;
    const GanttRow& it = data_->rows[row];
    const TimeRange near{layout.timeAt(point.x() - slack), layout.timeAt(point.x() + slack)};
    const GanttBar* bar = nearestBar(it.barsNear(near), layout.timeAt(point.x()),
                                     1U << layout.laneAt(row, it.laneCount(), point.y()));
    return bar && near.to >= bar->setupFrom && near.from <= bar->leave ? Hit{row, bar, bar->task} : Hit{row};
}

bool GanttChart::isOnNowLine(QPoint point) const {
    if (!data_ || !decoration_.now || !decoration_.nowIsHandle)
        return false;
    const GanttLayout layout = chartLayout();
    const double now = *decoration_.now;
    if (now < layout.range.from || now > layout.range.to)
        return false;
    return gantt::nowTagRect(layout, now, nowTagText(shownScenario(*data_, decoration_), decoration_),
                             QFontMetricsF(font()))
               .contains(point) ||
           (std::abs(point.x() - layout.x(now)) <= 3 && point.y() <= layout.body().bottom());
}

bool GanttChart::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip || !data_)
        return QAbstractScrollArea::viewportEvent(event);
    const auto& help = static_cast<const QHelpEvent&>(*event);
    const Hit hit = hitAt(help.pos());
    QString text;
    const GanttLayout layout = chartLayout();
    const bool isInPlot = layout.plot.contains(help.pos());
    if (isOnNowLine(help.pos()))
        text = tr("What starts before this line has started, and stays. Drag the line to move it.");
    else if (diagram_ && hit.task != none)
        text = diagramPainter().toolTip(*diagramPainter().segmentAt(help.pos()));
    else if (hit.bar)
        text = ganttBarToolTip(*data_, hit.row, *hit.bar, decoration_, layout.timeAt(help.pos().x()));
    else if (hit.row != none && isInPlot)
        text = ganttGapToolTip(*data_, hit.row, layout.timeAt(help.pos().x()), decoration_);
    else if (hit.row != none)
        text = ganttRowToolTip(*data_, hit.row);
    QToolTip::showText(help.globalPos(), text, viewport());
    return true;
}

void GanttChart::wheelEvent(QWheelEvent* event) {
    if (!data_)
        return;
    const QPoint turn = event->angleDelta();
    const bool rowsScroll = verticalScrollBar()->maximum() > 0;
    if (std::abs(turn.x()) > std::abs(turn.y()) || event->modifiers() & Qt::ShiftModifier)
        panBy({(turn.x() + turn.y()) * 0.75, 0});
    else if (event->modifiers() & Qt::ControlModifier || !rowsScroll)
        zoomAround(chartLayout().timeAt(event->position().x()), std::pow(1.25, turn.y() / 120.0));
    else
        panBy({0, turn.y() * 0.5});
}

void GanttChart::mousePressEvent(QMouseEvent* event) {
    if (isDragging())
        return endDrag(false);
    if (!data_ || event->button() == Qt::RightButton)
        return;
    if (event->button() == Qt::LeftButton && isOnNowLine(event->pos())) {
        gesture_ = {.kind = Gesture::Kind::Now, .origin = event->pos(), .now = decoration_.now.value_or(0)};
        return;
    }
    const Hit hit = hitAt(event->pos());
    gesture_ = {.kind = event->button() == Qt::LeftButton ? Gesture::Kind::Press : Gesture::Kind::Pan,
                .origin = event->pos(),
                .pointer = event->pos(),
                .row = hit.row,
                .task = hit.task,
                .grabbed = chartLayout().timeAt(event->pos().x())};
}

void GanttChart::mouseMoveEvent(QMouseEvent* event) {
    const QPoint pointer = event->pos();
    if (gesture_.kind == Gesture::Kind::Press &&
        (pointer - gesture_.origin).manhattanLength() >= QApplication::startDragDistance() / 2) {
        if (diagram_ && gesture_.task != none)
            gesture_.task = holderNear(*data_->timetable, gesture_.task);
        gesture_.kind = isDraggable_ && gesture_.task != none ? Gesture::Kind::Drag : Gesture::Kind::Pan;
        viewport()->setCursor(Qt::ClosedHandCursor);
        QToolTip::hideText();
    }
    if (gesture_.kind == Gesture::Kind::Pan)
        panBy(pointer - std::exchange(gesture_.pointer, pointer));
    else if (gesture_.kind == Gesture::Kind::Drag)
        continueDrag(pointer);
    else if (gesture_.kind == Gesture::Kind::Now)
        dragNow(pointer);
    else if (isOnNowLine(pointer))
        viewport()->setCursor(Qt::SplitHCursor);
    else
        viewport()->setCursor(isDraggable_ && hitAt(pointer).task != none ? Qt::OpenHandCursor
                                                                          : Qt::ArrowCursor);
}

void GanttChart::continueDrag(QPoint pointer) {
    gesture_.pointer = pointer;
    // Past the edge of the plot, the chart follows the pointer.
    const QRectF body = chartLayout().body().adjusted(0, 0, 0, -1);
    const QPointF inside(std::clamp<double>(pointer.x(), body.left(), body.right()),
                         std::max(body.top(), std::min<double>(pointer.y(), body.bottom())));
    panBy((inside - pointer) / 2);
    const GanttLayout layout = chartLayout();
    viewport()->update();
    const double time = layout.timeAt(pointer.x());
    if (diagram_)
        emit operationDragged(gesture_.task, none, none,
                              data_->problem().toUnits(1) * middleOfWork(*data_->timetable, gesture_.task) +
                                  time - gesture_.grabbed);
    else
        emit operationDragged(gesture_.task, gesture_.row, std::max(0, layout.rowAt(inside.y())), time);
}

void GanttChart::dragNow(QPoint pointer) {
    const GanttLayout layout = chartLayout();
    const double x = layout.x(gesture_.now) + pointer.x() - gesture_.origin.x();
    const double time = roundTimeNear(layout.timeAt(x));
    decoration_.now = std::clamp(time, roundTimeNear(layout.range.from), roundTimeNear(layout.range.to));
    painter_.reset();
    viewport()->update();
}

void GanttChart::endDrag(bool dropped) {
    const Gesture gesture = std::exchange(gesture_, {});
    viewport()->unsetCursor();
    viewport()->update();
    if (gesture.kind == Gesture::Kind::Drag)
        return emit dragEnded(dropped);
    painter_.reset();
    if (!dropped)
        decoration_.now = gesture.now;
    else if (decoration_.now && *decoration_.now != gesture.now)
        emit nowMoved(*decoration_.now);
}

void GanttChart::mouseReleaseEvent(QMouseEvent* event) {
    if (isDragging())
        return endDrag(true);
    const Gesture gesture = std::exchange(gesture_, {});
    viewport()->unsetCursor();
    if (gesture.kind != Gesture::Kind::Press)
        return;
    if (gesture.task != none)
        emit operationClicked(focusTask_ = gesture.task, extendsSelection(*event));
    else if (gesture.row != none && gesture.origin.x() < chartLayout().plot.left())
        emit rowClicked(gesture.row);
    else
        emit backgroundClicked();
}

int GanttChart::neighbourOf(int task, int key) const {
    const GanttBar* bar = task == none ? nullptr : data_->barOf(task);
    const GanttData::Place place = bar ? data_->places[task] : GanttData::Place{-1, 0};
    if (bar && (key == Qt::Key_Left || key == Qt::Key_Right)) {
        const std::vector<GanttBar>& bars = data_->rows[place.row].bars;
        const int next = place.bar + (key == Qt::Key_Left ? -1 : 1);
        return next >= 0 && next < std::ssize(bars) ? bars[next].task : task;
    }
    const int step = bar && key == Qt::Key_Up ? -1 : 1;
    const double time = bar ? std::midpoint(bar->start, bar->end) : timeRange().from;
    const GanttLayout layout = chartLayout();
    for (int position = bar && layout.hasRow(place.row) ? layout.positionOf(place.row) + step : 0;
         position >= 0 && position < layout.rowCount; position += step)
        if (const GanttBar* nearest = nearestBar(data_->rows[layout.rowIn(position)].bars, time);
            nearest && nearest->task != task)
            return nearest->task;
    return task;
}

/// Up and down follow the train; left and right go to the trains before and after it at that place.
int GanttChart::neighbourOnLine(int task, int key) const {
    if (task == none || !data_->timetable->isPerformed(task))
        return diagram_->segments.empty() ? none : diagram_->segments.front().task;
    if (key == Qt::Key_Left || key == Qt::Key_Right) {
        const int holder = holderNear(*data_->timetable, task);
        return holder == none ? task : neighbourOf(holder, key);
    }
    const std::vector<int>& route =
        data_->timetable->solution.decisions.routes[data_->problem().tasks[task].instance];
    const auto next = std::ranges::find(route, task) - route.begin() + (key == Qt::Key_Up ? -1 : 1);
    return next >= 0 && next < std::ssize(route) ? route[next] : task;
}

void GanttChart::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Escape && isDragging()) {
        endDrag(false);
    } else if (key == Qt::Key_Escape) {
        emit backgroundClicked();
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal) {
        zoomIn();
    } else if (key == Qt::Key_Minus) {
        zoomOut();
    } else if (data_ && key >= Qt::Key_Left && key <= Qt::Key_Down &&
               !(event->modifiers() & Qt::AltModifier)) {
        focusTask_ = diagram_ ? neighbourOnLine(focusTask_, key) : neighbourOf(focusTask_, key);
        if (focusTask_ == none)
            return;
        reveal(focusTask_);
        emit operationClicked(focusTask_, extendsSelection(*event));
    } else {
        QAbstractScrollArea::keyPressEvent(event);
    }
}

void GanttChart::contextMenuEvent(QContextMenuEvent* event) {
    if (event->reason() == QContextMenuEvent::Keyboard && focusTask_ != none) {
        emit menuRequested(focusTask_, viewport()->mapToGlobal(taskRect(focusTask_).center()),
                           data_->places[focusTask_].row,
                           data_->problem().toUnits(data_->timetable->start(focusTask_)));
    } else if (data_) {
        const Hit hit = hitAt(event->pos());
        emit menuRequested(hit.task, event->globalPos(), hit.row,
                           roundTimeNear(std::max(timeRange().from, chartLayout().timeAt(event->pos().x()))));
    }
}

} // namespace switchyard
