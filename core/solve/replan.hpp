#pragma once

#include "core/solve/solve.hpp"

// A new plan for a plant that is at work. The scenario may have changed since the plan in force was made: it
// may have other orders, or a breakdown as an unavailable window or as closed time. See also
// plan_comparison.hpp.

namespace switchyard {

/// The moment at which a plan is made anew, and what is known then.
struct Present {
    Decimal now;
    std::vector<Disturbance> overruns;
    std::vector<ScheduledOperation> pins; ///< Of work that has not started; those before `now` are ignored.
    /// Where an overrun or a breakdown rules out a start before `now`, that work is taken to have started as
    /// soon as it could, in the same order. What then falls after `now` is planned anew, whole.
    bool shiftsPast = false;
};

/// Why the work before the present cannot have gone as planned.
struct PastConflict {
    std::string message; ///< The cause and the ways out, in the user's names.
    Decimal since;       ///< The planned start of the first operation at fault. All work before it can stay.
    std::string cause;   ///< The message without what it says of shifting the past.
    bool canShift = false; ///< Present::shiftsPast would mend it.
};

// Each of these throws InputError for a flawed scenario, and if `plan` is none of that scenario.

/// Nothing if all that starts before the present can keep its start. It does not heed `shiftsPast`.
std::optional<PastConflict> findPastConflict(const std::shared_ptr<const Scenario>& scenario,
                                             const Schedule& plan, const Present& present);

/// The conditions under which what starts before the present keeps its mode and start, and nothing else
/// starts before it. Work on orders that the scenario no longer has is left out.
CompileOptions conditionsAt(const std::shared_ptr<const Scenario>& scenario, const Schedule& plan,
                            const Present& present);

/// Solves under those conditions, from `plan` in place of the options' start. It then takes back the changes
/// that gain nothing, and leaves each operation as near to its planned start as the objective and the due
/// times allow. If there is no schedule, the notes say why.
Schedule replan(const std::shared_ptr<const Scenario>& scenario, const Schedule& plan, const Present& present,
                SolveOptions options = {}, const std::stop_token& stop = {},
                const ProgressHandler& onProgress = {});

} // namespace switchyard
