#pragma once

#include "core/model/gantt_data.hpp"

namespace switchyard {

/// A timetable as lines of place against time, along the way of one job.
/// Processors whose `view` has the same "station" are one place, and so are an operation's alternatives.
/// Distance is that job's time to get there when nothing holds it up.
struct TimeDistance {
    TimeDistance(std::shared_ptr<const Timetable> shown, int alongJob);

    struct Station {
        std::string name;
        double position; ///< From 0 at the first station to 1 at the last.
    };
    /// A stay at a station, or a run to the next one. Times are in the scenario's units.
    struct Segment {
        int task;
        double from;
        double to;
        double fromPosition;
        double toPosition;
        bool beginsLine; ///< The job enters the diagram here.
    };

    std::shared_ptr<const Timetable> timetable;
    int along;
    std::vector<Station> stations; ///< By position.
    std::vector<Segment> segments; ///< Each instance's in order.
    TimeRange extent;              ///< Of the segments; never empty.
};

/// Whether some processor's `view` names its station, so that the scenario is best seen in such a diagram.
bool hasStations(const Scenario& scenario);
/// The first of the jobs with the longest way.
int jobWithLongestWay(const Scenario& scenario);
/// Likewise, among the ways on which jobs meet at least half as often as on the busiest.
int jobWithMainWay(const Scenario& scenario);

} // namespace switchyard
