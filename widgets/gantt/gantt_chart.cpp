#include "widgets/gantt/gantt_chart.hpp"

#include "core/edit/rearrange.hpp"
#include "core/model/date_axis.hpp"
#include "widgets/gantt/gantt_symbols.hpp"

#include <QEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>

namespace switchyard {
namespace {

/// The steps of the horizontal scroll bar over the whole schedule.
constexpr int timeScrollSteps = 100'000'000;

QColor colorOfTone(DropHint::Tone tone, const Theme& theme) {
    switch (tone) {
    case DropHint::Tone::Better:
        return theme.success;
    case DropHint::Tone::Worse:
        return theme.warning;
    case DropHint::Tone::Impossible:
        return theme.danger;
    default:
        return theme.mutedText;
    }
}

/// A caret in the gap of the row's order that the pointer stands for.
void paintDropCaret(QPainter& painter, const GanttLayout& layout, const GanttData& data, int task,
                    QPoint pointer) {
    const int row = layout.rowAt(pointer.y());
    if (row == none || data.kind != GanttRows::ByProcessor || data.rows[row].capacity > 1)
        return;
    double time = layout.range.from;
    for (const GanttBar& bar : data.rows[row].bars)
        if (bar.task != task &&
            layout.x(data.problem().toUnits(1) * middleOfWork(*data.timetable, bar.task)) <= pointer.x())
            time = std::clamp(bar.end, layout.range.from, layout.range.to);
    const double x = std::round(layout.x(time));
    const QColor& color = Theme::current().accent;
    painter.fillRect(QRectF(x - 2, layout.rowTop(row), 3, layout.rowHeight), color);
    for (const double y : {layout.rowTop(row) - 1, layout.rowTop(row) + layout.rowHeight - 2})
        painter.fillRect(QRectF(x - 6, y, 11, 3), color);
}

void paintDropBadge(QPainter& painter, const QRect& within, QPoint pointer, const DropHint& hint) {
    const Theme& theme = Theme::current();
    const QRect text = painter.fontMetrics().boundingRect({0, 0, 380, 0}, Qt::TextWordWrap, hint.text);
    QRect badge(pointer + QPoint(14, 26), text.size().boundedTo({380, 160}) + QSize(18, 10));
    if (badge.bottom() > within.bottom())
        badge.moveBottom(pointer.y() - 26);
    badge.moveLeft(std::max(0, std::min(badge.left(), within.right() - badge.width())));
    badge.moveTop(std::max(0, badge.top()));
    const QColor color = colorOfTone(hint.tone, theme);
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawRoundedRect(badge, 5, 5);
    painter.setPen(textColorOn(color));
    painter.drawText(badge.adjusted(9, 5, -9, -5), Qt::TextWordWrap, hint.text);
}

} // namespace

GanttChart::GanttChart(QWidget* parent) : QAbstractScrollArea(parent) {
    setFrameShape(QFrame::NoFrame);
    setAccessibleName(tr("Gantt chart"));
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    setFocusPolicy(Qt::StrongFocus);
    viewport()->setMouseTracking(true);
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);
}

void GanttChart::setTimetable(std::shared_ptr<const Timetable> timetable, GanttRows rows) {
    setGanttData(timetable ? std::make_shared<GanttData>(std::move(timetable), rows) : nullptr);
}

void GanttChart::setGanttData(std::shared_ptr<const GanttData> shown,
                              std::shared_ptr<const TimeDistance> diagram) {
    if (isDragging())
        endDrag(false);
    data_ = std::move(shown);
    diagram_ = std::move(diagram);
    setAccessibleName(diagram_ ? tr("Time-distance diagram") : tr("Gantt chart"));
    if (!data_ || gesture_.kind == Gesture::Kind::Press)
        gesture_ = {};
    if (!data_ || focusTask_ >= data_->problem().taskCount())
        focusTask_ = none;
    setDecoration({});
}

void GanttChart::setDecoration(GanttDecoration decoration) {
    if (gesture_.kind == Gesture::Kind::Now)
        decoration.now = decoration_.now;
    decoration_ = std::move(decoration);
    if (!decoration_.selected.empty() && std::ranges::count(decoration_.selected, focusTask_) == 0)
        focusTask_ = decoration_.selected.front();
    painter_.reset();
    updateScrollBars();
    viewport()->update();
}

void GanttChart::setDropHint(DropHint hint) {
    gesture_.hint = std::move(hint);
    viewport()->update();
}

TimeDistancePainter GanttChart::diagramPainter() const {
    return {*diagram_, decoration_, viewport()->rect(), QFontMetricsF(font()), timeRange()};
}

