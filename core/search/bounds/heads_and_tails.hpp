#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// What each instance needs by itself, on its best route and in its quickest modes.
struct HeadsAndTails {
    std::vector<Time> heads; ///< By task, its earliest start if it is performed.
    std::vector<Time> tails; ///< By task, the least time from its end to the completion of its instance.
    std::vector<Time> completions; ///< By instance.
    Cost startCosts = 0;           ///< The least that the tasks' own costs come to.

    explicit HeadsAndTails(const Problem& problem);
};

} // namespace switchyard
