#pragma once

#include "core/control/control_state.hpp"

// A step's problem lacks the cycles that have been closed, so tasks may be neighbours in it that never were
// in the plant. The setups that have been made are therefore counted as work starts, and are left out of the
// problem.

namespace switchyard {

/// Counts the setups before an operation that starts, and notes its family on its processors.
void recordSetups(const Scenario& scenario, const ScheduledOperation& operation, ControlState& state);

/// Takes the setups before started tasks out of the problem, and lets each processor go on from the family
/// that it is set up for.
void dropPastSetups(Problem& problem, std::span<const std::optional<std::string>> families);

} // namespace switchyard
