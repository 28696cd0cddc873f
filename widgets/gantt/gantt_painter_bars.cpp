#include "core/model/closed_spans.hpp"
#include "core/model/system/labelled_matrix.hpp"
#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_painter.hpp"
#include "widgets/gantt/gantt_symbols.hpp"

#include <QPaintEngine>
#include <QPainter>

namespace switchyard {
namespace {

constexpr std::size_t mostKeptLabels = 20'000;

/// Crews are left out beside a machine, or hardly any label would fit.
QString processorsOfTask(const Timetable& timetable, int task) {
    const Problem& problem = *timetable.problem;
    QStringList machines;
    QStringList crews;
    for (const Problem::Use& use : problem.usesOf(timetable.solution.decisions.modes[task]))
        (problem.processors[use.processor].capacity > 1 ? crews : machines)
            << qt(problem.processorName(use.processor));
    return (machines.empty() ? crews : machines).join(" + ");
}

/// What is left of `whole` between the gaps, which lie within it.
std::vector<TimeRange> spansBetween(TimeRange whole, std::span<const TimeRange> gaps) {
    std::vector<TimeRange> spans;
    for (const TimeRange& gap : gaps) {
        if (gap.from > whole.from)
            spans.push_back({whole.from, gap.from});
        whole.from = gap.to;
    }
    if (whole.length() > 0)
        spans.push_back(whole);
    return spans;
}

} // namespace

std::vector<TimeRange> GanttPainter::visiblePauses(const GanttLayout& layout, const GanttBar& bar) const {
    if (!data_->features.pauses)
        return {};
    const TimeRange shown = layout.visiblePart({bar.start, bar.end});
    const std::size_t most = layout.mostDistinctSpans(shown);
    std::vector<TimeRange> pauses = pausesOf(*data_->timetable, bar.task, shown, most + 1);
    return pauses.size() > most ? std::vector<TimeRange>() : pauses;
}

void GanttPainter::paintSetup(QPainter& painter, const GanttLayout& layout, int row,
                              const GanttBar& bar) const {
    const TimeRange shown = layout.visiblePart({bar.setupFrom, bar.start});
    if (shown.length() <= 0)
        return;
    const std::size_t most = layout.mostDistinctSpans(shown);
    std::vector<TimeRange> closed = closedSpans(data_->problem(), row, shown, most + 1);
    if (closed.size() > most)
        closed.clear();
    for (const TimeRange& part : spansBetween(shown, closed))
        gantt::drawSetup(painter, layout.barRect(row, part.from, part.to), theme_);
}

void GanttPainter::paintLoad(QPainter& painter, const GanttLayout& layout, int row) const {
    const GanttRow& it = data_->rows[row];
    const QRectF whole = layout.barRect(row, layout.range.from, layout.range.to);
    const QColor fill = blend(theme_.background, theme_.accent, 0.45);
    auto step = std::ranges::upper_bound(it.load, layout.range.from, {}, &GanttLoad::time);
    int units = it.loadAt(layout.range.from);
    // Steps within one pixel make one column, as high as their peak.
    for (double left = layout.plot.left(); left < layout.plot.right();) {
        int peak = units;
        for (; step != it.load.end() && std::round(layout.x(step->time)) <= left; ++step)
            peak = std::max(peak, units = step->units);
        const double next = step == it.load.end() ? layout.plot.right() : std::round(layout.x(step->time));
        const double right = peak > units ? left + 1 : std::min(next, layout.plot.right());
        const double height = std::ceil(whole.height() * peak / it.capacity);
        painter.fillRect(QRectF(left, whole.bottom() - height, right - left, height),
                         peak < it.capacity ? fill : theme_.accent);
        left = right;
    }
    painter.fillRect(QRectF(whole.left(), whole.top() - 1, whole.width(), 1), theme_.border);
}

void GanttPainter::paintBars(QPainter& painter, const GanttLayout& layout, int row) const {
    const std::span<const GanttBar> bars = data_->rows[row].barsNear(layout.range);
    const auto draw = [&](const GanttBar& bar, TimeRange span, auto shape) {
        if (span.length() > 0)
            layout.forEachBox(*data_, row, bar, span, shape);
    };
    // First what surrounds the bars, since the next operation of the same job may lie over it.
    for (const GanttBar& bar : bars) {
        paintSetup(painter, layout, row, bar);
        draw(bar, {bar.end, bar.leave}, [&](const QRectF& box) {
            gantt::drawBlocking(painter, box.adjusted(-1, 0, 0, 0),
                                fills_[colorOf(bar)][lookOf(bar).fill == BarLook::Fill::Solid ? 0 : 1],
                                theme_);
        });
        draw(bar, {bar.leave, bar.clearUntil},
             [&](const QRectF& box) { gantt::drawClearTime(painter, box, theme_); });
    }
    for (const GanttBar& bar : bars) {
        layout.forEachBox(*data_, row, bar, {bar.start, bar.end}, [&](const QRectF& box) {
            gantt::drawBar(painter, box, barColors_[colorOf(bar)], lookOf(bar), theme_);
        });
        for (const TimeRange& pause : visiblePauses(layout, bar))
            draw(bar, pause, [&](const QRectF& box) { gantt::drawPause(painter, box, fillOf(bar), theme_); });
    }
}

void GanttPainter::paintBarsAsStrip(QPainter& painter, const GanttLayout& layout, int row, int lane) const {
    const double ratio = painter.deviceTransform().m11();
    const int width = std::max(1, qRound(layout.plot.width() * ratio));
    QImage strip(width, 1, QImage::Format_ARGB32_Premultiplied);
    strip.fill(Qt::transparent);
    auto* pixels = reinterpret_cast<QRgb*>(strip.bits());
    const auto column = [&, scale = layout.scale * ratio](double time) {
        return static_cast<int>(
            std::clamp<double>((layout.folds->positionOf(time) - layout.origin) * scale + 0.5, 0, width));
    };
    for (const GanttBar& bar : data_->rows[row].barsNear(layout.range)) {
        if (bar.leave < layout.range.from || bar.start >= layout.range.to || (bar.lanes >> lane & 1) == 0)
            continue;
        const int first = std::min(column(bar.start), width - 1);
        const int last = column(bar.end);
        if (bar.leave > bar.end)
            std::fill(pixels + last, pixels + column(bar.leave), fills_[colorOf(bar)][1]);
        std::fill(pixels + first, pixels + (last - first > 3 ? last - 1 : std::max(last, first + 1)),
                  fillOf(bar));
    }
    const QRectF whole(layout.plot.left(), layout.rowTop(row) + layout.barInset, layout.plot.width(),
                       layout.heightOf(row) - 2 * layout.barInset);
    painter.drawImage(GanttLayout::laneRect(whole, {lane, lane + 1}, data_->rows[row].laneCount()), strip);
}

const QStaticText& GanttPainter::labelOf(const GanttBar& bar, Label kind, const QFont& font) {
    const bool byJob = data_->kind == GanttRows::ByJob;
    const bool inFull = kind == Label::Full;
    const auto [entry, isNew] = labels_.try_emplace(
        3 * (inFull || byJob || data_->fold ? bar.task : bar.job) + static_cast<int>(kind));
    if (isNew) {
        const Job& job = scenario().jobs[bar.job];
        const QString operation = qt(job.operations[data_->problem().tasks[bar.task].operation].id);
        const QString name = byJob ? processorsOfTask(*data_->timetable, bar.task) : qt(job.id);
        const QString task = qt(job.id) + "/" + operation;
        QString text = name.isEmpty() ? task : !inFull ? name : byJob ? task + " on " + name : task;
        const QString cycle = qt(cycleLabel(data_->offsetOf(bar.task)));
        if (kind == Label::Cycle)
            text = cycle;
        else if (data_->fold)
            text += " (" + cycle + ")";
        entry->second.setTextFormat(Qt::PlainText);
        entry->second.setText(text.simplified());
        entry->second.prepare({}, font);
    }
    return entry->second;
}

void GanttPainter::paintBarLabels(QPainter& painter, const GanttLayout& layout, int row, double leastWidth) {
    const double leastHeight = painter.fontMetrics().height() - 4;
    if (layout.heightOf(row) - 2 * layout.barInset < leastHeight)
        return;
    if (labels_.size() > mostKeptLabels)
        labels_.clear();
    for (const GanttBar& bar : data_->rows[row].barsNear(layout.range)) {
        if (layout.widthOf(bar.start, bar.end) < leastWidth)
            continue;
        QRectF box;
        for (const TimeRange& work : spansBetween({bar.start, bar.end}, visiblePauses(layout, bar)))
            layout.forEachBox(*data_, row, bar, work,
                              [&](const QRectF& part) { box = part.width() > box.width() ? part : box; });
        if (box.height() < leastHeight)
            continue;
        const QStaticText* label = &labelOf(bar, Label::Short, painter.font());
        if (label->size().width() + 3 > box.width() && data_->fold)
            label = &labelOf(bar, Label::Cycle, painter.font());
        if (label->size().width() + 3 > box.width())
            continue;
        if (label->size().width() + 40 < box.width())
            if (const QStaticText& full = labelOf(bar, Label::Full, painter.font());
                full.size().width() + 12 < box.width())
                label = &full;
        painter.setPen(textColorOn(fillOf(bar)));
        const QPointF corner = box.center() - QPointF(label->size().width(), label->size().height()) / 2;
        if (painter.paintEngine()->type() == QPaintEngine::Raster)
            painter.drawStaticText(corner.toPoint(), *label);
        else
            painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, label->text());
    }
}

} // namespace switchyard
