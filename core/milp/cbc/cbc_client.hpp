#pragma once

#include "core/milp/cbc/helper_process.hpp"

namespace switchyard::milp {

/// How the caller follows and steers a search. All are called on its own thread, and any may be empty.
struct SearchObserver {
    StopCheck shouldStop;
    std::function<double()> cutoff; ///< A value that falls is passed on to the running search.
    std::function<void(const CutRound&)> onRound;
    std::function<void(double)> onBound;
    std::function<void(const std::vector<double>&)> onSolution;
    /// A point that was whole within the tolerance but did not bear rounding. CBC drops its node all the
    /// same, so nothing is proved beyond its objective value.
    std::function<void(const std::vector<double>&)> onDropped;
};

struct SearchResult {
    Ending ending = Ending::Interrupted;
    std::vector<double> best; ///< Empty if no solution was found.
    std::vector<CutRound> rounds;
    std::vector<Cut> cuts; ///< Only with SearchOptions::relaxOnly.
};

/// Solves in a helper process, an idle one if there is one. Returns within about 50 ms of a stop: a helper
/// that does not answer by then is killed. Any number of threads may call it. Throws HelperError.
SearchResult searchWithCbc(const SearchRequest& request, const SearchObserver& observer = {});

/// The part of each node, or nothing if METIS fails or is stopped. Throws HelperError.
std::vector<int> cutGraph(const CutRequest& request, const StopCheck& shouldStop = {});

/// The process ids of the helpers that wait for their next request.
std::vector<pid_t> idleHelpers();

} // namespace switchyard::milp
