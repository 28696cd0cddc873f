#pragma once

#include "core/model/validation.hpp"

namespace switchyard {

/// The operations that fit no shift, but could be done if they were pausable.
std::vector<Place> mendedByPausing(const Scenario& scenario);

} // namespace switchyard
