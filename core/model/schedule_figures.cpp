#include "core/model/schedule_figures.hpp"

#include "core/model/closed_spans.hpp"
#include "core/model/open_time.hpp"

#include <cmath>
#include <set>

namespace switchyard {
namespace {

/// Its own calendar. A crew without one works whenever one of its machines does. Empty if it is always open.
std::vector<int> calendarsToWorkBy(const Timetable& timetable, int processor) {
    const Problem& problem = *timetable.problem;
    if (const int own = problem.processors[processor].calendar; own != none)
        return {own};
    std::set<int> calendars;
    for (const int task : timetable.solution.decisions.orders[processor]) {
        const int calendar = problem.modes[timetable.solution.decisions.modes[task]].calendar;
        if (calendar == none)
            return {};
        calendars.insert(calendar);
    }
    return {calendars.begin(), calendars.end()};
}

/// The time from 0 to `end` in which the processor is open, and not unavailable.
Time workableTime(const Timetable& timetable, int processor, Time end) {
    constexpr std::size_t mostClosedSpans = 100'000; // Centuries of nights.
    const Problem& problem = *timetable.problem;
    const Problem::Processor& it = problem.processors[processor];
    const std::vector<int> calendars = calendarsToWorkBy(timetable, processor);
    const auto openWithin = [&](Time from, Time to) -> Time {
        from = std::max<Time>(from, 0);
        to = std::min(to, end);
        if (from >= to || calendars.empty())
            return std::max<Time>(to - from, 0);
        if (calendars.size() == 1)
            return problem.calendars[calendars.front()]->openBetween(from, to);
        double closed = 0;
        for (const TimeRange& span : spansClosedInAll(
                 problem, calendars, {problem.toUnits(from), problem.toUnits(to)}, mostClosedSpans))
            closed += span.length();
        return to - from - std::llround(closed / problem.toUnits(1));
    };
    Time time = openWithin(0, end);
    for (const Problem::Window& window : it.unavailable)
        time -= openWithin(window.from, window.to);
    return time;
}

} // namespace

ScheduleFigures figuresOf(const Timetable& timetable) {
    const Problem& problem = *timetable.problem;
    const Decisions& decisions = timetable.solution.decisions;
    ScheduleFigures figures;
    int completed = 0;
    Time last = 0;
    for (int i = 0; i < problem.instanceCount(); ++i) {
        if (decisions.routes[i].empty())
            continue;
        const Problem::Instance& instance = problem.instances[i];
        const Time completion = timetable.end(decisions.routes[i].back());
        last = std::max(last, completion);
        const double end = problem.toUnits(completion);
        figures.makespan = completed++ == 0 ? end : std::max(figures.makespan, end);
        figures.meanFlowTime += problem.toUnits(completion - instance.release);
        figures.dueInstances += instance.due != never;
        if (completion > instance.due) {
            figures.tardiness += problem.toUnits(completion - instance.due);
            ++figures.lateInstances;
        }
    }
    figures.meanFlowTime /= std::max(completed, 1);
    for (int processor = 0; processor < problem.processorCount(); ++processor) {
        double busy = 0;
        for (const int task : decisions.orders[processor])
            busy += static_cast<double>(problem.modes[decisions.modes[task]].duration) *
                    problem.findUse(decisions.modes[task], processor)->units;
        const double workable = static_cast<double>(workableTime(timetable, processor, last)) *
                                problem.processors[processor].capacity;
        figures.utilization.push_back(workable > 0 ? busy / workable : 0);
    }
    return figures;
}

} // namespace switchyard
