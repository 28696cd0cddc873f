#pragma once

#include "core/run/run.hpp"

namespace switchyard {

/// A run's first schedule is finished even when the time is up; no other is. After the user's Stop it is
/// finished only where that takes a moment.
inline bool givesUpConstruction(const Run& run) {
    constexpr int tasksOfAMoment = 200'000;
    return run.shouldStop() &&
           (run.incumbent.best() || (run.stop.stop_requested() && run.problem.taskCount() > tasksOfAMoment));
}

} // namespace switchyard
