#pragma once

#include "core/control/breach.hpp"
#include "core/control/tally.hpp"

namespace switchyard {

/// How a new plan differs from the one before it.
struct PlanChanges {
    int reordered = 0;                 ///< Pairs of instances that go the other way round on some processor.
    int rerouted = 0;                  ///< Instances that take another route or other processors.
    std::vector<std::string> examples; ///< The first few, in the user's names.
};

/// The closed loop at a moment when its plan changes. It holds all that the next state is made from, and is
/// no larger for the cycles that are over.
struct ControlState {
    enum class Cause {
        Period, ///< The horizon has moved on.
        Delay,  ///< An operation has started that takes longer than was known.
        End,    ///< Everything has started, or no plan was found.
    };
    Cause cause = Cause::Period;
    Decimal now;
    IndexRange cycles; ///< Those that are planned, and the earlier ones that still bind.

    /// For `cycles`, in the order of events. The plant does exactly this until the next state.
    std::vector<ScheduledOperation> plan;
    int started = 0;                       ///< So many operations of the plan have started.
    std::optional<Decimal> nextStep;       ///< What starts before it is committed.
    std::vector<ScheduledOperation> begun; ///< What has started since the previous state.
    std::vector<Disturbance> learnt;       ///< The delays that have come to light since then.

    bool optimized = false;          ///< An algorithm was run for this plan.
    bool stale = false;              ///< A delay has come to light since that last happened.
    Status status = Status::Unknown; ///< Of the plan for `cycles`.
    double seconds = 0;              ///< What it took to make this state.
    PlanChanges changes;
    std::vector<std::string> notes; ///< What the user should hear of now.

    std::vector<Breach> breaches; ///< The plan's.
    std::vector<Breach> conceded; ///< Those that the last optimization could not avoid.
    std::vector<Breach> broken;   ///< Those of the cycles that have been closed since the previous state.
    Tally closed;                 ///< Of the cycles before `cycles`.
    Cost objective = 0;           ///< Of all cycles up to the end of the plan.

    bool disturbed = false; ///< Some delay has come to light. Until then no limit may be broken.
    /// By processor, the family that it is set up for after all that has started. Empty until something has.
    std::vector<std::optional<std::string>> families;
    Cost setupCost = 0; ///< What the setups before all that has started add to the objective.

    std::span<const ScheduledOperation> past() const { return std::span(plan).first(started); }
    std::span<const ScheduledOperation> upcoming() const { return std::span(plan).subspan(started); }
    bool hasFailed() const { return status == Status::Unknown || status == Status::Infeasible; }
};

} // namespace switchyard
