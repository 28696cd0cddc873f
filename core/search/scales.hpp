#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// Typical magnitudes of a problem, from which searches take their parameters.
struct Scales {
    double duration; ///< Of a task that takes time, in ticks.
    Cost rate;       ///< What delaying a late instance costs, per tick.

    explicit Scales(const Problem& problem);
};

/// The steep price at which a search may miss deadlines by this much in all.
inline Cost priceOfExcess(const Problem& problem, const Scales& scales, Time excess) {
    constexpr double weight = 30;
    const double overrun = excess > 0 ? static_cast<double>(excess) + scales.duration : 0;
    return weight * problem.instanceCount() * scales.rate * overrun;
}

} // namespace switchyard
