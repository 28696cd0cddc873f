#pragma once

#include "core/model/problem.hpp"

#include <algorithm>

namespace switchyard {

/// The quotient, rounded down. The divisor is positive.
constexpr Time floorOf(Time dividend, Time divisor) {
    return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}
constexpr Time ceilingOf(Time dividend, Time divisor) {
    return -floorOf(-dividend, divisor);
}

/// So many periods, or ±never / 2 where that is more.
inline Time timesPeriod(int count, Time period) {
    Time product = 0;
    return __builtin_mul_overflow(Time{count}, period, &product) ? (count < 0 ? -never : never) / 2
                                                                 : std::clamp(product, -never / 2, never / 2);
}

} // namespace switchyard
