#pragma once

#include "core/model/compile.hpp"

namespace switchyard {

// What a schedule may claim when no solver has just proved it: one that was changed by hand, read from a
// file, or taken away from the conditions that it was solved under.

/// Whether the conditions rule out schedules that the scenario allows, so that the best under them need not
/// be optimal.
bool narrowsChoice(const CompileOptions& conditions);

/// Whether a bound that was proved under the first conditions holds under the second.
bool boundCarriesOver(const CompileOptions& proved, const CompileOptions& wanted);

/// Gives a valid schedule a bound that was proved elsewhere, and the status that follows. A schedule below
/// the bound disproves it: the bound is dropped, with a note.
void adoptBound(Schedule& schedule, std::optional<double> bound);

/// The schedule with only those claims that hold for the scenario itself, as a file must have them.
Schedule withoutNarrowClaims(Schedule schedule, const CompileOptions& conditions);

/// A schedule from elsewhere, with the checker's objective. Throws InputError if the checker objects.
Schedule checkedSchedule(const Scenario& scenario, Schedule schedule,
                         std::span<const Disturbance> disturbances);

} // namespace switchyard
