#pragma once

#include "core/control/control_state.hpp"
#include "core/control/step_model.hpp"

namespace switchyard {

/// The state without what is news only once.
ControlState successorOf(const ControlState& state);

/// Makes the forecast the rest of the state's plan, with its breaches and objective.
void adoptForecast(ControlState& state, const StepModel& model, Forecast forecast);

} // namespace switchyard
