#include "core/model/timing.hpp"

#include "core/model/open_time.hpp"

namespace switchyard::closed_time {
namespace {

Time pastHorizon(const Problem& problem, Time time) {
    return std::max(time, problem.horizon + 1);
}

Time openFrom(const Problem& problem, const Problem::Mode& mode, Time ready) {
    const OpenTime& open = *problem.calendars[mode.calendar];
    const Time start = open.firstFit(ready, mode.pauses ? 1 : mode.duration);
    const bool runsOut =
        start == never || (open.openPerPeriod() == 0 && open.afterWork(start, mode.duration) == never);
    return runsOut ? pastHorizon(problem, ready) : start;
}

} // namespace

Time startFrom(const Problem& problem, int mode, Time ready, Time heldUntil) {
    const Problem::Mode& it = problem.modes[mode];
    for (Time start = ready;;) {
        if (it.calendar != none)
            start = openFrom(problem, it, start);
        if (!problem.traits.unavailable)
            return start;
        const Time tried = start;
        const Time leaves = std::max(heldUntil, endOf(problem, mode, start));
        for (const Problem::Use& use : problem.usesOf(mode)) {
            const std::vector<Problem::Window>& windows = problem.processors[use.processor].unavailable;
            const auto window = std::ranges::upper_bound(windows, tried, {}, &Problem::Window::to);
            if (window != windows.end() && window->from < leaves)
                start = std::max(start, window->to);
        }
        if (start == tried)
            return start;
    }
}

Time afterWork(const Problem& problem, int calendar, Time time, Time work) {
    const Time end = problem.calendars[calendar]->afterWork(time, work);
    return end == never ? pastHorizon(problem, time) + work : end;
}

/// To end at `end` or later, a tick of work must be left for the last tick before it, or for after that.
Time startToEndFrom(const Problem& problem, int mode, Time end) {
    const Problem::Mode& it = problem.modes[mode];
    const OpenTime& open = *problem.calendars[it.calendar];
    if (open.openPerPeriod() == 0 && end > open.repeatsFrom())
        return pastHorizon(problem, end - it.duration);
    return open.beforeWork(end - 1, it.duration - 1);
}

} // namespace switchyard::closed_time
