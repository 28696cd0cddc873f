#pragma once

#include "core/search/metropolis.hpp"
#include "core/search/shop/makespan_search.hpp"

// The searches as the thesis has them, for its experiments: only the moves of section 7.2 on the whole
// critical forest, and the values of table E.5 for the options that are not given.

namespace switchyard {

/// The user's start, or else the greedy solution.
std::optional<Sequence> publishedStart(const Run& run);

/// Section 7.2. It has no pool.
void searchTabuAsPublished(const Run& run, const MakespanSearchOptions& options, const Interlude& interlude);

/// Section 7.3.
void annealAsPublished(const Run& run, const AnnealingOptions& options, const Interlude& interlude);

} // namespace switchyard
