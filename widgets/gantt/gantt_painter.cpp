#include "widgets/gantt/gantt_painter.hpp"

#include "core/model/closed_spans.hpp"
#include "core/model/time_display.hpp"
#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_axis.hpp"
#include "widgets/gantt/gantt_legend.hpp"
#include "widgets/gantt/gantt_symbols.hpp"

#include <QGuiApplication>
#include <QPaintEngine>
#include <QPainter>
#include <QWidget>

namespace switchyard {
namespace {

/// With more bars than this in view, rows are painted as strips of pixels and with fewer details.
constexpr std::size_t mostDetailedBars = 2500;

std::size_t barsInView(const GanttData& data, const GanttLayout& layout) {
    std::size_t count = 0;
    for (const int row : layout.visibleRows())
        count += data.rows[row].barsNear(layout.range).size();
    return count;
}

/// Whether there are more marks of releases and due times in view than a reader can match with their jobs.
bool isCrowdedWithMarks(const GanttData& data, const GanttLayout& layout) {
    constexpr double pixelsForMark = 12;
    std::ptrdiff_t count = 0;
    for (const int row : layout.visibleRows()) {
        const std::vector<GanttMark>& marks = data.rows[row].marks;
        count += std::ranges::upper_bound(marks, layout.range.to, {}, &GanttMark::time) -
                 std::ranges::lower_bound(marks, layout.range.from, {}, &GanttMark::time);
    }
    return data.kind == GanttRows::ByProcessor && count * pixelsForMark > layout.plot.width();
}

/// The width from which bars get a label, so that there are few enough to lay out within a frame.
double leastLabelledWidth(const GanttData& data, const GanttLayout& layout, std::ptrdiff_t mostLabels) {
    double width = 9;
    const auto isWide = [&](const GanttBar& bar) { return layout.widthOf(bar.start, bar.end) >= width; };
    for (;; width *= 1.2) {
        std::ptrdiff_t count = 0;
        for (const int row : layout.visibleRows())
            count += std::ranges::count_if(data.rows[row].barsNear(layout.range), isWide);
        if (count <= mostLabels)
            return width;
    }
}

void paintChainJoins(QPainter& painter, const GanttLayout& layout, const GanttData& data,
                     std::span<const Arc> chain, const QPen& pen) {
    const auto pointOf = [&](int task, double time) {
        return QPointF(std::round(layout.x(time)) - 0.5,
                       layout.rowTop(data.places[task].row) + layout.heightOf(data.places[task].row) / 2);
    };
    QList<QLineF> joins;
    for (const Arc& arc : chain) {
        const GanttBar* from = data.barOf(arc.from);
        const GanttBar* to = data.barOf(arc.to);
        if (!from || !to || !layout.hasRow(data.places[arc.from].row) ||
            !layout.hasRow(data.places[arc.to].row))
            continue;
        const bool countsFromStart = to->start < from->end;
        const double leaves = countsFromStart ? from->start : from->end;
        if (std::min(leaves, to->start) >= layout.range.from &&
            std::max(leaves, to->start) <= layout.range.to)
            joins.append({pointOf(arc.from, leaves), pointOf(arc.to, to->start)});
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(pen);
    painter.drawLines(joins);
}

} // namespace

GanttPainter::GanttPainter(std::shared_ptr<const GanttData> data, GanttDecoration decoration,
                           const Theme& theme)
    : data_(std::move(data)), decoration_(std::move(decoration)), theme_(theme) {
    if (!decoration_.scenario)
        decoration_.scenario = data_->problem().scenario;
    for (int job = 0; job < std::ssize(scenario().jobs); ++job)
        jobColors_.push_back(theme_.jobColor(scenario().jobs[job], job));
    if (!decoration_.tint)
        barColors_ = jobColors_;
    for (int index = 0; decoration_.tint && index < decoration_.tint->labels.size(); ++index)
        barColors_.push_back(decoration_.tint->color(index, theme_));
    for (const QColor& color : barColors_) {
        fills_.push_back({color.rgb(), gantt::fillColor(color, BarLook::Fill::Faded, theme_).rgb(),
                          gantt::fillColor(color, BarLook::Fill::Hollow, theme_).rgb(),
                          gantt::fillColor(color, BarLook::Fill::Started, theme_).rgb()});
    }
}

void GanttPainter::paint(QPainter& painter, const GanttLayout& layout) {
    const bool isDense = barsInView(*data_, layout) > mostDetailedBars;
    const bool usesStrips = isDense && painter.paintEngine()->type() == QPaintEngine::Raster;
    const bool isOnScreen = dynamic_cast<const QWidget*>(painter.device()) != nullptr;
    const double labelledWidth = leastLabelledWidth(*data_, layout, isOnScreen ? 600 : 10'000);
    const bool scrolls = layout.contentHeight() > layout.plot.height() + 1;
    const auto clipToRows = [&] {
        painter.save();
        if (scrolls)
            painter.setClipRect(
                QRectF(layout.area.left(), layout.plot.top(), layout.area.width(), layout.plot.height()),
                Qt::IntersectClip);
    };
    clipToRows();
    paintRowFrames(painter, layout);
    paintClosedTime(painter, layout);
    painter.restore();
    const QString nowTag = nowTagText(scenario(), decoration_);
    gantt::drawTimeAxis(painter, layout, scenario(), theme_,
                        decoration_.now && !nowTag.isEmpty()
                            ? gantt::nowTagRect(layout, *decoration_.now, nowTag,
                                                QFontMetricsF(painter.font(), painter.device()))
                            : QRectF());

    clipToRows();
    gantt::drawCycleBoundaries(painter, layout, data_->problem().scenario->cycles, theme_);
    // Joins pass behind the bars, so as not to cross their labels. Only those of a fault go on top.
    if (!isDense && !decoration_.chainIsFault)
        paintChainJoins(painter, layout, *data_, decoration_.chain, QPen(theme_.text, 1));
    // Boxes lie on whole pixels, and fill much faster without antialiasing.
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (const int row : layout.visibleRows()) {
        paintRow(painter, layout, row, usesStrips);
        if (!data_->rows[row].showsLoad())
            paintBarLabels(painter, layout, row, labelledWidth);
    }
    paintChain(painter, layout, decoration_.chainIsFault);
    for (const bool isCrowded = isCrowdedWithMarks(*data_, layout); const int row : layout.visibleRows())
        paintJobTimes(painter, layout, row, isCrowded);
    paintHighlights(painter, layout);
    painter.restore();

    painter.setRenderHint(QPainter::Antialiasing);
    if (const double end = data_->figures.makespan;
        !data_->fold && end >= layout.range.from && end <= layout.range.to)
        gantt::drawMakespanMark(painter, layout.x(end), layout.body(), theme_);
    if (decoration_.now)
        gantt::drawNowLine(painter, layout, *decoration_.now, theme_, nowTag);
    if (showsBusy()) {
        painter.setPen(theme_.mutedText);
        painter.drawText(
            QRectF(layout.area.topLeft(), QPointF(layout.area.right() - 6, layout.plot.top() - 6)),
            Qt::AlignRight | Qt::AlignBottom, QObject::tr("busy"));
    }
    const QRectF legend(layout.area.left() + 10, layout.body().bottom() + 2, layout.area.width() - 20,
                        layout.area.bottom() - layout.body().bottom() - 2);
    if (decoration_.showsLegend)
        gantt::drawLegend(painter, legend, *data_, decoration_, jobColors_, theme_);
}

void GanttPainter::paintRowFrames(QPainter& painter, const GanttLayout& layout) const {
    const int labelStride =
        static_cast<int>(std::ceil((painter.fontMetrics().height() - 3) / layout.rowHeight));
    const QColor stripe = blend(theme_.background, theme_.panel, 0.6);
    for (const int row : layout.visibleRows()) {
        const QRectF whole(layout.area.left(), layout.rowTop(row), layout.area.width(), layout.heightOf(row));
        // Stripes would pass for closed time.
        if (layout.rowHeight >= 6 && data_->features.closedTime)
            painter.fillRect(whole.adjusted(0, whole.height() - 1, 0, 0), theme_.grid);
        else if (layout.rowHeight >= 6 && layout.positionOf(row) % 2 == 1)
            painter.fillRect(whole, stripe);
        if (layout.positionOf(row) % std::max(labelStride, 1) == 0)
            paintRowLabel(painter, layout, row);
    }
    if (showsBusy()) {
        const double left = layout.plot.right() + 6;
        painter.fillRect(QRectF(left, layout.plot.top(), 1, layout.body().height()), theme_.grid);
    }
}

void GanttPainter::paintRowLabel(QPainter& painter, const GanttLayout& layout, int row) const {
    constexpr int alignment = Qt::AlignRight | Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextDontClip;
    const QRectF left(layout.area.left() + 6, layout.rowTop(row),
                      layout.plot.left() - layout.area.left() - 15, layout.heightOf(row));
    painter.setPen(theme_.text);
    painter.drawText(left, alignment,
                     painter.fontMetrics().elidedText(rowCaption(data_->rows[row]), Qt::ElideMiddle,
                                                      static_cast<int>(left.width())));
    if (!showsBusy())
        return;
    const double share = std::min(1.0, data_->figures.utilization[row]);
    const QRectF right(layout.plot.right() + 7, left.top(), layout.area.right() - layout.plot.right() - 13,
                       left.height());
    painter.fillRect(QRectF(right.left(), right.top() + layout.barInset,
                            std::round(share * (right.width() + 3)), right.height() - 2 * layout.barInset),
                     blend(theme_.background, theme_.accent, 0.14));
    painter.setPen(theme_.mutedText);
    painter.drawText(right, alignment, QString::number(qRound(100 * share)) + "%");
}

void GanttPainter::paintClosedTime(QPainter& painter, const GanttLayout& layout) const {
    if (!data_->features.closedTime)
        return;
    const Problem& problem = data_->problem();
    const bool byJob = data_->kind == GanttRows::ByJob;
    const std::size_t most = layout.mostDistinctSpans(layout.range);
    std::vector<TimeRange> closed =
        byJob ? plantClosedSpans(problem, layout.range, most + 1) : std::vector<TimeRange>();
    for (const int row : layout.visibleRows()) {
        const auto shade = [&](TimeRange span, double share) {
            const QRectF box = layout.rowRect(row, span.from, span.to);
            gantt::drawClosedTime(painter, box.adjusted(0, 0, 0, layout.rowHeight >= 6 ? -1 : 0), theme_,
                                  share);
        };
        if (!byJob)
            closed = closedSpans(problem, row, layout.range, most + 1);
        if (closed.size() <= most)
            for (const TimeRange& span : closed)
                shade(span, 1);
        else if (!byJob)
            shade(layout.range, closedShare(problem, row, layout.range));
    }
}

void GanttPainter::paintRow(QPainter& painter, const GanttLayout& layout, int row, bool asStrips) const {
    const GanttRow& it = data_->rows[row];
    for (auto window = std::ranges::upper_bound(it.downtime, layout.range.from, {}, &TimeRange::to);
         window != it.downtime.end() && window->from <= layout.range.to; ++window)
        gantt::drawDowntime(
            painter,
            layout.barRect(row, window->from, window->to).adjusted(0, -layout.barInset, 0, layout.barInset),
            theme_);
    if (it.showsLoad())
        paintLoad(painter, layout, row);
    else if (!asStrips)
        paintBars(painter, layout, row);
    else
        for (int lane = 0; lane < it.laneCount(); ++lane)
            paintBarsAsStrip(painter, layout, row, lane);
}

void GanttPainter::paintJobTimes(QPainter& painter, const GanttLayout& layout, int row,
                                 bool isCrowded) const {
    painter.setRenderHint(QPainter::Antialiasing, false);
    QRectF late;
    for (const TimeRange& span : data_->rows[row].lateness)
        if (const QRectF box = layout.barRect(row, span.from, span.to); !box.isNull() && box != late)
            gantt::drawLateness(painter, late = box, theme_);
    painter.setRenderHint(QPainter::Antialiasing);
    if (layout.rowHeight < 8)
        return;
    double free = layout.plot.left() - 1;
    for (const GanttMark& mark : data_->rows[row].marks) {
        const double x = layout.x(mark.time);
        if (x < free || x > layout.plot.right() ||
            (isCrowded && !decoration_.singledOutJobs.contains(mark.job)))
            continue;
        const QRectF box(x, layout.rowTop(row) + layout.barInset, 0, layout.rowHeight - 2 * layout.barInset);
        gantt::drawMark(painter, box, mark.kind, jobColors_[mark.job], theme_);
        free = x + (isCrowded ? 10 : 2);
    }
}

void GanttPainter::forEachBox(const GanttLayout& layout, int task,
                              const std::function<void(const QRectF&)>& visit) const {
    const GanttBar* bar = data_->barOf(task);
    if (!bar || bar->end < layout.range.from || bar->start > layout.range.to)
        return;
    const auto visitRow = [&](int row) {
        if (!layout.isVisible(row))
            return;
        const GanttRow& it = data_->rows[row];
        // A folded chart may have cut the task from some of its rows.
        const GanttBar* own = it.capacity == 1 ? bar : it.findBar(task, bar->start);
        if (own != nullptr && (!it.showsLoad() || row == data_->places[task].row))
            layout.forEachBox(*data_, row, *own, {bar->start, bar->end}, visit);
    };
    if (data_->kind == GanttRows::ByJob)
        return visitRow(data_->places[task].row);
    for (const Problem::Use& use : data_->problem().usesOf(data_->timetable->solution.decisions.modes[task]))
        visitRow(use.processor);
}

void GanttPainter::paintChain(QPainter& painter, const GanttLayout& layout, bool joined) const {
    const QColor color = decoration_.chainIsFault ? theme_.danger : theme_.text;
    const std::function outline = [&](const QRectF& box) {
        const double outside = box.height() < 16 ? 1 : 0;
        gantt::drawOutline(painter, box.adjusted(0, -outside, 0, outside), color, box.width() < 10 ? 1 : 2);
    };
    int previous = none;
    for (const Arc& arc : decoration_.chain) {
        if (std::exchange(previous, arc.to) != arc.from)
            forEachBox(layout, arc.from, outline);
        forEachBox(layout, arc.to, outline);
    }
    if (joined)
        paintChainJoins(painter, layout, *data_, decoration_.chain, QPen(color, 2));
}

void GanttPainter::paintHighlights(QPainter& painter, const GanttLayout& layout) const {
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (const int task : decoration_.selected)
        forEachBox(layout, task, [&](const QRectF& box) {
            gantt::drawOutline(painter, box.adjusted(-3, -3, 3, 3), theme_.accent, 2);
        });
    painter.setRenderHint(QPainter::Antialiasing);
    for (const int task : decoration_.selected)
        paintFormerPlace(painter, layout, task);
    for (const int task : decoration_.breakingLimits)
        forEachBox(layout, task, [&](const QRectF& box) { gantt::drawBrokenLimit(painter, box, theme_); });
    for (const int task : decoration_.pinned)
        forEachBox(layout, task, [&](const QRectF& box) { gantt::drawPin(painter, box, theme_); });
}

void GanttPainter::paintFormerPlace(QPainter& painter, const GanttLayout& layout, int task) const {
    const std::optional<FormerPlace> place =
        decoration_.formerPlace ? decoration_.formerPlace(task) : std::nullopt;
    if (!place)
        return;
    for (const int row :
         data_->kind == GanttRows::ByJob ? std::vector{data_->places[task].row} : place->processors)
        if (const QRectF box = layout.barRect(row, place->time.from, place->time.to);
            layout.isVisible(row) && !box.isNull())
            gantt::drawFormerPlace(painter, box, theme_);
}

QString nowTagText(const Scenario& scenario, const GanttDecoration& decoration) {
    if (!decoration.now || !decoration.nowIsHandle)
        return {};
    return QObject::tr("Now: %1").arg(qt(TimeDisplay(scenario).moment(*decoration.now)));
}

Figure ganttFigure(std::shared_ptr<const GanttData> data, GanttDecoration decoration,
                   std::optional<TimeRange> range) {
    const Scenario& scenario = shownScenario(*data, decoration);
    const QString title = scenario.notes.name.empty() ? QObject::tr("Schedule") : qt(scenario.notes.name);
    const double rows = std::max(1.0, heightInRows(*data, decoration));
    const bool hasTitle = !scenario.notes.name.empty();
    const double margins = (TimeDisplay(scenario).hasDates() ? 110 : 74) + (hasTitle ? 26 : 0);
    const QSizeF size(1100,
                      margins + std::min(rows * std::clamp(std::floor(560 / rows), 20.0, 40.0), 2400.0));
    const FigureParts optional{.title = hasTitle, .busy = data->kind == GanttRows::ByProcessor};
    const auto paint = [data, decoration, range](QPainter& painter, const QRectF& area, const Theme& theme,
                                                 FigureParts parts) {
        GanttDecoration shown = decoration;
        shown.showsLegend = parts.legend;
        shown.showsBusy = parts.busy;
        const Scenario& edition = shownScenario(*data, shown);
        const TimeDisplay times(edition);
        const QString remark =
            data->timetable->isPattern
                ? QObject::tr("Period %1")
                      .arg(qt(times.length(data->problem().scenario->cycles.period.toDouble())))
                : QObject::tr("Makespan %1").arg(qt(times.moment(data->figures.makespan)));
        const QRectF rest = gantt::drawFigureHead(painter, area, edition, parts.title, remark, theme);
        GanttPainter(data, shown, theme)
            .paint(painter, GanttLayout(*data, shown, rest, QFontMetricsF(painter.font(), painter.device()),
                                        range.value_or(fittedRange(*data, foldsOf(shown)))));
    };
    return Figure::withOptionalParts(title, size, optional, paint);
}

} // namespace switchyard
