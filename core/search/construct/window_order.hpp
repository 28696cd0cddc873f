#pragma once

#include "core/search/sequence.hpp"

namespace switchyard {

/// The sequence's routes and modes, with each instance stretched evenly over the time that the longest one
/// needs, and the processors serving in the order that results. Unlike a dispatching rule it lets a processor
/// wait, which is what instances with hardly any slack need. For plain shops without rules of order.
Sequence orderByWindows(const Problem& problem, Sequence sequence);

} // namespace switchyard
