#pragma once

#include "core/search/budget.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// Whether it is a plain shop with fixed routes and no rules of order, and the run is long enough for a
/// population.
bool suitsShopEvolution(const Run& run);

/// Many short rounds of annealing on each thread. As in searchMakespan(), their results fill an elite pool,
/// and later rounds start from a mix of two members. A sum over jobs has deep valleys, one for each choice of
/// who is left to be late, and one long round seldom ends in the best.
void evolveShop(const Run& run, const Sequence& start, const Interlude& interlude);

} // namespace switchyard
