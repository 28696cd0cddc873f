#pragma once

#include "core/milp/formulation/builder.hpp"
#include "core/milp/formulation/time_windows.hpp"
#include "core/milp/logic/quine_mccluskey.hpp"

#include <map>

namespace switchyard::milp {

/// A formulation while it is written: what its parts share.
struct Draft {
    /// The start of a task, or the moment at which it leaves its processors.
    struct Event {
        int node; ///< The task, or the task count more for its leaving.
        Expression time;
    };

    /// A step that a route may take from a task.
    struct Step {
        int to;
        Condition when;
    };

    /// An arc that may take no time, and so could be part of a swap in one instant.
    struct InstantArc {
        int from;
        int to;
        Condition when;
    };

    struct TaskTerms {
        Expression start;
        Expression end;
        Expression performed = 1;
        std::vector<Step> steps;
        bool mayBeLast = true;
        std::optional<Event> leave; ///< Only if it can block.
        Expression closedBefore;    ///< The closed time of its mode's calendar from time 0 until its start.
    };

    const Problem& problem;
    const FormulationOptions& options;
    const TimeWindows& windows;
    Formulation& formulation;
    Builder& builder;
    std::vector<std::vector<Visit>> visits;
    std::vector<std::vector<Expression>> holds; ///< Beside `visits`: whether the visit takes place.
    std::vector<TaskTerms> tasks;
    std::vector<Expression> chosen;                       ///< By mode.
    std::vector<Expression> completions;                  ///< By instance.
    std::map<int, std::vector<Expression>> routeBinaries; ///< By instance, where each route has its own.
    std::vector<InstantArc> instantArcs;
    std::map<std::vector<int>, std::vector<Product>> covers; ///< Functions minimized before.

    Event startOf(int task) const { return {task, tasks[task].start}; }
    /// Notes an arc of at least `weight` between two events.
    void noteArc(const Event& from, const Event& to, Time weight, const Condition& when) {
        if (weight == 0 && builder.least(to.time - from.time) <= 0)
            instantArcs.push_back({from.node, to.node, when});
    }
};

// The parts, in the order in which they are written.

/// The choice of routes: fills in `performed`, `steps` and `mayBeLast`.
void addRouting(Draft& draft);
/// Modes, ends, the times along routes and links, leaving, completions and `holds`.
void addTiming(Draft& draft);
/// Orders on processors, with their setups, units and unavailable windows.
void addOrdering(Draft& draft);
/// Ranks of events that fall in one instant.
void addRanks(Draft& draft);
void addObjective(Draft& draft);

} // namespace switchyard::milp