GanttLayout GanttChart::chartLayout() const {
    if (diagram_)
        return diagramPainter().layout();
    const QFontMetricsF metrics(font());
    return {*data_,
            decoration_,
            viewport()->rect(),
            metrics,
            timeRange(),
            std::ceil(metrics.height()),
            static_cast<double>(verticalScrollBar()->value())};
}

TimeRange GanttChart::timeRange() const {
    return range_.value_or(data_ ? wholeRange() : TimeRange{0, 1});
}

TimeRange GanttChart::wholeRange() const {
    const TimeRange whole = diagram_ ? diagram_->extent : fittedRange(*data_, folds());
    if (!decoration_.now || !decoration_.nowIsHandle)
        return whole;
    const double now = gesture_.kind == Gesture::Kind::Now ? gesture_.now : *decoration_.now;
    return {std::min(whole.from, now), std::max(whole.to, now)};
}

double GanttChart::roundTimeNear(double time) const {
    constexpr double pixelsToTell = 3;
    return nearestRoundTime(TimeDisplay(shownScenario(*data_, decoration_)), time,
                            pixelsToTell / chartLayout().scale);
}

void GanttChart::setTimeRange(TimeRange range) {
    if (range.length() > 0)
        range_ = range;
    updateScrollBars();
    viewport()->update();
}

void GanttChart::moveTo(TimeRange positions) {
    const TimeRange whole = folds().positionsOf(wholeRange());
    if (positions.length() >= whole.length())
        return zoomToFit();
    const double from = std::max(whole.from, std::min(positions.from, whole.to - positions.length()));
    setTimeRange(folds().timesAt({from, from + positions.length()}));
    emit timeRangeChanged(timeRange());
}

void GanttChart::zoomAround(double time, double factor) {
    if (!data_)
        return;
    const TimeRange range = shownPositions();
    const double middle = folds().positionOf(time);
    const double shortest = std::max(data_->problem().toUnits(2), data_->extent.length() * 1e-7);
    const double share = std::max(1 / factor, shortest / range.length());
    moveTo({middle - (middle - range.from) * share, middle + (range.to - middle) * share});
}

void GanttChart::zoomIn() {
    const TimeRange range = timeRange();
    const GanttBar* focus = focusTask_ == none ? nullptr : data_->barOf(focusTask_);
    const bool focusShows = focus && focus->start >= range.from && focus->start <= range.to;
    zoomAround(focusShows ? focus->start : middleTime(), 1.6);
}

void GanttChart::zoomOut() {
    zoomAround(middleTime(), 1 / 1.6);
}

double GanttChart::middleTime() const {
    const TimeRange shown = shownPositions();
    return folds().timeAt(std::midpoint(shown.from, shown.to));
}

void GanttChart::zoomToFit() {
    range_.reset();
    updateScrollBars();
    viewport()->update();
    emit timeRangeChanged(timeRange());
}

void GanttChart::panBy(QPointF pixels) {
    const double shift = pixels.x() / chartLayout().scale;
    if (range_ && shift != 0)
        moveTo({shownPositions().from - shift, shownPositions().to - shift});
    verticalScrollBar()->setValue(verticalScrollBar()->value() - qRound(pixels.y()));
}

void GanttChart::reveal(int task) {
    const GanttBar* bar = data_ ? data_->barOf(task) : nullptr;
    if (!bar && !diagram_)
        return;
    const GanttLayout layout = chartLayout();
    const double from = data_->problem().toUnits(data_->timetable->start(task));
    const double start = folds().positionOf(from);
    const double length = shownPositions().length();
    if (data_->problem().toUnits(data_->timetable->end(task)) <= layout.range.from || from >= layout.range.to)
        moveTo({start - length / 3, start + length * 2 / 3});
    if (diagram_ || !layout.hasRow(data_->places[task].row))
        return;
    const double top = layout.rowTop(data_->places[task].row);
    const double above = std::max(0.0, layout.plot.top() - top);
    const double below = std::max(0.0, top + layout.heightOf(data_->places[task].row) - layout.plot.bottom());
    panBy({0, above - below});
}

QRect GanttChart::taskRect(int task) const {
    if (diagram_) {
        const TimeDistancePainter laidOut = diagramPainter();
        const TimeDistance::Segment* segment = laidOut.segmentOf(task);
        return segment ? QRect(laidOut.lineOf(*segment).center().toPoint() - QPoint(2, 2), QSize(5, 5))
                       : QRect();
    }
    const GanttBar* bar = data_ ? data_->barOf(task) : nullptr;
    return bar ? chartLayout().firstBox(*data_, data_->places[task].row, *bar).toRect() : QRect();
}

