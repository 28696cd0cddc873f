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
    std::uint8_t lanes = 1; ///< In a row with lanes, a bit for each that it fills.
    double setup = 0;       ///< The open time from `setupFrom` to `start`.
};

/// From `time` on, that many units of a processor are held.
struct GanttLoad {
    double time;
    int units;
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
    int capacity = 1;
    std::vector<GanttLoad> load; ///< By time, where the units are too many for lanes.

    static constexpr int mostLanes = 8;
    bool showsLoad() const { return capacity > mostLanes; }
    /// One for each unit, unless the row shows the load.
    int laneCount() const { return showsLoad() ? 1 : capacity; }
    /// The units held at that time, if the row shows the load.
    int loadAt(double time) const;

    /// The bars that may show in the range; a few at its ends may not.
    std::span<const GanttBar> barsNear(TimeRange range) const;
    /// The bar of a task that starts then, or null.
    const GanttBar* findBar(int task, double start) const;
};

/// A timetable as rows of bars: a row for each processor, or for each job in each cycle.
struct GanttData {
    GanttData(std::shared_ptr<const Timetable> shown, GanttRows rowKind);

    /// Where a task is: its first row of those with the fewest units, and its position there.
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
        bool closedTime = false;
        bool pauses = false;
    };

    /// The chart is cut from a pattern that repeats for ever: as a rule, one period from time 0 on.
    struct Fold {
        double period;
        int cycle; ///< The problem's cycle that begins at 0.
    };

    /// How many periods before the one on show the task's cycle began. 0 unless the chart is folded.
    int offsetOf(int task) const { return fold ? fold->cycle - problem().instanceOf(task).cycle : 0; }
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
    std::optional<Fold> fold;
};

} // namespace switchyard
