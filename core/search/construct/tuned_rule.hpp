#pragma once

#include "core/run/run.hpp"

namespace switchyard {

/// Dispatches again and again, and climbs towards the rule that suits this very problem. The rule weighs a
/// job's weight, slack and work, and a task's duration, setup and pauses, much as apparent tardiness cost
/// does (Vepsalainen and Morton; Lee, Bhaskaran and Pinedo). On a large plant that gains far more than as
/// many small moves. A step is one schedule. The problem must be one that canDispatch().
void tuneRule(const Run& run);

} // namespace switchyard