Figure GanttChart::figure() const {
    GanttDecoration shown = decoration_;
    shown.selected.clear();
    return diagram_ ? timeDistanceFigure(diagram_, std::move(shown), range_)
                    : ganttFigure(data_, std::move(shown), range_);
}

void GanttChart::updateScrollBars() {
    const QScopedValueRollback setting(isSettingScrollBars_, true);
    if (!data_) {
        horizontalScrollBar()->setRange(0, 0);
        return verticalScrollBar()->setRange(0, 0);
    }
    const GanttLayout layout = chartLayout();
    verticalScrollBar()->setRange(0, std::max(0, qRound(layout.contentHeight() - layout.plot.height())));
    verticalScrollBar()->setPageStep(qRound(layout.plot.height()));
    verticalScrollBar()->setSingleStep(qRound(layout.rowHeight));
    const TimeRange whole = folds().positionsOf(wholeRange());
    const auto steps = [&](double time) {
        return qRound(std::clamp(time / whole.length(), 0.0, 1.0) * timeScrollSteps);
    };
    const int page = steps(shownPositions().length());
    horizontalScrollBar()->setRange(0, timeScrollSteps - page);
    horizontalScrollBar()->setPageStep(page);
    horizontalScrollBar()->setSingleStep(std::max(1, page / 10));
    horizontalScrollBar()->setValue(steps(layout.origin - whole.from));
}

void GanttChart::scrollContentsBy(int dx, int) {
    if (dx != 0 && data_ && !isSettingScrollBars_) {
        const TimeRange whole = folds().positionsOf(wholeRange());
        const double from = whole.from + whole.length() * horizontalScrollBar()->value() / timeScrollSteps;
        moveTo({from, from + shownPositions().length()});
    }
    viewport()->update();
}

void GanttChart::resizeEvent(QResizeEvent*) {
    updateScrollBars();
}

void GanttChart::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        painter_.reset();
    QAbstractScrollArea::changeEvent(event);
}

void GanttChart::paintEvent(QPaintEvent*) {
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), Theme::current().background);
    if (!data_)
        return;
    if (diagram_) {
        diagramPainter().paint(painter, Theme::current());
        if (gesture_.kind == Gesture::Kind::Drag)
            paintTrainDrag(painter);
        return;
    }
    if (!painter_)
        painter_.emplace(data_, decoration_, Theme::current());
    const GanttLayout layout = chartLayout();
    painter_->paint(painter, layout);
    if (gesture_.kind == Gesture::Kind::Drag)
        paintDrag(painter, layout);
}

void GanttChart::paintTrainDrag(QPainter& painter) const {
    const TimeDistancePainter laidOut = diagramPainter();
    laidOut.paintShifted(painter, gesture_.task,
                         laidOut.layout().timeAt(gesture_.pointer.x()) - gesture_.grabbed, Theme::current());
    if (!gesture_.hint.text.isEmpty())
        paintDropBadge(painter, viewport()->rect(), gesture_.pointer, gesture_.hint);
}

void GanttChart::paintDrag(QPainter& painter, const GanttLayout& layout) const {
    const Theme& theme = Theme::current();
    const GanttBar& bar = *data_->barOf(gesture_.task);
    const DropHint& hint = gesture_.hint;
    QColor veil = theme.background;
    veil.setAlphaF(0.7F);
    layout.forEachBox(*data_, gesture_.row, *data_->rows[gesture_.row].findBar(bar.task, bar.start),
                      {bar.start, bar.end}, [&](const QRectF& home) { painter.fillRect(home, veil); });
    if (hint.landing) {
        painter.setPen(QPen(colorOfTone(hint.tone, theme), 2, Qt::DashLine));
        painter.setBrush(veil);
        painter.drawRect(layout.barRect(hint.row, hint.landing->from, hint.landing->to));
    }
    QRectF ghost(0, 0, std::clamp(layout.widthOf(bar.start, bar.end), 6.0, 160.0),
                 layout.rowHeight - 2 * layout.barInset);
    ghost.moveCenter(gesture_.pointer);
    const Scenario& scenario = shownScenario(*data_, decoration_);
    painter.setOpacity(0.85);
    painter.fillRect(ghost, theme.jobColor(scenario.jobs[bar.job], bar.job));
    painter.setOpacity(1);
    gantt::drawOutline(painter, ghost, theme.text, 1);
    if (hint.landing)
        paintDropCaret(painter, layout, *data_, gesture_.task, gesture_.pointer);
    if (!hint.text.isEmpty())
        paintDropBadge(painter, viewport()->rect(), gesture_.pointer, hint);
}

} // namespace switchyard
