#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

/// The scenario without what cannot affect a schedule: names, descriptions, view data, the jobs' own columns,
/// the start and the time unit.
Scenario meaningOf(Scenario scenario);

/// Whether the scenarios differ only in what cannot affect a schedule.
bool haveSameMeaning(const Scenario& a, const Scenario& b);

} // namespace switchyard
