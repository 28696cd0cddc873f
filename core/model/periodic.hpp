#pragma once

#include "core/model/compile.hpp"
#include "core/model/timetable.hpp"

#include <memory>

namespace switchyard {

/// The scenario as a pattern sees it: with this period, and without calendars and unavailable windows.
Scenario atPeriod(Scenario scenario, Decimal period);

/// The scenario whose rules the schedule keeps: the given one, unless the schedule has a period of its own.
std::shared_ptr<const Scenario> scenarioFor(std::shared_ptr<const Scenario> scenario,
                                            const Schedule& schedule);

/// The schedule at its own times, in the problem of that scenario. Throws InputError for an unknown name.
std::shared_ptr<const Timetable> timetableFor(std::shared_ptr<const Scenario> scenario,
                                              const Schedule& schedule,
                                              const CompileOptions& conditions = {});

} // namespace switchyard
