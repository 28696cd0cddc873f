#include "core/model/problem_horizon.hpp"

#include "core/model/error.hpp"
#include "core/model/open_time.hpp"
#include "core/model/timing.hpp"

#include <fmt/format.h>

#include <numeric>

namespace switchyard {
namespace {

/// From here on there is no release, window, holiday or overtime.
Time lastIrregularity(const Problem& problem) {
    Time time = 0;
    for (const Problem::Processor& processor : problem.processors)
        if (!processor.unavailable.empty())
            time = std::max(time, processor.unavailable.back().to);
    for (const auto& calendar : problem.calendars)
        time = std::max(time, calendar->repeatsFrom());
    for (const Problem::Task& task : problem.tasks)
        time = std::max(time, task.earliest);
    return time;
}

/// The most that closed time adds to some work, once the calendar only repeats.
double longestClosedWait(const Problem& problem, int calendar, Time work, bool pauses) {
    if (calendar == none || work == 0)
        return 0;
    const OpenTime& open = *problem.calendars[calendar];
    const auto period = static_cast<double>(open.period());
    if (!pauses || open.openPerPeriod() == 0)
        return period;
    const Time periods = work / open.openPerPeriod() + 1;
    return static_cast<double>(periods) * (period - static_cast<double>(open.openPerPeriod()));
}

/// After this long all calendars are in step again.
double jointPeriod(const Problem& problem) {
    Time period = 1;
    for (const Problem::Processor& processor : problem.processors) {
        if (processor.calendar == none)
            continue;
        const Time own = problem.calendars[processor.calendar]->period();
        if (__builtin_mul_overflow(period / std::gcd(period, own), own, &period))
            return std::numeric_limits<double>::infinity();
    }
    return static_cast<double>(period);
}

} // namespace

void requireWithinLimit(double time, std::string_view what) {
    if (time > static_cast<double>(Decimal::limit))
        throw InputError(
            fmt::format("{} {:g}, beyond the limit of {} for a time", what, time, Decimal::limit));
}

/// All tasks one after another, each with its longest wait. A task that a later one can hold back may wait
/// for several calendars to meet, but an idle joint period could be cut out of any schedule.
Time horizonOf(const Problem& problem) {
    const bool isHeldBack = problem.traits.maxWaits || problem.traits.links;
    const double meeting = isHeldBack && problem.traits.calendars ? jointPeriod(problem) : 0;
    double work = 0;
    for (int task = 0; task < problem.taskCount(); ++task) {
        double longest = 0;
        double wait = 0;
        for (const int mode : problem.tasks[task].modes) {
            const Problem::Mode& it = problem.modes[mode];
            longest = std::max(longest, static_cast<double>(it.duration) +
                                            longestClosedWait(problem, it.calendar, it.duration, it.pauses));
            for (const Problem::Use& use : problem.usesOf(mode)) {
                const Problem::Processor& processor = problem.processors[use.processor];
                const Time setup = processor.longestSetup + firstSetup(problem, use.processor, task);
                wait = std::max(wait, static_cast<double>(use.clear + setup) +
                                          longestClosedWait(problem, processor.calendar, setup, true));
            }
        }
        work += longest + wait + meeting;
    }
    for (const Problem::Link& link : problem.links)
        work += static_cast<double>(std::max<Time>(0, link.lag));
    const Time opening = lastIrregularity(problem);
    requireWithinLimit((static_cast<double>(opening) + work) * problem.tick.toDouble(),
                       "the times add up to");
    // Doubles count exactly up to 2^53; past that, allow for their rounding.
    return opening + static_cast<Time>(work < 0x1p53 ? work : work * (1 + 1e-8));
}

} // namespace switchyard
