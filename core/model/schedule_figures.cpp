#include "core/model/schedule_figures.hpp"

#include "core/model/open_time.hpp"

namespace switchyard {
namespace {

/// The time from 0 to `end` in which the processor is open, and not unavailable.
Time workableTime(const Problem& problem, int processor, Time end) {
    const Problem::Processor& it = problem.processors[processor];
    const auto openWithin = [&](Time from, Time to) -> Time {
        from = std::max<Time>(from, 0);
        to = std::min(to, end);
        if (from >= to)
            return 0;
        return it.calendar == none ? to - from : problem.calendars[it.calendar]->openBetween(from, to);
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
        const double workable = static_cast<double>(workableTime(problem, processor, last)) *
                                problem.processors[processor].capacity;
        figures.utilization.push_back(workable > 0 ? busy / workable : 0);
    }
    return figures;
}

} // namespace switchyard
