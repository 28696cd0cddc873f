#pragma once

#include "core/edit/map/layout.hpp"
#include "core/model/validation.hpp"

#include <set>

namespace switchyard {

/// A scenario as a metro map: processors are stations, and each job is a line that stops at them.
struct MetroMap {
    struct Station {
        Rect box;
        int hiddenStops = 0; ///< Those of jobs that are not drawn.
        int assists = 0;     ///< The modes that take it along as a crew.

        Point position() const { return {box.centre().x, box.top + metro::titleHeight / 2}; }
    };

    /// One mode of an operation, in a lane of one of its processors.
    struct Stop {
        int job;
        int operation;
        int mode;
        int processor; ///< -1 for a pure delay, which stands between the stations.
        bool leading;  ///< It is the mode's first, through which the line runs.
        Rect lane;
        int heading = 1;     ///< 1 if the line runs through it to the right, -1 if to the left.
        bool begins = false; ///< A route can begin here.
        bool ends = false;

        Point entry() const { return {heading > 0 ? lane.left : lane.right, lane.centre().y}; }
        Point exit() const { return {heading > 0 ? lane.right : lane.left, lane.centre().y}; }
        Rect label() const { return Rect::around(lane.centre(), metro::labelWidth, metro::labelHeight); }
    };

    struct Line {
        enum class Kind {
            Main,        ///< On the job's first route.
            Alternative, ///< On other routes only.
            Mode,        ///< To or from another mode of an operation.
            Unordered,   ///< Between operations that may come in any order.
            Tie,         ///< Between processors that are held at once.
            Link,
        };
        Kind kind;
        int from; ///< A stop.
        int to;
        int link = -1;
        std::vector<Point> points;
    };

    /// What lies at a point. Indices that do not apply are -1.
    struct Hit {
        int station = -1;
        int stop = -1;
        int line = -1;
    };

    std::vector<Station> stations; ///< By processor.
    std::vector<Stop> stops;       ///< Sorted by job, operation and mode.
    std::vector<Line> lines;
    Rect bounds;
    bool narrow = false;  ///< The lanes are too narrow for every stop to have a label.
    bool partial = false; ///< The scenario is too large for all jobs to be drawn.
    int jobsDrawn = 0;
    bool showsRaisedOnly = false; ///< The lines and delays of other jobs are not drawn, and cannot be hit.

    /// The first stop of that mode, or -1.
    int findStop(int job, int operation, int mode = 0) const;
    /// Labels of the `raised` jobs lie over the neighbouring lanes. Lines count within `tolerance`.
    Hit hitAt(Point point, double tolerance, const std::set<int>& raised = {}) const;
    /// The rectangle around all that shows a part, if anything does.
    std::optional<Rect> extentOf(const Place& place) const;
    /// The part of the scenario that a hit stands for.
    std::optional<Place> placeOf(const Hit& hit) const;
};

/// In a draft, the lines of a large map may share tracks, which is quick enough to follow a drag.
enum class MapFinish { Draft, Final };

/// The map of any scenario, finished or not. Stations that would overlap move down. Where there are too many
/// operations to draw, it has the jobs in `focus` that fit, or else the first job.
MetroMap buildMetroMap(const Scenario& scenario, std::span<const Point> positions,
                       const std::set<int>& focus = {}, MapFinish finish = MapFinish::Final);
/// Likewise, for a scenario whose traffic has been counted.
MetroMap buildMetroMap(const Scenario& scenario, const Traffic& traffic, std::span<const Point> positions,
                       const std::set<int>& focus, MapFinish finish);

} // namespace switchyard
