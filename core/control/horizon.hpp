#pragma once

#include "core/control/control_state.hpp"

namespace switchyard {

/// When the controller steps, and which cycles it then takes on.
class Horizon {
public:
    struct Step {
        Decimal time;
        int started;      ///< So many operations of the plan have started by then.
        int endCycle = 0; ///< The step must take on at least the cycles before this one.
    };

    /// `length` is N_p. In a `fixedPlan`, operations may wait for those of any later cycle.
    Horizon(const Scenario& scenario, int length, std::span<const ScheduledOperation> fixedPlan = {});

    /// The step after this state if no delay comes first, or nothing if its plan holds to the end.
    std::optional<Step> nextStep(const ControlState& state) const;
    /// One past the last cycle that a step takes on, given the plan so far.
    int endCycle(const ControlState& state) const;
    /// Whether every cycle that the operation could have to wait for is within the state's horizon.
    bool mayStart(const ControlState& state, const ScheduledOperation& operation) const {
        return reach_[operation.cycle] < state.cycles.last;
    }
    /// Whether the backlog keeps the state's horizon short of N_p periods ahead.
    bool isHeldBack(const ControlState& state) const { return state.cycles.last < wantedEnd(state); }

private:
    /// When the last job of a cycle begins, and when its last operation does.
    struct Outlook {
        std::optional<Decimal> allBegun;
        Decimal allStarted;
    };

    static std::map<int, Outlook> unfinishedCycles(const ControlState& state);
    std::int64_t periodAt(Decimal time) const;
    int wantedEnd(const ControlState& state) const;
    std::optional<Step> regularStep(const ControlState& state) const;

    int count_;
    Decimal period_;
    int length_;
    std::vector<int> reach_; ///< By cycle, the last one that its operations may have to wait for.
    std::int64_t mostUnfinished_;
};

} // namespace switchyard
