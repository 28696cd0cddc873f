#pragma once

#include "core/search/budget.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

struct SideResult {
    Cost cost;   ///< The best that it knew at the end.
    Time excess; ///< Of its nearest miss; 0 if it has a schedule.
    bool holds;  ///< False if it ended early, since a schedule costs more in the run's own problem or fails
                 ///< there.
};

/// The run's best schedule or else its nearest miss. It is null if there is neither.
std::shared_ptr<const Solution> bestOrNearest(const Run& run);
/// The same as a sequence, or else `fallback`.
Sequence bestOrNearest(const Run& run, const Sequence& fallback);

/// Calls `search` with a run that has an incumbent of its own, and so sees nothing that others find
/// meanwhile. It begins with `start`, which may be null, and hands its own schedules and bounds back.
/// `problem` is the run's own, or a relaxation with the same tasks and modes. The search is to call the
/// interlude that it gets, which ends it once the run is proved.
SideResult runAside(const Run& run, const Problem& problem, const std::shared_ptr<const Solution>& start,
                    const std::function<void(const Run&, const Interlude&)>& search);

/// A copy that ends after a share of what is left of the iterations or, without such a limit, of the time.
Run shareOf(const Run& run, double share);

} // namespace switchyard
