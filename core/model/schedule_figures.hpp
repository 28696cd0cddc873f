#pragma once

#include "core/model/timetable.hpp"

namespace switchyard {

/// What planners judge a schedule by, whatever its objective. Times are in the scenario's units.
struct ScheduleFigures {
    double makespan = 0;
    double meanFlowTime = 0; ///< From an instance's release to its completion.
    double tardiness = 0;    ///< The sum over instances, without weights.
    int lateInstances = 0;
    int dueInstances = 0; ///< Those that have a due time.
    /// By processor, the share of its units' time that is worked. Only the time up to the makespan counts in
    /// which it is open and not unavailable.
    std::vector<double> utilization;
};

ScheduleFigures figuresOf(const Timetable& timetable);

} // namespace switchyard
