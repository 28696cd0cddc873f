#include "core/edit/retiming.hpp"

#include "core/model/error.hpp"
#include "core/model/weekly_hours.hpp"

#include <fmt/format.h>

namespace switchyard {

Retiming::Retiming(TimeDisplay before, TimeDisplay after)
    : before_(std::move(before)), after_(std::move(after)) {
    if (const std::optional<DateTime> start = before_.dateTimeAt(0); start && after_.hasDates()) {
        shift_ = after_.timeAt(*start);
        changesNumbers_ = shift_ != 0 || before_.unitSeconds() != after_.unitSeconds();
    }
}

Decimal Retiming::length(Decimal time) const {
    if (!changesNumbers_ || before_.unitSeconds() == after_.unitSeconds())
        return time;
    std::int64_t microseconds = 0;
    if (__builtin_mul_overflow(time.millionths(), before_.unitSeconds(), &microseconds) ||
        microseconds % after_.unitSeconds() != 0 ||
        std::abs(microseconds / after_.unitSeconds()) > Decimal::limit * Decimal::scale)
        throw InputError(
            fmt::format("the scenario has a time of {}, which cannot be counted in {} with 6 decimal places",
                        before_.length(time.toDouble()), after_.timeUnit()));
    return Decimal::fromMillionths(microseconds / after_.unitSeconds());
}

void Retiming::apply(Calendar& calendar) const {
    if (!changesNumbers_)
        return;
    // Hours that were entered by weekday keep their origin at the Monday before the start.
    const std::optional<WeeklyHours> hours = enteredHoursOf(calendar, before_);
    if (calendar.period) {
        calendar.period = length(*calendar.period);
        calendar.origin = moment(calendar.origin);
    }
    apply(calendar.open, 0);
    apply(calendar.extra, shift_);
    apply(calendar.closed, shift_);
    if (hours)
        setWeeklyHours(calendar, *hours, after_);
}

void Retiming::apply(Scenario& scenario) const {
    scenario.timeUnit = after_.timeUnit();
    if (after_.hasDates())
        scenario.start = after_.dateTimeAt(0);
    if (!changesNumbers_)
        return;
    for (Calendar& calendar : scenario.calendars)
        apply(calendar);
    for (Processor& processor : scenario.processors)
        apply(processor);
    for (Job& job : scenario.jobs)
        apply(job, hasOneBeginning(scenario) ? shift_ : 0);
    for (Link& link : scenario.links)
        link.lag = length(link.lag);
    scenario.cycles.period = length(scenario.cycles.period);
}

void Retiming::apply(Processor& processor) const {
    apply(processor.unavailable, shift_);
    for (auto& [before, times] : processor.setup)
        for (auto& [after, time] : times)
            time = length(time);
}

void Retiming::apply(Job& job, Decimal shift) const {
    for (Decimal& release : job.release.values) {
        const Decimal moved = release == 0 ? release : length(release) + shift;
        release = release > 0 ? std::max(moved, Decimal()) : moved;
    }
    apply(job.due, shift);
    apply(job.deadline, shift);
    for (Operation& operation : job.operations) {
        for (Mode& mode : operation.modes)
            apply(mode.duration, 0);
        operation.clear = length(operation.clear);
        for (auto& [processor, time] : operation.clearOn)
            time = length(time);
        if (operation.maxWait)
            operation.maxWait = length(*operation.maxWait);
        apply(operation.earliestStart, shift);
        apply(operation.latestStart, shift);
        for (StartCost& cost : operation.costs)
            apply(cost.after, shift);
    }
}

void Retiming::apply(PerCycle& times, Decimal shift) const {
    for (Decimal& time : times.values)
        time = length(time) + shift;
}

void Retiming::apply(std::optional<PerCycle>& times, Decimal shift) const {
    if (times)
        apply(*times, shift);
}

void Retiming::apply(std::vector<Interval>& windows, Decimal shift) const {
    for (Interval& window : windows)
        window = {length(window.from) + shift, length(window.to) + shift};
}

} // namespace switchyard
