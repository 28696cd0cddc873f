#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

#include <cstdint>
#include <span>

namespace switchyard {

/// The sum of the delays of each operation in each cycle.
class DelayTable {
public:
    explicit DelayTable(std::span<const Disturbance> disturbances);

    Decimal of(const ScheduledOperation& operation) const;

private:
    std::map<std::tuple<int, std::string, std::string>, Decimal, std::less<>> delays_;
};

/// The list with `disturbance` in place of all others of its operation and cycle. A delay of 0 just drops
/// them.
std::vector<Disturbance> withDisturbance(std::vector<Disturbance> disturbances,
                                         const Disturbance& disturbance);

/// "IC1/from Haarlem in cycle 0 takes 10 min longer"
std::string describe(const Scenario& scenario, const Disturbance& disturbance);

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
