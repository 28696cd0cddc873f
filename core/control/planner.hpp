#pragma once

#include "core/control/step_model.hpp"
#include "core/solve/solve.hpp"

namespace switchyard {

/// The outcome of the optimization in one control step.
struct Replanned {
    std::optional<Forecast> plan; ///< Nothing unless it is better than the plan in hand.
    Status status = Status::Unknown;
    std::vector<std::string> notes;
};

/// Looks for a better plan than `inHand` within the options' limits, which `conceded` breaches do not bind.
/// It first tries to avoid the others of `breaches`, and else weighs them against each other.
/// With no plan in hand it takes longer if it must, since the plant cannot run without one.
Replanned replan(const StepModel& model, const std::optional<Forecast>& inHand,
                 std::span<const Breach> breaches, std::span<const Breach> conceded, SolveOptions options,
                 const std::stop_token& stop);

} // namespace switchyard
