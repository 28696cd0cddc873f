#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// Typical magnitudes of a problem, from which searches take their parameters.
struct Scales {
    double duration; ///< Of a task that takes time, in ticks.
    Cost rate;       ///< What delaying a late instance costs, per tick.

    explicit Scales(const Problem& problem);
};

} // namespace switchyard
