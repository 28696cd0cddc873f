#pragma once

#include "core/control/breach.hpp"
#include "core/model/compile.hpp"

namespace switchyard {

/// What the plant does under given routes and orders if nothing else is delayed.
struct Forecast {
    Solution solution;                        ///< Of StepModel::problem(), but for the breaches.
    std::vector<ScheduledOperation> upcoming; ///< What has not started, in the order of events.
    std::vector<Breach> breaches;

    /// Fewer breaches come first, and then a lower cost.
    bool isBetterThan(const Forecast& other) const;
};

/// Some cycles of a scenario at one moment, with what has started fixed.
class StepModel {
public:
    /// The pins of `moment` are what has started, in the order of events.
    StepModel(std::shared_ptr<const Scenario> scenario, const CompileOptions& moment);
    /// With ControlState::families. Its costs leave out the setups before what has started.
    StepModel(std::shared_ptr<const Scenario> scenario, const CompileOptions& moment,
              std::span<const std::optional<std::string>> families);

    const Problem& problem() const { return problem_; }

    /// Follows the max-plus dynamics for the routes, modes and orders of `plan`. What it has outside the
    /// model's cycles, or has started, is skipped. Nothing if the rest is incomplete or waits for itself.
    std::optional<Forecast> forecast(std::span<const ScheduledOperation> plan) const;
    std::optional<Forecast> forecast(const Decisions& decisions) const;

    /// The first cycle that has work left, or whose past can still bind the future.
    int firstLiveCycle(const Solution& solution) const;

private:
    std::optional<Solution> follow(const Decisions& decisions) const;

    Problem problem_;
    Time now_;
    std::vector<int> started_;
};

} // namespace switchyard
