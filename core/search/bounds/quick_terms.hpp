#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// The part of quickLowerBound() for the terms that are no sums over instances or tasks. A better bound on
/// those sums can be added to it.
Cost quickBoundBesideSums(const Problem& problem);

} // namespace switchyard
