#pragma once

#include "core/model/problem.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

/// The switching signal of the max-plus system: routes, modes and processor orders.
struct Decisions {
    std::vector<std::vector<int>> routes; ///< By instance, its tasks in order.
    std::vector<int> modes;               ///< By task, an index into Problem::modes; `none` off the route.
    std::vector<std::vector<int>> orders; ///< By processor, its tasks in order.
    /// By processor of several units, the order in which its tasks give them back; they take them as in
    /// `orders`. The k-th unit taken is the (k − capacity)-th given back. If this is empty as a whole, tasks
    /// give back in the order in which they took.
    std::vector<std::vector<int>> returns;

    bool operator==(const Decisions&) const = default;
};

/// Decisions with the earliest times that they allow.
struct Solution {
    Decisions decisions;
    std::vector<Time> starts; ///< By task; meaningless off the routes.
    std::vector<int> events;  ///< The performed tasks by start, ties in an order in which they can happen.
    Cost cost = infiniteCost;
};

/// The decisions under which `events` happen in that order. `modes` is by task. Where a processor has several
/// units, each task takes those that will be free first.
Decisions decisionsFromEvents(const Problem& problem, std::span<const int> events,
                              std::span<const int> modes);

/// The decisions of a schedule with these starts, by task. If it is valid, its times meet all their arcs.
Decisions decisionsFromTimes(const Problem& problem, std::span<const int> events, std::span<const int> modes,
                             std::span<const Time> starts);

/// The task of each operation, or `none` outside the horizon. Throws InputError for an unknown name.
std::vector<int> findTasks(const Problem& problem, std::span<const ScheduledOperation> operations);

/// The routes, modes and orders of a schedule, less what lies outside the horizon.
/// Throws InputError for an unknown name or mode. Whether they are complete is for evaluate() to say.
Decisions decisionsOf(const Problem& problem, const Schedule& schedule);

/// A feasible schedule with the solution's objective and operations.
Schedule scheduleOf(const Problem& problem, const Solution& solution);

} // namespace switchyard
