#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

// Cells that hold one value for all of an operation's processors, or one for each as in "M1: 2; M2: 3".

std::string showClearTimes(const Scenario& scenario, const Operation& operation);
void readClearTimes(const Scenario& scenario, Operation& operation, std::string_view text);

std::string showDemand(const UnitDemand& demand);
/// One number above 1 is meant for those of the `held` processors that have several units, if any has.
UnitDemand readDemand(const Scenario& scenario, const std::vector<std::string>& held, std::string_view text);

} // namespace switchyard
