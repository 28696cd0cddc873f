#pragma once

#include "core/run/run.hpp"

namespace switchyard {

/// The `auto` algorithm: the heuristic that suits the problem, beside whatever can prove its result.
void solveAutomatically(const Run& run);

} // namespace switchyard
