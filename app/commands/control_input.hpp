#pragma once

#include "app/cli/command.hpp"
#include "core/control/controller.hpp"

namespace switchyard {

/// The options of a closed loop, besides solveOptionList().
Options controlOptionList();
ControlOptions readControlOptions(const Arguments& arguments, const Scenario& scenario);
/// Those of --disturbances, and then those that --random-delays draws.
std::vector<Disturbance> readAndDrawDisturbances(const Arguments& arguments, const Scenario& scenario);

} // namespace switchyard
