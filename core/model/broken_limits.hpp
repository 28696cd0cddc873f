#pragma once

#include "core/model/decisions.hpp"

namespace switchyard {

/// A latest start that a task misses, or a deadline that the last task of an instance misses.
struct BrokenLimit {
    int task;
    bool isDeadline;
    Time limit;
    Time reached;

    Time excess() const { return reached - limit; }
};

/// The latest starts in the order of the events, and then the deadlines.
std::vector<BrokenLimit> findBrokenLimits(const Problem& problem, const Solution& solution);

/// For the user: that the solution is invalid, and the limits that it misses most.
std::string describeNearestMiss(const Problem& problem, const Solution& solution);

} // namespace switchyard
