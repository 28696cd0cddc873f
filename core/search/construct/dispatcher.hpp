#pragma once

#include "core/run/random.hpp"
#include "core/search/construct/rules.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// Whether it has only features with which starting one task at a time can never end in a deadlock.
inline bool canDispatch(const Problem& problem) {
    using Traits = Problem::Traits;
    return problem.traits.hasOnly(
        {&Traits::routeChoice, &Traits::modeChoice, &Traits::clearTimes, &Traits::setups,
         &Traits::multiProcessor, &Traits::listedOrder, &Traits::overtakeLimit, &Traits::unavailable,
         &Traits::deadlines, &Traits::startCosts, &Traits::started, &Traits::calendars, &Traits::pauses,
         &Traits::capacities, &Traits::neighbourSetups, &Traits::initialFamilies, &Traits::setupCosts});
}

/// Moves on in time and lets the rule choose for each idle processor, the busiest first. With `random`,
/// processors and tasks are drawn in proportion to their work and priority. It takes no heed of deadlines.
/// Nothing is returned if the past leaves an instance no route, or once `givesUp` says so.
std::optional<Sequence> dispatch(const Problem& problem, const Rule& rule, Random* random = nullptr,
                                 const std::function<bool()>& givesUp = {});

} // namespace switchyard
