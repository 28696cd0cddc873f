#pragma once

#include "core/model/scenario.hpp"

#include <set>

namespace switchyard {

/// The version of the format that brought calendars, capacities and the other features of plants.
inline constexpr int plantFormatVersion = 2;

/// The features of version 2 that bear on the scenario's schedules, by the names that messages use.
std::set<std::string_view> plantRulesIn(const Scenario& scenario);
/// Those, and the ones that only change how schedules are shown.
std::set<std::string_view> plantFeaturesIn(const Scenario& scenario);

/// The oldest version that holds the scenario, which is the one that is written.
int formatVersionOf(const Scenario& scenario);

/// What writeScenario() gives, but with this number as its version, whatever it holds.
std::string writeScenarioAsVersion(const Scenario& scenario, int version);

} // namespace switchyard
