#pragma once

#include "core/run/random.hpp"
#include "core/search/budget.hpp"

namespace switchyard {

/// One beam search of that width. It draws its guide at random, so that no two are alike.
using Beam = std::function<void(const Run& run, std::size_t width, Budget& budget, Random& random)>;

/// Spends the run on ever wider beams, on each thread. A beam that is cut short yields nothing, so each is
/// only as wide as the rest of the budget allows, at the pace of the one before.
void widenBeams(const Run& run, double mostWidth, const Beam& beam, const Interlude& interlude);

} // namespace switchyard
