#pragma once

#include "core/model/event_graph.hpp"

namespace switchyard {

/// Why decisions have no schedule.
struct Conflict {
    enum class Kind {
        Decisions, ///< They are incomplete, or break a rule of order.
        Circuit,   ///< The tasks of `chain` wait for each other.
        TooLate,   ///< `chain` pushes `task` past its latest start or its instance's deadline.
    };
    Kind kind;
    std::string message; ///< The whole cause, in the user's names.
    std::vector<Arc> chain;
    int task = none;
};

/// Either a solution or a conflict.
struct Evaluation {
    std::optional<Solution> solution;
    std::optional<Conflict> conflict;
};

/// The least solution of x = A(v) ⊗ x ⊕ b, with starts moved past closed time and unavailable windows.
Evaluation evaluate(const Problem& problem, Decisions decisions);

} // namespace switchyard
