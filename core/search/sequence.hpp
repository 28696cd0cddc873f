#pragma once

#include "core/model/decisions.hpp"

namespace switchyard {

/// Decisions in their most compact form: tasks in an order in which they can happen, and their modes.
struct Sequence {
    std::vector<int> events;
    std::vector<int> modes; ///< By task; `none` off the routes.
    /// By task, if known. They only tell who takes over whose units, where a processor has several.
    std::vector<Time> starts;

    Decisions decisions(const Problem& problem) const {
        return starts.empty() ? decisionsFromEvents(problem, events, modes)
                              : decisionsFromTimes(problem, events, modes, starts);
    }
};

inline Sequence sequenceOf(const Solution& solution) {
    const bool passesUnits = !solution.decisions.returns.empty();
    return {solution.events, solution.decisions.modes, passesUnits ? solution.starts : std::vector<Time>()};
}

} // namespace switchyard
