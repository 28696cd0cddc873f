#pragma once

#include "core/model/decisions.hpp"
#include "core/model/timing.hpp"

namespace switchyard::milp {

/// What a solution says about each thing that a formulation has a column for.
struct Replay {
    Replay(const Problem& replayed, const Solution& given);

    const Problem& problem;
    const Solution& solution;
    std::vector<Time> starts;    ///< By task. One that is off its route gets a plausible time.
    std::vector<int> positions;  ///< By task, its place among all tasks in the order of events.
    std::vector<int> successors; ///< By task, the next on its route, or `none`.
    std::vector<double> values;  ///< Of the columns so far, in ticks from their origins.

    bool performs(int task) const { return solution.decisions.modes[task] != none; }
    bool isBefore(int a, int b) const { return positions[a] < positions[b]; }
    Time end(int task) const {
        return performs(task) ? endOf(problem, solution.decisions.modes[task], starts[task]) : starts[task];
    }
    bool holds(int task, int processor) const {
        return performs(task) && problem.findUse(solution.decisions.modes[task], processor) != nullptr;
    }
    Time completion(int instance) const { return end(solution.decisions.routes[instance].back()); }
    /// Whether instance `a` goes before `b` where they meet on a group of `same_order`.
    bool staysAhead(int group, int a, int b) const;
    /// As positions in the job.
    std::vector<int> route(int instance) const;
    /// The place of the instance's route in a list of routes.
    int routeNumber(int instance, std::span<const std::vector<int>> routes) const;
};

} // namespace switchyard::milp
