#pragma once

#include "core/model/timing.hpp"

namespace switchyard::milp {

/// A task that some of its modes bring to a processor.
struct Visit {
    int task;
    Time shortest; ///< Of those modes' durations.
    Time longest;
    Time clear;
    bool inEveryMode;
    bool sure;           ///< It is in every mode of a task that is on every route.
    bool pauses = false; ///< In some of those modes, and then takes longer.
    int leastUnits = 1;
    int mostUnits = 1;
};

/// By processor, in the order of the tasks.
std::vector<std::vector<Visit>> visitsOf(const Problem& problem);

/// How long after `a` has left the processor, or ended if they are of one instance, `b` may start at the
/// soonest, whatever comes between them.
inline Time gapBetween(const Problem& problem, int processor, const Visit& a, const Visit& b) {
    const bool own = problem.tasks[a.task].instance == problem.tasks[b.task].instance;
    return (own ? 0 : a.clear) + setupBetween(problem, processor, a.task, b.task, false);
}

/// Whether the two never hold the processor together.
inline bool excludeEachOther(const Problem& problem, int processor, const Visit& a, const Visit& b) {
    return a.leastUnits > problem.processors[processor].capacity - b.leastUnits ||
           problem.tasks[a.task].instance == problem.tasks[b.task].instance;
}

/// How long after the start of `a`, if that goes first, `b` may start at the soonest.
inline Time distanceBetween(const Problem& problem, int processor, const Visit& a, const Visit& b) {
    return excludeEachOther(problem, processor, a, b) ? a.shortest + gapBetween(problem, processor, a, b) : 0;
}

} // namespace switchyard::milp
