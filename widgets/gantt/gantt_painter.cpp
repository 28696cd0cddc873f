#include "widgets/gantt/gantt_painter.hpp"

#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_axis.hpp"
#include "widgets/gantt/gantt_symbols.hpp"

#include <QGuiApplication>
#include <QPaintEngine>
#include <QPainter>
#include <QWidget>

namespace switchyard {
namespace {

/// With more bars than this in view, rows are painted as strips of pixels and with fewer details.
constexpr std::size_t mostDetailedBars = 2500;
constexpr std::size_t mostKeptLabels = 20'000;

std::size_t barsInView(const GanttData& data, const GanttLayout& layout) {
    std::size_t count = 0;
    for (const int row : layout.visibleRows())
        count += data.rows[row].barsNear(layout.range).size();
    return count;
}

/// The width from which bars get a label, so that there are few enough to lay out within a frame.
double leastLabelledWidth(const GanttData& data, const GanttLayout& layout, std::ptrdiff_t mostLabels) {
    double width = 9;
    const auto isWide = [&](const GanttBar& bar) { return (bar.end - bar.start) * layout.scale >= width; };
    for (;; width *= 1.2) {
        std::ptrdiff_t count = 0;
        for (const int row : layout.visibleRows())
            count += std::ranges::count_if(data.rows[row].barsNear(layout.range), isWide);
        if (count <= mostLabels)
            return width;
    }
}

QString processorsOfTask(const Timetable& timetable, int task) {
    QStringList names;
    for (const Problem::Use& use : timetable.problem->usesOf(timetable.solution.decisions.modes[task]))
        names << qt(timetable.problem->processorName(use.processor));
    return names.join(" + ");
}

void paintChainJoins(QPainter& painter, const GanttLayout& layout, const GanttData& data,
                     std::span<const Arc> chain, const QPen& pen) {
    const auto pointOf = [&](int task, double time) {
        return QPointF(std::round(layout.x(time)) - 0.5,
                       layout.rowTop(data.places[task].row) + layout.rowHeight / 2);
    };
    QList<QLineF> joins;
    for (const Arc& arc : chain) {
        const GanttBar* from = data.barOf(arc.from);
        const GanttBar* to = data.barOf(arc.to);
        if (!from || !to)
            continue;
        const bool countsFromStart =
            arc.weight < data.timetable->end(arc.from) - data.timetable->start(arc.from);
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
    for (int job = 0; job < std::ssize(scenario().jobs); ++job) {
        const QColor color = jobColors_.emplace_back(theme_.jobColor(scenario().jobs[job], job));
        fills_.push_back({color.rgb(), gantt::fillColor(color, BarLook::Fill::Faded, theme_).rgb(),
                          gantt::fillColor(color, BarLook::Fill::Hollow, theme_).rgb()});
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
    painter.restore();
    gantt::drawTimeAxis(painter, layout, scenario(), theme_);

    clipToRows();
    gantt::drawCycleBoundaries(painter, layout, scenario().cycles, theme_);
    // Joins pass behind the bars, so as not to cross their labels. Only those of a fault go on top.
    if (!isDense && !decoration_.chainIsFault)
        paintChainJoins(painter, layout, *data_, decoration_.chain, QPen(theme_.text, 1));
    // Boxes lie on whole pixels, and fill much faster without antialiasing.
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (const int row : layout.visibleRows()) {
        for (const TimeRange& window : data_->rows[row].downtime)
            if (const QRectF box = layout.barRect(row, window.from, window.to); !box.isNull())
                gantt::drawDowntime(painter, box.adjusted(0, -layout.barInset, 0, layout.barInset), theme_);
        if (usesStrips)
            paintBarsAsStrip(painter, layout, row);
        else
            paintBars(painter, layout, row);
        paintBarLabels(painter, layout, row, labelledWidth);
    }
    paintChain(painter, layout, decoration_.chainIsFault);
    for (const int row : layout.visibleRows())
        paintJobTimes(painter, layout, row, isDense ? 120 : 2);
    paintHighlights(painter, layout);
    painter.restore();

    painter.setRenderHint(QPainter::Antialiasing);
    if (decoration_.now)
        gantt::drawNowLine(painter, layout, *decoration_.now, theme_);
    if (data_->kind == GanttRows::ByProcessor) {
        painter.setPen(theme_.mutedText);
        painter.drawText(QRectF(layout.area.topLeft(), QPointF(layout.area.right() - 6, layout.plot.top())),
                         Qt::AlignRight | Qt::AlignVCenter, QObject::tr("busy"));
    }
    const QRectF legend(layout.area.left() + 10, layout.body().bottom() + 2, layout.area.width() - 20,
                        layout.area.bottom() - layout.body().bottom() - 2);
    gantt::drawLegend(painter, legend, *data_, decoration_, jobColors_, theme_);
}

void GanttPainter::paintRowFrames(QPainter& painter, const GanttLayout& layout) const {
    const int labelStride =
        static_cast<int>(std::ceil((painter.fontMetrics().height() - 3) / layout.rowHeight));
    const QColor stripe = blend(theme_.background, theme_.panel, 0.6);
    for (const int row : layout.visibleRows()) {
        if (row % 2 == 1 && layout.rowHeight >= 6)
            painter.fillRect(
                QRectF(layout.area.left(), layout.rowTop(row), layout.area.width(), layout.rowHeight),
                stripe);
        if (row % std::max(labelStride, 1) == 0)
            paintRowLabel(painter, layout, row);
    }
    if (data_->kind == GanttRows::ByProcessor) {
        const double left = layout.plot.right() + 6;
        painter.fillRect(QRectF(left, layout.plot.top(), 1, layout.body().height()), theme_.grid);
    }
}

void GanttPainter::paintRowLabel(QPainter& painter, const GanttLayout& layout, int row) const {
    constexpr int alignment = Qt::AlignRight | Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextDontClip;
    const QRectF left(layout.area.left() + 6, layout.rowTop(row),
                      layout.plot.left() - layout.area.left() - 15, layout.rowHeight);
    painter.setPen(theme_.text);
    painter.drawText(left, alignment,
                     painter.fontMetrics().elidedText(qt(data_->rows[row].label), Qt::ElideMiddle,
                                                      static_cast<int>(left.width())));
    if (data_->kind != GanttRows::ByProcessor)
        return;
    const double share = std::min(1.0, data_->figures.utilization[row]);
    const QRectF right(layout.plot.right() + 7, left.top(), layout.area.right() - layout.plot.right() - 13,
                       layout.rowHeight);
    painter.fillRect(QRectF(right.left(), right.top() + layout.barInset,
                            std::round(share * (right.width() + 3)), right.height() - 2 * layout.barInset),
                     blend(theme_.background, theme_.accent, 0.14));
    painter.setPen(theme_.mutedText);
    painter.drawText(right, alignment, QString::number(qRound(100 * share)) + "%");
}

void GanttPainter::paintBars(QPainter& painter, const GanttLayout& layout, int row) const {
    const std::span<const GanttBar> bars = data_->rows[row].barsNear(layout.range);
    const auto boxOf = [&](double from, double to) {
        return from < to ? layout.barRect(row, from, to) : QRectF();
    };
    // First what surrounds the bars, since the next operation of the same job may lie over it.
    for (const GanttBar& bar : bars) {
        if (const QRectF box = boxOf(bar.setupFrom, bar.start); !box.isNull())
            gantt::drawSetup(painter, box, theme_);
        if (const QRectF box = boxOf(bar.end, bar.leave); !box.isNull())
            gantt::drawBlocking(painter, box.adjusted(-1, 0, 0, 0),
                                fills_[bar.job][lookOf(bar).fill == BarLook::Fill::Solid ? 0 : 1], theme_);
        if (const QRectF box = boxOf(bar.leave, bar.clearUntil); !box.isNull())
            gantt::drawClearTime(painter, box, theme_);
    }
    for (const GanttBar& bar : bars)
        if (const QRectF box = layout.barRect(row, bar.start, bar.end); !box.isNull())
            gantt::drawBar(painter, box, jobColors_[bar.job], lookOf(bar), theme_);
}

void GanttPainter::paintBarsAsStrip(QPainter& painter, const GanttLayout& layout, int row) const {
    const double ratio = painter.deviceTransform().m11();
    const int width = std::max(1, qRound(layout.plot.width() * ratio));
    QImage strip(width, 1, QImage::Format_ARGB32_Premultiplied);
    strip.fill(Qt::transparent);
    auto* pixels = reinterpret_cast<QRgb*>(strip.bits());
    const auto column = [&, scale = layout.scale * ratio](double time) {
        return static_cast<int>(std::clamp<double>((time - layout.range.from) * scale + 0.5, 0, width));
    };
    for (const GanttBar& bar : data_->rows[row].barsNear(layout.range)) {
        if (bar.leave < layout.range.from || bar.start >= layout.range.to)
            continue;
        const int first = std::min(column(bar.start), width - 1);
        const int last = column(bar.end);
        if (bar.leave > bar.end)
            std::fill(pixels + last, pixels + column(bar.leave), fills_[bar.job][1]);
        std::fill(pixels + first, pixels + (last - first > 3 ? last - 1 : std::max(last, first + 1)),
                  fills_[bar.job][static_cast<int>(lookOf(bar).fill)]);
    }
    painter.drawImage(QRectF(layout.plot.left(), layout.rowTop(row) + layout.barInset, layout.plot.width(),
                             layout.rowHeight - 2 * layout.barInset),
                      strip);
}

const QStaticText& GanttPainter::labelOf(const GanttBar& bar, bool inFull, const QFont& font) {
    const bool byJob = data_->kind == GanttRows::ByJob;
    const auto [entry, isNew] = labels_.try_emplace(inFull ? -1 - bar.task : (byJob ? bar.task : bar.job));
    if (isNew) {
        const Job& job = scenario().jobs[bar.job];
        const QString operation = qt(job.operations[data_->problem().tasks[bar.task].operation].id);
        const QString name = byJob ? processorsOfTask(*data_->timetable, bar.task) : qt(job.id);
        const QString text = name.isEmpty() ? operation : (inFull ? name + " · " + operation : name);
        entry->second.setTextFormat(Qt::PlainText);
        entry->second.setText(text.simplified());
        entry->second.prepare({}, font);
    }
    return entry->second;
}

void GanttPainter::paintBarLabels(QPainter& painter, const GanttLayout& layout, int row, double leastWidth) {
    if (layout.rowHeight - 2 * layout.barInset < painter.fontMetrics().height() - 4)
        return;
    if (labels_.size() > mostKeptLabels)
        labels_.clear();
    for (const GanttBar& bar : data_->rows[row].barsNear(layout.range)) {
        if ((bar.end - bar.start) * layout.scale < leastWidth)
            continue;
        const QRectF box = layout.barRect(row, bar.start, bar.end);
        const QStaticText* label = &labelOf(bar, false, painter.font());
        if (label->size().width() + 3 > box.width())
            continue;
        if (label->size().width() + 40 < box.width())
            if (const QStaticText& full = labelOf(bar, true, painter.font());
                full.size().width() + 12 < box.width())
                label = &full;
        painter.setPen(textColorOn(fills_[bar.job][static_cast<int>(lookOf(bar).fill)]));
        const QPointF corner = box.center() - QPointF(label->size().width(), label->size().height()) / 2;
        if (painter.paintEngine()->type() == QPaintEngine::Raster)
            painter.drawStaticText(corner.toPoint(), *label);
        else
            painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, label->text());
    }
}

void GanttPainter::paintJobTimes(QPainter& painter, const GanttLayout& layout, int row,
                                 double leastSpacing) const {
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
        if (x < free || x > layout.plot.right())
            continue;
        const QRectF box(x, layout.rowTop(row) + layout.barInset, 0, layout.rowHeight - 2 * layout.barInset);
        gantt::drawMark(painter, box, mark.kind, jobColors_[mark.job], theme_);
        free = x + leastSpacing;
    }
}

void GanttPainter::forEachBox(const GanttLayout& layout, int task,
                              const std::function<void(const QRectF&)>& visit) const {
    const GanttBar* bar = data_->barOf(task);
    if (!bar || bar->end < layout.range.from || bar->start > layout.range.to)
        return;
    const auto visitRow = [&, rows = layout.visibleRows()](int row) {
        if (row >= rows.first && row < rows.last)
            visit(layout.barRect(row, bar->start, bar->end));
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
    for (const int task : decoration_.pinned)
        forEachBox(layout, task, [&](const QRectF& box) { gantt::drawPin(painter, box, theme_); });
}

Figure ganttFigure(std::shared_ptr<const GanttData> data, GanttDecoration decoration,
                   std::optional<TimeRange> range) {
    const Scenario& scenario = decoration.scenario ? *decoration.scenario : *data->problem().scenario;
    const QString title = scenario.notes.name.empty() ? QObject::tr("Schedule") : qt(scenario.notes.name);
    const double rows = static_cast<double>(data->rows.size());
    const QSizeF size(1100, 56 + std::min(rows * std::clamp(std::floor(560 / rows), 20.0, 40.0), 2400.0));
    return {title, size,
            [data = std::move(data), decoration = std::move(decoration),
             range](QPainter& painter, const QRectF& area, const Theme& theme) {
                const QFontMetricsF metrics(painter.font(), painter.device());
                GanttPainter(data, decoration, theme)
                    .paint(painter, GanttLayout(*data, area, metrics, range.value_or(fittedRange(*data))));
            }};
}

} // namespace switchyard
