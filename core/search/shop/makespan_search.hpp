#pragma once

#include "core/search/budget.hpp"

namespace switchyard {

/// Each is taken from the problem and the budget where it is not given.
struct MakespanSearchOptions {
    std::optional<int> tenure;
    std::optional<std::int64_t>
        backtrackAfter;                       ///< Steps without gain, before going back to this start's best.
    std::optional<std::int64_t> restartAfter; ///< Steps without gain, before a new start.
    std::optional<int> poolSize;
};

/// Runs a BlockSearch on each thread. They restart from points between the members of a shared elite pool:
/// tabu search with path relinking, after Peng, Lü and Cheng. Good schedules share most of their orders, so
/// such a point is nearly as good as its parents, and yet in another valley.
void searchMakespan(const Run& run, const MakespanSearchOptions& options, const Interlude& interlude);

} // namespace switchyard
