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
Cost completionCost(const Problem& problem, int instance, Time completion);

/// The objective's terms for each instance's completion time. Start costs and setups come on top.
Cost termsCost(const Problem& problem, std::span<const Time> completions);

/// One term's part of termsCost().
Cost termCost(const Problem& problem, Term term, std::span<const Time> completions);

/// What the setup of a task costs after its neighbour `previous`, which is `none` for the first.
Cost setupCost(const Problem& problem, int processor, int previous, int task);

/// What the setups between neighbours cost, for the order of each processor.
Cost setupsCost(const Problem& problem, std::span<const std::vector<int>> orders);

/// Whether termsCost() is the sum of the instances' completionCost().
bool isSumOverInstances(const Problem& problem);

/// By instance, the latest completion that makes no term dearer, if all move at once. A completion of −never
/// stands for an instance that is left out.
void findCostlessCompletions(const Problem& problem, std::span<const Time> completions,
                             std::vector<Time>& latest);

/// Replaces `instances` by those whose earlier completion could lower one of the objective's terms.
void listCostlyInstances(const Problem& problem, std::span<const Time> completions,
                         std::vector<int>& instances);

/// The latest start that makes none of the task's own costs dearer than at `start`.
Time costlessStart(const Problem& problem, int task, Time start);

/// Whether `a` is less than `b` by more than rounding noise.
inline bool isCheaper(Cost a, Cost b) {
    return a + 1e-12 * (a < 0 ? -a : a) + 1e-9 < b;
}

/// The least objective value that is possible at or above a lower bound.
Cost roundBoundUp(const Problem& problem, Cost bound);

} // namespace switchyard
