#pragma once

#include "core/model/problem.hpp"

namespace switchyard::milp {

/// A task that some of its modes bring to a processor.
struct Visit {
    int task;
    Time shortest; ///< Of those modes' durations.
    Time longest;
    Time clear;
    bool inEveryMode;
    bool sure; ///< It is in every mode of a task that is on every route.
};

/// By processor, in the order of the tasks.
std::vector<std::vector<Visit>> visitsOf(const Problem& problem);

/// How long after `a` has left the processor, or ended if they are of one instance, `b` may start.
inline Time gapBetween(const Problem& problem, int processor, const Visit& a, const Visit& b) {
    const bool own = problem.tasks[a.task].instance == problem.tasks[b.task].instance;
    return (own ? 0 : a.clear) + problem.setup(processor, a.task, b.task);
}

} // namespace switchyard::milp
