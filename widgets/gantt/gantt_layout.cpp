#include "widgets/gantt/gantt_layout.hpp"

#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_symbols.hpp"

namespace switchyard {
namespace {

double rowLabelWidth(const GanttData& data, const QFontMetricsF& metrics) {
    const auto longest =
        std::ranges::max_element(data.rows, {}, [](const GanttRow& row) { return row.label.size(); });
    return longest == data.rows.end() ? 0 : 1.15 * metrics.horizontalAdvance(qt(longest->label));
}

/// The lines that the jobs' names need below that of the symbols, if the rows can spare them.
int jobLegendLines(const GanttData& data, const QSizeF& size, const QFontMetricsF& metrics) {
    constexpr int mostLines = 3;
    const std::vector<Job>& jobs = data.problem().scenario->jobs;
    if (data.kind != GanttRows::ByProcessor || jobs.size() > gantt::mostJobsInLegend)
        return 0;
    double width = 0;
    for (const Job& job : jobs)
        width += gantt::legendEntryWidth(qt(job.id), metrics);
    const int lines =
        width < size.width() / 2 ? 0 : static_cast<int>(std::ceil(1.1 * width / std::max(size.width(), 1.0)));
    const double needed = (1.25 * static_cast<double>(data.rows.size()) + lines + 4) * metrics.height();
    return lines <= mostLines && needed <= size.height() ? lines : 0;
}

} // namespace

GanttLayout::GanttLayout(const GanttData& data, const QRectF& whole, const QFontMetricsF& metrics,
                         TimeRange shown, double leastRowHeight, double scrolled)
    : area(whole), range(shown), rowCount(static_cast<int>(data.rows.size())), scroll(scrolled) {
    const double line = std::ceil(metrics.height());
    const double left = std::clamp(rowLabelWidth(data, metrics), line, std::max(line, area.width() / 4)) + 18;
    const double right = data.kind == GanttRows::ByProcessor ? metrics.horizontalAdvance("100%") + 22 : 14;
    plot = area.adjusted(std::round(left), line + 12, -std::round(right),
                         -line - 12 - (line + 2) * jobLegendLines(data, area.size(), metrics));
    plot.setSize(plot.size().expandedTo({1, 1}));
    scale = plot.width() / range.length();
    rowHeight = std::max(leastRowHeight, std::min(plot.height() / std::max(rowCount, 1), 3.4 * line));
    if (rowHeight > 8)
        rowHeight = std::floor(rowHeight);
    barInset = rowHeight < 4 ? 0 : std::max(1.0, std::floor((rowHeight - 10) * 0.2));
}

GanttLayout::GanttLayout(const QRectF& whole, const QRectF& body, TimeRange shown)
    : area(whole), plot(body.topLeft(), body.size().expandedTo({1, 1})), range(shown), rowCount(1),
      scale(plot.width() / range.length()), rowHeight(plot.height()), barInset(0), scroll(0) {}

int GanttLayout::rowAt(double y) const {
    const int row = static_cast<int>((y - plot.top() + scroll) / rowHeight);
    return y < plot.top() || y >= plot.bottom() || row >= rowCount ? none : row;
}

IndexRange GanttLayout::visibleRows() const {
    const int last = std::min(rowCount, static_cast<int>(std::ceil((scroll + plot.height()) / rowHeight)));
    return {std::min(last, static_cast<int>(scroll / rowHeight)), last};
}

QRectF GanttLayout::body() const {
    return {plot.topLeft(), QSizeF(plot.width(), std::min(plot.height(), contentHeight()))};
}

QRectF GanttLayout::barRect(int row, double from, double to) const {
    if (to < range.from || from > range.to)
        return {};
    const double left = std::round(std::max(x(from), plot.left()));
    const double right = std::round(std::min(x(to), plot.right()));
    // A gap of one pixel tells neighbours apart.
    const double width = right - left > 3 ? right - left - 1 : std::max(right - left, from == to ? 2.0 : 1.0);
    return {left, rowTop(row) + barInset, width, rowHeight - 2 * barInset};
}

TimeRange fittedRange(const GanttData& data) {
    return {data.extent.from, data.extent.to + 0.012 * data.extent.length()};
}

} // namespace switchyard
