#include "widgets/gantt/gantt_layout.hpp"

#include "core/model/time_display.hpp"
#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_legend.hpp"

namespace switchyard {
namespace {

const FoldedTime evenTime;

double relativeHeight(const GanttRow& row) {
    constexpr double lane = 0.7;
    constexpr double profile = 1.5;
    return row.showsLoad() ? profile : std::max(1.0, lane * row.laneCount());
}

double rowLabelWidth(const GanttData& data, const QFontMetricsF& metrics) {
    const auto longest = std::ranges::max_element(
        data.rows, {}, [](const GanttRow& row) { return row.label.size() + (row.capacity == 1 ? 0 : 3); });
    return longest == data.rows.end() ? 0 : 1.15 * metrics.horizontalAdvance(rowCaption(*longest));
}

/// The lines that the legend needs below its first: for many symbols, and for the jobs' names if the rows can
/// spare them. What is selected plays no part, so that the rows never move under the pointer.
int extraLegendLines(const GanttData& data, const GanttDecoration& decoration, const QSizeF& size,
                     const QFontMetricsF& metrics) {
    constexpr int mostLines = 3;
    const auto linesFor = [&](double width) {
        return static_cast<int>(std::ceil(1.1 * width / std::max(size.width(), 1.0)));
    };
    const auto canSpare = [&](int lines) {
        return lines <= mostLines &&
               (1.25 * heightInRows(data, decoration) + lines + 4) * metrics.height() <= size.height();
    };
    double width = gantt::legendSymbolsWidth(data, decoration, metrics);
    const int forSymbols = std::clamp(linesFor(width) - 1, 0, 1);
    const std::vector<Job>& jobs = data.problem().scenario->jobs;
    if (data.kind != GanttRows::ByProcessor || decoration.tint || jobs.size() > gantt::mostJobsInLegend)
        return forSymbols;
    for (const Job& job : jobs)
        width += gantt::legendEntryWidth(qt(job.id), metrics);
    return canSpare(linesFor(width) - 1) ? linesFor(width) - 1 : forSymbols;
}

} // namespace

GanttLayout::GanttLayout(const GanttData& data, const GanttDecoration& decoration, const QRectF& whole,
                         const QFontMetricsF& metrics, TimeRange shown, double leastRowHeight,
                         double scrolled)
    : area(whole), range(shown), folds(&foldsOf(decoration)), origin(folds->positionOf(shown.from)),
      rowCount(static_cast<int>(decoration.rows ? decoration.rows->rows.size() : data.rows.size())),
      scroll(scrolled), choice_(decoration.rows.get()) {
    const double line = std::ceil(metrics.height());
    const double left = std::clamp(rowLabelWidth(data, metrics), line, std::max(line, area.width() / 4)) + 18;
    const double right = data.kind == GanttRows::ByProcessor && decoration.showsBusy
                             ? metrics.horizontalAdvance("100%") + 22
                             : 14;
    const int axisLines = TimeDisplay(shownScenario(data, decoration)).hasDates() ? 2 : 1;
    const double legend =
        decoration.showsLegend
            ? line + 8 + (line + 2) * extraLegendLines(data, decoration, area.size(), metrics)
            : 0;
    plot = area.adjusted(std::round(left), axisLines * line + 12, -std::round(right), -legend - 4);
    plot.setSize(plot.size().expandedTo({1, 1}));
    scale = plot.width() / folds->positionsOf(range).length();
    const double rows = heightInRows(data, decoration);
    rowHeight = std::max(leastRowHeight, std::min(plot.height() / std::max(rows, 1.0), 3.4 * line));
    const bool isOnWholePixels = rowHeight > 8;
    if (isOnWholePixels)
        rowHeight = std::floor(rowHeight);
    barInset = rowHeight < 4 ? 0 : std::max(1.0, std::floor((rowHeight - 10) * 0.2));
    if (rows == rowCount)
        return;
    offsets_.push_back(0);
    for (int position = 0; position < rowCount; ++position) {
        const double height = rowHeight * relativeHeight(data.rows[rowIn(position)]);
        offsets_.push_back(offsets_.back() + (isOnWholePixels ? std::floor(height) : height));
    }
}

GanttLayout::GanttLayout(const QRectF& whole, const QRectF& body, TimeRange shown)
    : area(whole), plot(body.topLeft(), body.size().expandedTo({1, 1})), range(shown), folds(&evenTime),
      origin(shown.from), rowCount(1), scale(plot.width() / range.length()), rowHeight(plot.height()),
      barInset(0), scroll(0) {}

int GanttLayout::positionAtOffset(double offset) const {
    if (offsets_.empty())
        return static_cast<int>(offset / rowHeight);
    return static_cast<int>(std::ranges::upper_bound(offsets_, offset) - offsets_.begin()) - 1;
}

int GanttLayout::rowAt(double y) const {
    const int position = positionAtOffset(y - plot.top() + scroll);
    return y < plot.top() || y >= plot.bottom() || position >= rowCount ? none : rowIn(position);
}

std::vector<int> GanttLayout::visibleRows() const {
    const int last = std::min(rowCount, positionAtOffset(scroll + plot.height() - 1e-6) + 1);
    std::vector<int> rows;
    for (int position = positionAtOffset(scroll); position < last; ++position)
        rows.push_back(rowIn(position));
    return rows;
}

bool GanttLayout::isVisible(int row) const {
    return hasRow(row) && rowTop(row) < plot.bottom() && rowTop(row) + heightOf(row) > plot.top();
}

QRectF GanttLayout::body() const {
    return {plot.topLeft(), QSizeF(plot.width(), std::min(plot.height(), contentHeight()))};
}

QRectF GanttLayout::barRect(int row, double from, double to) const {
    if (to < range.from || from > range.to || !hasRow(row))
        return {};
    const double left = std::round(std::max(x(from), plot.left()));
    const double right = std::round(std::min(x(to), plot.right()));
    // A gap of one pixel tells neighbours apart.
    const double width = right - left > 3 ? right - left - 1 : std::max(right - left, from == to ? 2.0 : 1.0);
    return {left, rowTop(row) + barInset, width, heightOf(row) - 2 * barInset};
}

QRectF GanttLayout::rowRect(int row, double from, double to) const {
    if (to <= range.from || from >= range.to)
        return {};
    const double left = std::round(std::max(x(from), plot.left()));
    return {left, rowTop(row), std::round(std::min(x(to), plot.right())) - left, heightOf(row)};
}

QRectF GanttLayout::laneRect(const QRectF& box, IndexRange lanes, int count) {
    // One pixel tells lanes apart, where they can spare it.
    const double gap = box.height() >= 4 * count ? 1 : 0;
    const auto edge = [&](int lane) { return box.top() + std::round((box.height() + gap) * lane / count); };
    return {box.left(), edge(lanes.first), box.width(), edge(lanes.last) - edge(lanes.first) - gap};
}

int GanttLayout::laneAt(int row, int count, double y) const {
    const double share = (y - rowTop(row) - barInset) / (heightOf(row) - 2 * barInset);
    return std::clamp(static_cast<int>(share * count), 0, count - 1);
}

QRectF GanttLayout::firstBox(const GanttData& data, int row, const GanttBar& bar) const {
    QRectF first;
    forEachBox(data, row, bar, {bar.start, bar.end},
               [&](const QRectF& box) { first = first.isNull() ? box : first; });
    return first;
}

QString rowCaption(const GanttRow& row) {
    return row.capacity == 1 ? qt(row.label) : qt(row.label) + " ×" + QString::number(row.capacity);
}

const FoldedTime& foldsOf(const GanttDecoration& decoration) {
    return decoration.folds ? *decoration.folds : evenTime;
}

const Scenario& shownScenario(const GanttData& data, const GanttDecoration& decoration) {
    return decoration.scenario ? *decoration.scenario : *data.problem().scenario;
}

TimeRange fittedRange(const GanttData& data, const FoldedTime& folds) {
    if (data.fold)
        return data.extent;
    const TimeRange whole = folds.positionsOf(data.extent);
    return {data.extent.from, folds.timeAt(whole.to + 0.012 * whole.length())};
}

double heightInRows(const GanttData& data, const GanttDecoration& decoration) {
    double height = 0;
    for (int row = 0; row < std::ssize(data.rows); ++row)
        if (!decoration.rows || decoration.rows->positions[row] != none)
            height += relativeHeight(data.rows[row]);
    return height;
}

} // namespace switchyard
