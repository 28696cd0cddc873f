#pragma once

#include "core/model/folded_time.hpp"
#include "core/model/row_choice.hpp"
#include "widgets/gantt/gantt_decoration.hpp"

#include <QFontMetricsF>
#include <QRectF>

#include <bit>

namespace switchyard {

/// Where the parts of a Gantt chart lie, for painting and for finding what is under the pointer.
struct GanttLayout {
    /// Rows share the height, but get no less than `leastRowHeight`; the rest is reached by scrolling.
    GanttLayout(const GanttData& data, const GanttDecoration& decoration, const QRectF& whole,
                const QFontMetricsF& metrics, TimeRange shown, double leastRowHeight = 0,
                double scrolled = 0);
    /// One row that fills `body`, for other diagrams over time.
    GanttLayout(const QRectF& whole, const QRectF& body, TimeRange shown);

    double x(double time) const { return plot.left() + (folds->positionOf(time) - origin) * scale; }
    double timeAt(double position) const { return folds->timeAt(origin + (position - plot.left()) / scale); }
    double widthOf(double from, double to) const { return folds->positionsOf({from, to}).length() * scale; }
    double rowTop(int row) const { return plot.top() + offsetOf(positionOf(row)) - scroll; }
    /// Rows with lanes or a load profile are higher than `rowHeight`.
    double heightOf(int row) const { return offsetOf(positionOf(row) + 1) - offsetOf(positionOf(row)); }
    /// Whether the decoration's choice has the row. Only those have a place.
    bool hasRow(int row) const { return !choice_ || choice_->positions[row] != none; }
    /// Counts from the top.
    int positionOf(int row) const { return choice_ ? std::max(0, choice_->positions[row]) : row; }
    int rowIn(int position) const { return choice_ ? choice_->rows[position] : position; }
    TimeRange visiblePart(TimeRange span) const {
        return {std::max(span.from, range.from), std::min(span.to, range.to)};
    }
    /// How many parts of a span the eye can tell apart.
    std::size_t mostDistinctSpans(TimeRange span) const {
        return static_cast<std::size_t>(std::max(0.0, widthOf(span.from, span.to)) / 4);
    }
    /// The row at that height, or `none`.
    int rowAt(double y) const;
    std::vector<int> visibleRows() const;
    bool isVisible(int row) const;
    double contentHeight() const { return offsetOf(rowCount); }
    /// The part of the plot that the rows fill.
    QRectF body() const;
    /// The box of a bar across all lanes, cut off at the plot's sides. It is null if the bar lies beyond
    /// them.
    QRectF barRect(int row, double from, double to) const;
    /// Likewise, but as high as the row.
    QRectF rowRect(int row, double from, double to) const;
    /// The part of a box from barRect() that some of the row's `count` lanes take.
    static QRectF laneRect(const QRectF& box, IndexRange lanes, int count);
    /// The lane of the row's `count` at that height.
    int laneAt(int row, int count, double y) const;

    /// Calls `visit` with the box of a span of the bar, once for each run of neighbouring lanes that it
    /// fills.
    template <class Visit>
    void forEachBox(const GanttData& data, int row, const GanttBar& bar, TimeRange span, Visit visit) const {
        const QRectF box = barRect(row, span.from, span.to);
        const int count = data.rows[row].laneCount();
        for (unsigned rest = box.isNull() ? 0U : bar.lanes; rest != 0;) {
            const int first = std::countr_zero(rest);
            const int last = first + std::countr_one(rest >> first);
            visit(count == 1 ? box : laneRect(box, {first, last}, count));
            rest = rest >> last << last;
        }
    }
    /// The first of the bar's own boxes, or null.
    QRectF firstBox(const GanttData& data, int row, const GanttBar& bar) const;

    QRectF area;
    QRectF plot; ///< Row labels are to its left, the axis above, utilization to its right, the legend below.
    TimeRange range;
    const FoldedTime* folds; ///< Never null. They are the decoration's, which must outlive the layout.
    double origin;           ///< The position on the folded axis of the plot's left side.
    int rowCount;            ///< Of those that are chosen.
    double scale;            ///< Pixels in a unit of time that is not folded.
    double rowHeight;
    double barInset;
    double scroll;

private:
    double offsetOf(int position) const {
        return offsets_.empty() ? position * rowHeight : offsets_[position];
    }
    /// The position at that distance from the top of the first row; `rowCount` or more below the last.
    int positionAtOffset(double offset) const;

    const RowChoice* choice_ = nullptr; ///< The decoration's.
    std::vector<double> offsets_;       ///< By position, and one more. Empty if all rows are equally high.
};

/// "Lathe", or "Operators ×2".
QString rowCaption(const GanttRow& row);
/// The decoration's folds, or none.
const FoldedTime& foldsOf(const GanttDecoration& decoration);
/// The scenario that gives colours and the format of times.
const Scenario& shownScenario(const GanttData& data, const GanttDecoration& decoration);

/// All of the schedule, with a small margin at its end.
TimeRange fittedRange(const GanttData& data, const FoldedTime& folds = {});
/// The height of the chosen rows, counted in plain rows.
double heightInRows(const GanttData& data, const GanttDecoration& decoration);

} // namespace switchyard
