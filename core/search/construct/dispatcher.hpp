#pragma once

#include "core/run/random.hpp"
#include "core/search/construct/rules.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// Whether starting one task at a time can never end in a deadlock.
inline bool canDispatch(const Problem& problem) {
    return !problem.traits.blocking && !problem.traits.sameOrder && !problem.traits.links;
}

/// Moves on in time and lets the rule choose for each idle processor, the busiest first. With `random`,
/// processors and tasks are drawn in proportion to their work and priority. It takes no heed of deadlines.
/// Nothing is returned if the past leaves an instance no route, or once `givesUp` says so.
std::optional<Sequence> dispatch(const Problem& problem, const Rule& rule, Random* random = nullptr,
                                 const std::function<bool()>& givesUp = {});

} // namespace switchyard
