#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

// Formats that hold only plain shops. Each throws InputError that names what it would lose.

std::string writeScenarioCsv(const Scenario& scenario);
std::string writeJobShop(const Scenario& scenario);
std::string writeFlexibleShop(const Scenario& scenario);

} // namespace switchyard
