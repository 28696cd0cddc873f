#pragma once

#include "core/search/shop/makespan_search.hpp"

namespace switchyard {

/// Our variant of tabu search: block moves where they apply, and otherwise a sample of the walk's moves.
void searchTabuTuned(const Run& run, const MakespanSearchOptions& options, const Interlude& interlude);

} // namespace switchyard
