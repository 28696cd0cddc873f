#pragma once

#include "core/model/gantt_data.hpp"

#include <QFontMetricsF>
#include <QRectF>

namespace switchyard {

/// Where the parts of a Gantt chart lie, for painting and for finding what is under the pointer.
struct GanttLayout {
    /// Rows share the height, but get no less than `leastRowHeight`; the rest is reached by scrolling.
    GanttLayout(const GanttData& data, const QRectF& whole, const QFontMetricsF& metrics, TimeRange shown,
                double leastRowHeight = 0, double scrolled = 0);
    /// One row that fills `body`, for other diagrams over time.
    GanttLayout(const QRectF& whole, const QRectF& body, TimeRange shown);

    double x(double time) const { return plot.left() + (time - range.from) * scale; }
    double timeAt(double position) const { return range.from + (position - plot.left()) / scale; }
    double rowTop(int row) const { return plot.top() + row * rowHeight - scroll; }
    /// The row at that height, or `none`.
    int rowAt(double y) const;
    IndexRange visibleRows() const;
    double contentHeight() const { return rowCount * rowHeight; }
    /// The part of the plot that the rows fill.
    QRectF body() const;
    /// The box of a bar, cut off at the plot's sides. It is null if the bar lies beyond them.
    QRectF barRect(int row, double from, double to) const;

    QRectF area;
    QRectF plot; ///< Row labels are to its left, the axis above, utilization to its right, the legend below.
    TimeRange range;
    int rowCount;
    double scale; ///< Pixels in a unit of time.
    double rowHeight;
    double barInset;
    double scroll;
};

/// All of the schedule, with a small margin at its end.
TimeRange fittedRange(const GanttData& data);

} // namespace switchyard
