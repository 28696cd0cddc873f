#pragma once

#include "core/control/disturbances.hpp"
#include "core/control/horizon.hpp"
#include "core/control/step_model.hpp"
#include "core/solve/solve.hpp"

namespace switchyard {

struct ControlOptions {
    int horizon = 3;   ///< N_p, in cycles.
    bool react = true; ///< Also step as soon as a delay is known, and not only at each period.
    /// Its limits are those of each step. Its start is the plan with which new cycles enter the horizon.
    SolveOptions solve{.timeLimit = 1};
};

/// Model predictive control of a plant that suffers disturbances. Each state follows from the one before it
/// alone, so a run can be taken up from any of its states, with other disturbances in what is yet to start.
class Controller {
public:
    /// Throws InputError for a flawed scenario, disturbance or option.
    Controller(std::shared_ptr<const Scenario> scenario, ControlOptions options,
               std::span<const Disturbance> disturbances);
    /// No control: the routes and orders of `plan` hold whatever happens. Throws InputError likewise.
    static Controller keeping(Schedule plan, std::shared_ptr<const Scenario> scenario, int horizon,
                              std::span<const Disturbance> disturbances);

    /// The first plan. After a stop, this and the next states keep any plan that they have.
    ControlState begin(const std::stop_token& stop = {}) const;
    /// Carries out the plan until the next step or delay. `previous` must not be the end.
    ControlState next(const ControlState& previous, const std::stop_token& stop = {}) const;

private:
    friend class SteppedController;
    using Plan = std::vector<ScheduledOperation>;

    std::optional<Disturbance> disturbanceOf(const ScheduledOperation& operation) const;
    StepModel modelOf(const ControlState& state) const;
    void carryOut(ControlState& state, int until) const;
    bool closeCycles(ControlState& state) const;
    Plan givenPlanFor(IndexRange cycles) const;
    std::optional<Forecast> planInHand(const StepModel& model, const ControlState& state,
                                       IndexRange added) const;
    void step(ControlState& state, int leastEndCycle, const std::stop_token& stop) const;
    void optimize(ControlState& state, const StepModel& model, std::optional<Forecast>& plan,
                  IndexRange added, const std::stop_token& stop) const;
    void announce(ControlState& state, Clock::time_point began) const;

    std::shared_ptr<const Scenario> scenario_;
    ControlOptions options_;
    Horizon horizon_;
    bool optimizes_ = true;
    Plan given_;                                 ///< The options' start.
    std::vector<std::vector<int>> givenByCycle_; ///< Positions in it.
    DelayTable delays_;
    bool isStepped_ = false;            ///< Its user says when the first step is.
    std::vector<Disturbance> foreseen_; ///< Known before their operations start.
};

} // namespace switchyard
