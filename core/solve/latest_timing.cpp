#include "core/solve/latest_timing.hpp"

#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/model/event_graph.hpp"
#include "core/model/objective.hpp"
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

/// Lowers the starts from their limits until every rule of time holds. The rules are monotone, so the latest
/// of two solutions is one too, and no step passes the greatest.
class Residuation {
public:
    Residuation(const Problem& problem, const Solution& given, std::span<const Time> ceilings)
        : problem_(problem), given_(given), modes_(given.decisions.modes), starts_(given.starts),
          next_(problem.tasks.size(), none), moved_(problem.tasks.size(), true) {
        collectArcs(problem, given.decisions, arcs_);
        std::ranges::sort(arcs_, {}, &Arc::to);
        const std::vector<Time> limits = completionLimits(problem, given, ceilings);
        for (int instance = 0; instance < problem.instanceCount(); ++instance)
            for (int previous = none; const int task : given.decisions.routes[instance]) {
                if (const int before = std::exchange(previous, task); before != none)
                    next_[before] = task;
                starts_[task] = never;
                lower(task, std::min({problem.tasks[task].latest, ceilings.empty() ? never : ceilings[task],
                                      costlessStart(problem, task, given.starts[task]),
                                      startToEndBy(problem, modes_[task], limits[instance])}));
            }
    }

    std::vector<Time> run() {
        while (std::ranges::any_of(given_.events, [&](int task) -> bool { return moved_[task]; }))
            for (auto task = given_.events.rbegin(); task != given_.events.rend(); ++task)
                if (moved_[*task])
                    settle(*task);
        return std::move(starts_);
    }

private:
    void lower(int task, Time start) {
        start = std::max(start, given_.starts[task]);
        if (start >= starts_[task])
            return;
        starts_[task] = start;
        moved_[task] = true;
    }

    void settle(int task) {
        const int mode = modes_[task];
        lower(task, startBy(problem_, mode, starts_[task]));
        moved_[task] = false;
        const Time start = starts_[task];
        for (auto arc = std::ranges::lower_bound(arcs_, task, {}, &Arc::to);
             arc != arcs_.end() && arc->to == task; ++arc) {
            const auto arrival = [&](Time time) { return arrivalBy(problem_, modes_, *arc, time); };
            lower(arc->from, problem_.traits.calendars ? residual(arrival, start, starts_[arc->from])
                                                       : start - arc->weight);
        }
        // A blocking task cannot start later to clear a window, so its route must go on before that.
        if (const int next = next_[task]; next != none && problem_.tasks[task].blocking) {
            const auto held = [&](Time until) { return startFrom(problem_, mode, start, until); };
            lower(next, residual(held, start, starts_[next]));
        }
    }

    const Problem& problem_;
    const Solution& given_;
    const std::vector<int>& modes_;
    std::vector<Arc> arcs_; ///< By the task that they lead to.
    std::vector<Time> starts_;
    std::vector<int> next_; ///< By task, on its route.
    std::vector<bool> moved_;
};

} // namespace

Solution latestSolution(const Problem& problem, Solution solution, std::span<const Time> ceilings) {
    solution.starts = Residuation(problem, solution, ceilings).run();
    std::ranges::stable_sort(solution.events, {}, [&](int task) { return solution.starts[task]; });
    return solution;
}

Schedule withLatestTiming(std::shared_ptr<const Scenario> scenario, Schedule schedule,
                          const CompileOptions& conditions) {
    if (schedule.operations.empty())
        return schedule;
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
