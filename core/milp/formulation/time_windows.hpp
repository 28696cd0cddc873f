#pragma once

#include "core/milp/formulation/visits.hpp"

#include <functional>

namespace switchyard::milp {

/// When each task can start, if it is performed, in an earliest schedule that costs at most a cutoff.
struct TimeWindows {
    std::vector<Time> earliest;
    std::vector<Time> latest;
    std::vector<Time> tail;         ///< By task, the least work after it on its route.
    std::vector<bool> possible;     ///< By task. If not, its window means nothing.
    std::vector<Time> earliestDone; ///< By instance.
    std::vector<Time> latestDone;
    bool feasible = true; ///< If not, no such schedule exists, and the windows are only well formed.

    /// Whether they and the rules of order let `a` go before `b` on the processor.
    bool allowOrder(const Problem& problem, int processor, const Visit& a, const Visit& b) const {
        return earliest[a.task] + distanceBetween(problem, processor, a, b) <= latest[b.task] &&
               !problem.mustPrecede(processor, b.task, a.task);
    }
    Time begin() const;
    Time span() const;
};

/// Throws Interrupted if `shouldStop` says so.
TimeWindows computeWindows(const Problem& problem, Cost cutoff, const std::function<bool()>& shouldStop = {});

/// The least cost of any schedule within the windows.
Cost leastCost(const Problem& problem, const TimeWindows& windows);

} // namespace switchyard::milp
