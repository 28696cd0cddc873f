#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// A time after which no task of an earliest schedule ends. Throws InputError if it is beyond the limit.
Time horizonOf(const Problem& problem);

/// Throws InputError, with `what` before the time, if it is beyond the limit for times.
void requireWithinLimit(double time, std::string_view what);

} // namespace switchyard
