#pragma once

#include "core/search/budget.hpp"

namespace switchyard {

/// A brief search, for an exact method to start from. It takes a fifth of the time left at most.
void warmStart(const Run& run);

/// The heuristic that suits the problem best, with its default settings.
void searchBySuitedHeuristic(const Run& run, const Interlude& interlude = {});

} // namespace switchyard
