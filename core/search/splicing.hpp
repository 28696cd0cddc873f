#pragma once

#include "core/run/run.hpp"

namespace switchyard {

/// Offers the run's best solution with a cycle, or all from a cycle on, as `donor` has them, and keeps what
/// helps. Cycles that hardly meet are nearly separate problems, and two searches each get some of them right.
void spliceCycles(const Run& run, const Solution& donor);

} // namespace switchyard
