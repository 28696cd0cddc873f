#include "core/model/timetable.hpp"

#include "core/model/units.hpp"

#include <numeric>

namespace switchyard {

Timetable timetableOf(std::shared_ptr<const Problem> problem, const Schedule& schedule) {
    // A schedule from elsewhere may start operations between the problem's ticks.
    std::int64_t tick = problem->tick.millionths();
    for (const ScheduledOperation& operation : schedule.operations)
        tick = std::gcd(tick, operation.start.millionths());
    if (tick != problem->tick.millionths())
        problem = std::make_shared<const Problem>(withFinerTick(*problem, problem->tick.millionths() / tick));
    Solution solution{.decisions = decisionsOf(*problem, schedule),
                      .starts = std::vector<Time>(problem->tasks.size()),
                      .cost = schedule.objective.value_or(infiniteCost)};
    const std::vector<int> tasks = findTasks(*problem, schedule.operations);
    for (std::size_t i = 0; i < tasks.size(); ++i) {
        if (tasks[i] == none)
            continue;
        solution.starts[tasks[i]] = schedule.operations[i].start.millionths() / problem->tick.millionths();
        solution.events.push_back(tasks[i]);
    }
    return {std::move(problem), std::move(solution), schedule.period.has_value(), schedule.span};
}

} // namespace switchyard
