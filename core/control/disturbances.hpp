#pragma once

#include "core/model/scenario.hpp"

#include <cstdint>
#include <span>

namespace switchyard {

/// How random disturbances are drawn.
struct DelayDraw {
    int count = 1;
    std::optional<Decimal> longest; ///< By default, typicalLongestDelay().
    std::uint64_t seed = 1;
};

/// Two thirds of the period (20 minutes on a half-hourly railway) or, without one, the longest duration.
Decimal typicalLongestDelay(const Scenario& scenario);

/// Delays of up to `longest`, each on another operation that takes time, sorted by cycle. Operations that are
/// on every route of their job are taken first, so that the delays do happen. There are fewer than `count`
/// only if the scenario has too few operations. Throws InputError if the scenario has flaws.
std::vector<Disturbance> drawDisturbances(const Scenario& scenario, const DelayDraw& draw);

/// Makes the disturbances a part of the scenario's durations.
void lengthenDurations(Scenario& scenario, std::span<const Disturbance> disturbances);

} // namespace switchyard
