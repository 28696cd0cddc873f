#include "core/model/schedule_figures.hpp"

namespace switchyard {

ScheduleFigures figuresOf(const Timetable& timetable) {
    const Problem& problem = *timetable.problem;
    const Decisions& decisions = timetable.solution.decisions;
    ScheduleFigures figures;
    int completed = 0;
    for (int i = 0; i < problem.instanceCount(); ++i) {
        if (decisions.routes[i].empty())
            continue;
        const Problem::Instance& instance = problem.instances[i];
        const Time completion = timetable.end(decisions.routes[i].back());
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
    for (const std::vector<int>& order : decisions.orders) {
        Time busy = 0;
        for (const int task : order)
            busy += timetable.end(task) - timetable.start(task);
        figures.utilization.push_back(figures.makespan > 0 ? problem.toUnits(busy) / figures.makespan : 0);
    }
    return figures;
}

} // namespace switchyard
