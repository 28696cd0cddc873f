#pragma once

#include "core/model/validation.hpp"

namespace switchyard {

/// The operations that fit no shift, but could be done if they were pausable.
std::vector<Place> mendedByPausing(const Scenario& scenario);
/// It skips those that the scenario no longer has.
void makePausable(Scenario& scenario, std::span<const Place> operations);

} // namespace switchyard
