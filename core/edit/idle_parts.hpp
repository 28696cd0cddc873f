#pragma once

#include "core/model/validation.hpp"

namespace switchyard {

/// The links that can never bind and the modes that can never be chosen, in a valid scenario.
std::vector<Flaw> findIdleParts(const Scenario& scenario);

} // namespace switchyard
