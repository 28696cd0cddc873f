#pragma once

#include "core/model/gantt_data.hpp"

namespace switchyard {

/// A time axis on which some spans are squeezed into narrow seams. A *position* is a time less all that was
/// squeezed out before it. It grows strictly with time, so each position has one time.
class FoldedTime {
public:
    /// Nothing is folded.
    FoldedTime() = default;
    /// Each span takes up `seam` at most. They are sorted, and do not overlap.
    FoldedTime(std::span<const TimeRange> spans, double seam);

    bool isEmpty() const { return folds_.empty(); }
    double positionOf(double time) const {
        return isEmpty() ? time : convert(time, &Fold::time, &Fold::place);
    }
    double timeAt(double position) const {
        return isEmpty() ? position : convert(position, &Fold::place, &Fold::time);
    }
    TimeRange positionsOf(TimeRange times) const { return {positionOf(times.from), positionOf(times.to)}; }
    TimeRange timesAt(TimeRange positions) const { return {timeAt(positions.from), timeAt(positions.to)}; }
    /// Whether the time lies in a seam. Its end, where work goes on, does not.
    bool hides(double time) const;

private:
    struct Fold {
        TimeRange time;
        TimeRange place;
    };

    const Fold* lastFoldFrom(double value, TimeRange Fold::*side) const;
    double convert(double value, TimeRange Fold::*from, TimeRange Fold::*to) const;

    std::vector<Fold> folds_;
};

/// Folds the times at which every processor that has a calendar is closed, but none that would swallow a
/// whole operation of a processor without one.
FoldedTime foldClosedTime(const GanttData& data);

} // namespace switchyard
