#pragma once

#include "core/run/random.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// A point on a path from one solution of a plain shop to another, `share` of the way along. It keeps every
/// order on which the two agree. Both must perform the same tasks.
Sequence relink(const Problem& problem, const Solution& from, const Solution& to, double share,
                Random& random);

} // namespace switchyard
