#pragma once

#include "core/model/decisions.hpp"

namespace switchyard {

/// Decisions in their most compact form: tasks in an order in which they can happen, and their modes.
struct Sequence {
    std::vector<int> events;
    std::vector<int> modes; ///< By task; `none` off the routes.

    Decisions decisions(const Problem& problem) const { return decisionsFromEvents(problem, events, modes); }
};

inline Sequence sequenceOf(const Solution& solution) {
    return {solution.events, solution.decisions.modes};
}

} // namespace switchyard
