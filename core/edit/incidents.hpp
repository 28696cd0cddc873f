#pragma once

#include "core/edit/marks.hpp"
#include "core/model/validation.hpp"

namespace switchyard {

// What befalls a plan while it is carried out. Each throws InputError with the cause, and then changes
// nothing.

/// A first guess at the present: the clock's time if the plan is under way then, and else a start early in
/// it.
Decimal proposedNow(const Scenario& scenario, const Schedule& plan, DateTime clock);
/// A typed present. "15:30" is on the day of `former`, and "Wed 15:30" in its week.
Decimal parseNow(const Scenario& scenario, std::string_view text, Decimal former);

struct NewOrder {
    std::string like; ///< The job whose operations and routes it takes.
    std::string id;
    Decimal release;
    std::optional<Decimal> due;
    Decimal weight = 1;
};

/// Appends the order as a job. The limits and costs of its operations keep their distance from the release.
/// The other job's deadline, notes and columns are that order's own, and are not copied.
void addOrder(Scenario& scenario, const NewOrder& order);

/// Whether the objective gains from meeting due times.
bool heedsDueTimes(const Scenario& scenario);

/// Replaces the operation's overrun. A delay of 0 removes it.
void setOverrun(std::vector<Disturbance>& overruns, const Disturbance& overrun);
/// The operation's overrun, or 0.
Decimal overrunOf(std::span<const Disturbance> overruns, const ScheduledOperation& operation);

/// Makes the processor unavailable. An operation that has started by `now` cannot make way, so if the
/// breakdown strikes one, that overruns by the working time that is lost instead. Returns that operation.
std::optional<ScheduledOperation> recordBreakdown(Scenario& scenario, std::vector<Disturbance>& overruns,
                                                  const Schedule& plan, Decimal now,
                                                  const std::string& processor, Interval window);

/// The operations that have started and may not pause, but whose overruns take them past the end of their
/// shift.
std::vector<Place> overrunningTheirShift(const Scenario& scenario, const Schedule& plan, Decimal now,
                                         const std::vector<Disturbance>& overruns);

/// The operations whose overrun is likely to be recorded: those under way at `now`, those that have an
/// overrun already, and then those that ended last or start next, `most` in all.
std::vector<ScheduledOperation> overrunCandidates(const Schedule& plan, Decimal now,
                                                  std::span<const Disturbance> overruns, std::size_t most);

} // namespace switchyard
