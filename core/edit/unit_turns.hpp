#pragma once

#include "core/model/timetable.hpp"

namespace switchyard {

struct MovedTask {
    int task;
    double start; ///< Roughly, in ticks.
};

/// Decisions that were changed by hand, made to fit on processors of several units. There the tasks take
/// turns by their starts, which are the timetable's unless they have moved, but none goes before a task that
/// it waits for elsewhere. Routes, modes and the orders on single units stay as they are.
Decisions withUnitsHandedOut(const Timetable& timetable, Decisions decisions,
                             std::span<const MovedTask> moved);

} // namespace switchyard
