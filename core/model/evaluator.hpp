#pragma once

#include "core/model/event_graph.hpp"

namespace switchyard {

/// Times that keep every rule, except that they miss deadlines or latest starts. They are no schedule.
struct Miss {
    Solution solution;
    Time excess; ///< The sum of the times by which they do.
};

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
    std::shared_ptr<const Miss> miss; ///< Null unless limits are all that is broken.
};

/// Either a solution or a conflict.
struct Evaluation {
    std::optional<Solution> solution;
    std::optional<Conflict> conflict;
};

/// The least solution of x = A(v) ⊗ x ⊕ b, with starts moved past closed time and unavailable windows.
Evaluation evaluate(const Problem& problem, Decisions decisions);

} // namespace switchyard
