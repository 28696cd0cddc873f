#pragma once

#include "core/model/scenario.hpp"

namespace switchyard::test {

/// The least period for the span, or nothing if no pattern exists. It tries all routes and modes, and every
/// order of events that repeats, and shares no code with the search. It manages about 5 operations, with no
/// release before the cycle's beginning.
std::optional<Decimal> bruteForcePeriod(const Scenario& scenario, int span);

} // namespace switchyard::test
