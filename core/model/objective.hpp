#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// What the task's own costs charge for this start.
inline Cost startCost(const Problem& problem, int task, Time start) {
    Cost cost = 0;
    for (const int index : problem.tasks[task].costs) {
        const Problem::StartCost& entry = problem.costs[index];
        if (start > entry.after)
            cost += entry.rate * static_cast<double>(start - entry.after) + entry.penalty;
    }
    return cost;
}

/// The instance's share of the terms that are sums over instances.
inline Cost completionCost(const Problem& problem, int instance, Time completion) {
    const Problem::Instance& it = problem.instances[instance];
    const Problem::Weights& weights = problem.weights;
    Cost cost = weights.completion * static_cast<double>(completion - it.begin);
    if (completion > it.due)
        cost += weights.tardiness * static_cast<double>(completion - it.due) + weights.lateJobs;
    return it.weight * cost;
}

/// The objective's terms for each instance's completion time. Start costs come on top.
Cost termsCost(const Problem& problem, std::span<const Time> completions);

/// Whether `a` is less than `b` by more than rounding noise.
inline bool isCheaper(Cost a, Cost b) {
    return a + 1e-12 * (a < 0 ? -a : a) + 1e-9 < b;
}

/// The least objective value that is possible at or above a lower bound.
Cost roundBoundUp(const Problem& problem, Cost bound);

} // namespace switchyard
