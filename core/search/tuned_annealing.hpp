#pragma once

#include "core/search/metropolis.hpp"

namespace switchyard {

/// Our variant of annealing. It takes its temperature from the problem, and fits its cooling to the budget.
void annealTuned(const Run& run, const AnnealingOptions& options, const Interlude& interlude);
void annealTunedFrom(const Run& run, const AnnealingOptions& options, const std::optional<Sequence>& start,
                     const Interlude& interlude);

} // namespace switchyard
