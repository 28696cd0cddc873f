#pragma once

#include "core/model/schedule_figures.hpp"

namespace switchyard {

enum class GanttRows { ByProcessor, ByJob };

struct TimeRange {
    double from = 0;
    double to = 0;

    double length() const { return to - from; }
    bool operator==(const TimeRange&) const = default;
};

/// One task in one row. Its times, in the scenario's units, never decrease from one member to the next.
struct GanttBar {
    double setupFrom;
    double start;
    double end;
    double leave; ///< Later than the end if it blocks.
    double clearUntil;
    int task;
    int job;
};

/// A time that matters to a job.
struct GanttMark {
    enum class Kind { Release, Due, Deadline };
    Kind kind;
    double time;
    int job;
};

struct GanttRow {
    std::string label;
    std::vector<GanttBar> bars;   ///< By start.
    std::vector<GanttMark> marks; ///< By time.
    std::vector<TimeRange> downtime;
    std::vector<TimeRange> lateness; ///< Work after a due time.
    double reach = 0;                ///< The longest time from a bar's `setupFrom` to its `clearUntil`.

    /// The bars that may show in the range; a few at its ends may not.
    std::span<const GanttBar> barsNear(TimeRange range) const;
};

/// A timetable as rows of bars: a row for each processor, or for each job in each cycle.
struct GanttData {
    GanttData(std::shared_ptr<const Timetable> shown, GanttRows rowKind);

    /// Where a task is: its first row, and its position there.
    struct Place {
        int row = none;
        int bar = none;
    };
    /// Which of the things that a legend explains occur.
    struct Features {
        bool setups = false;
        bool blocking = false;
        bool clearTimes = false;
        bool downtime = false;
        bool releases = false;
        bool dueTimes = false;
        bool deadlines = false;
        bool lateness = false;
    };

    const Problem& problem() const { return *timetable->problem; }
    /// The task's first bar, or null if it has none.
    const GanttBar* barOf(int task) const {
        return places[task].row == none ? nullptr : &rows[places[task].row].bars[places[task].bar];
    }

    std::shared_ptr<const Timetable> timetable;
    GanttRows kind;
    std::vector<GanttRow> rows; ///< As the problem's processors or instances.
    std::vector<Place> places;  ///< By task.
    TimeRange extent;           ///< Never empty.
    Features features;
    ScheduleFigures figures;
};

} // namespace switchyard
