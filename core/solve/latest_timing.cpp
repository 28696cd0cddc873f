#include "core/solve/latest_timing.hpp"

#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/model/objective.hpp"
#include "core/model/residuation.hpp"
#include "core/model/timetable.hpp"
#include "core/model/timing.hpp"

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

/// By instance, the latest completion that is just in time, or that a ceiling asks for, and costs no more.
std::vector<Time> completionLimits(const Problem& problem, const Solution& solution,
                                   std::span<const Time> ceilings) {
    std::vector<Time> completions;
    completions.reserve(problem.instances.size());
    for (const std::vector<int>& route : solution.decisions.routes)
        completions.push_back(
            endOf(problem, solution.decisions.modes[route.back()], solution.starts[route.back()]));
    const Time makespan = std::ranges::max(completions);
    std::vector<Time> limits;
    findCostlessCompletions(problem, completions, limits);
    for (int i = 0; i < problem.instanceCount(); ++i) {
        const Problem::Instance& instance = problem.instances[i];
        Time wanted = instance.due == never ? makespan : instance.due;
        if (const int last = solution.decisions.routes[i].back();
            !ceilings.empty() && ceilings[last] != never)
            wanted = std::max(wanted, endOf(problem, solution.decisions.modes[last], ceilings[last]));
        limits[i] = std::min({limits[i], instance.deadline, std::max(completions[i], wanted)});
    }
    return limits;
}

} // namespace

Solution latestSolution(const Problem& problem, Solution solution, std::span<const Time> ceilings) {
    Residuation latest(problem, solution);
    const std::vector<Time> limits = completionLimits(problem, solution, ceilings);
    for (const int task : solution.events)
        latest.lower(task, std::min({problem.tasks[task].latest, ceilings.empty() ? never : ceilings[task],
                                     costlessStart(problem, task, solution.starts[task]),
                                     startToEndBy(problem, solution.decisions.modes[task],
                                                  limits[problem.tasks[task].instance])}));
    latest.settle();
    for (const int task : solution.events)
        solution.starts[task] = latest.startOf(task);
    std::ranges::stable_sort(solution.events, {}, [&](int task) { return solution.starts[task]; });
    return solution;
}

Schedule withLatestTiming(std::shared_ptr<const Scenario> scenario, Schedule schedule,
                          const CompileOptions& conditions) {
    if (schedule.operations.empty())
        return schedule;
    if (schedule.period)
        throw InputError("a pattern that repeats cannot be timed just in time");
    const auto problem = std::make_shared<const Problem>(compile(std::move(scenario), conditions));
    const auto fault = [&] { return check(*problem->scenario, schedule, conditions.disturbances).fault; };
    if (const std::optional<std::string> given = fault())
        throw InputError("only a valid schedule can be timed just in time: " + *given);
    Timetable timetable = timetableOf(problem, schedule);
    const Solution latest = latestSolution(*timetable.problem, std::move(timetable.solution));
    schedule.operations = scheduleOf(*timetable.problem, latest).operations;
    if (const std::optional<std::string> made = fault())
        throw std::logic_error("the checker rejects the latest times: " + *made);
    return schedule;
}

} // namespace switchyard
