#include "core/model/closed_spans.hpp"

#include "core/model/open_time.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

/// The whole ticks that cover the range.
Problem::Window ticksAround(const Problem& problem, TimeRange range) {
    const auto ticks = [&](double time) {
        constexpr double farthest = static_cast<double>(never) / 4;
        return std::clamp(time / problem.toUnits(1), -farthest, farthest);
    };
    return {static_cast<Time>(std::floor(ticks(range.from))), static_cast<Time>(std::ceil(ticks(range.to)))};
}

} // namespace

std::vector<TimeRange> spansClosedInAll(const Problem& problem, std::span<const int> calendars,
                                        TimeRange range, std::size_t most) {
    // Shifts that take turns leave no gap, so the spans alone would not end the walk.
    constexpr std::size_t mostStretchesPerSpan = 8;
    std::vector<TimeRange> spans;
    auto [time, end] = ticksAround(problem, range);
    for (std::size_t steps = 0; time < end && spans.size() < most && steps < most * mostStretchesPerSpan;
         ++steps) {
        Problem::Window next{never, never};
        for (const int calendar : calendars) {
            const Problem::Window open = problem.calendars[calendar]->stretchFrom(time);
            if (std::pair(open.from, -open.to) < std::pair(next.from, -next.to))
                next = open;
        }
        const TimeRange closed{std::max(range.from, problem.toUnits(time)),
                               std::min(range.to, problem.toUnits(next.from))};
        if (closed.length() > 0)
            spans.push_back(closed);
        time = next.to;
    }
    return spans;
}

std::vector<TimeRange> closedSpans(const Problem& problem, int processor, TimeRange range, std::size_t most) {
    const int calendar = problem.processors[processor].calendar;
    return calendar == none ? std::vector<TimeRange>()
                            : spansClosedInAll(problem, {&calendar, 1}, range, most);
}

std::vector<TimeRange> pausesOf(const Timetable& timetable, int task, TimeRange range, std::size_t most) {
    const Problem& problem = *timetable.problem;
    const Problem::Mode& mode = problem.modes[timetable.solution.decisions.modes[task]];
    if (!mode.pauses)
        return {};
    const TimeRange held{std::max(range.from, problem.toUnits(timetable.start(task))),
                         std::min(range.to, problem.toUnits(timetable.end(task)))};
    return spansClosedInAll(problem, {&mode.calendar, 1}, held, most);
}

std::vector<TimeRange> plantClosedSpans(const Problem& problem, TimeRange range, std::size_t most) {
    std::vector<int> calendars;
    for (const Problem::Processor& processor : problem.processors)
        if (processor.calendar != none && std::ranges::count(calendars, processor.calendar) == 0)
            calendars.push_back(processor.calendar);
    return calendars.empty() ? std::vector<TimeRange>() : spansClosedInAll(problem, calendars, range, most);
}

double closedShare(const Problem& problem, int processor, TimeRange range) {
    const int calendar = problem.processors[processor].calendar;
    const auto [from, to] = ticksAround(problem, range);
    if (calendar == none || from >= to)
        return 0;
    return 1 - static_cast<double>(problem.calendars[calendar]->openBetween(from, to)) /
                   static_cast<double>(to - from);
}

} // namespace switchyard
