#pragma once

#include "core/model/decisions.hpp"
#include "core/model/timing.hpp"

namespace switchyard {

/// A schedule by task number, together with its problem: what views draw and analyse.
struct Timetable {
    std::shared_ptr<const Problem> problem;
    Solution solution;
    bool isPattern = false;  ///< Its cycles are alike, and repeat for ever at the problem's period.
    std::optional<int> span; ///< Of a pattern, as in Schedule.

    Time start(int task) const { return solution.starts[task]; }
    Time end(int task) const { return endOf(*problem, solution.decisions.modes[task], start(task)); }
    bool isPerformed(int task) const { return solution.decisions.modes[task] != none; }
};

/// The schedule at its own times, which need not be the earliest. Throws InputError for an unknown name.
Timetable timetableOf(std::shared_ptr<const Problem> problem, const Schedule& schedule);

} // namespace switchyard
