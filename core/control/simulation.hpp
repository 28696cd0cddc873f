#pragma once

#include "core/control/controller.hpp"

namespace switchyard {

using StateHandler = std::function<void(const ControlState&)>;

/// Gathers a run's states into the schedule that was carried out.
class CarriedOut {
public:
    void add(const ControlState& state);
    /// Its notes name each limit that was broken. It has no operations if the run found no plan.
    const Schedule& schedule() const { return schedule_; }
    bool keptAllLimits() const { return keptAllLimits_; }

private:
    Schedule schedule_;
    bool keptAllLimits_ = true;
};

/// Runs the closed loop to its end, and gives the schedule that was carried out. After a stop the plan in
/// hand is carried out. Only delays excuse a broken limit: if the loop cannot keep all limits without them,
/// there is no schedule. Throws InputError for bad input, and std::logic_error if the checker objects to a
/// schedule that claims to keep all limits.
Schedule simulate(const std::shared_ptr<const Scenario>& scenario, const ControlOptions& options,
                  std::span<const Disturbance> disturbances, const std::stop_token& stop = {},
                  const StateHandler& onState = {});

/// The plan that holds when there is no control: the options' start if it is a valid schedule of the whole
/// scenario, or else what the controller does when nothing is delayed.
Schedule undisturbedPlan(const std::shared_ptr<const Scenario>& scenario, const ControlOptions& options,
                         const std::stop_token& stop = {}, const StateHandler& onState = {});

/// What happens if the routes and orders of `plan` hold in spite of the disturbances.
Schedule simulateWithoutControl(const std::shared_ptr<const Scenario>& scenario, Schedule plan, int horizon,
                                std::span<const Disturbance> disturbances, const StateHandler& onState = {});

/// One line on what happened: "IC1/from Haarlem in cycle 0 takes 10 min longer; 2 reordered, 1 rerouted".
std::string summarize(const Scenario& scenario, const ControlState& state);

/// "control saves 120 (35%)", or what it costs.
std::string describeSaving(Cost withControl, Cost withoutControl);

} // namespace switchyard
