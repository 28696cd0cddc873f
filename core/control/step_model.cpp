#include "core/control/step_model.hpp"

#include "core/model/evaluator.hpp"
#include "core/model/objective.hpp"

#include <algorithm>

namespace switchyard {
namespace {

/// The problem without the limits that only forbid lateness. They do not change the earliest times.
Problem withoutLimits(Problem problem) {
    for (Problem::Instance& instance : problem.instances)
        instance.deadline = never;
    for (Problem::Task& task : problem.tasks)
        if (!task.started)
            task.latest = never;
    std::erase_if(problem.links, [&](const Problem::Link& link) { return problem.tasks[link.to].started; });
    return problem;
}

/// Lets a started task run into the next unavailable window of its processors, which the tasks after it
/// still wait for. Returns whether there was one.
bool admitIntoWindow(Problem& problem, const Decisions& decisions, int task) {
    int processor = none;
    Problem::Window next{never, never};
    for (const Problem::Use& use : problem.usesOf(decisions.modes[task])) {
        const std::vector<Problem::Window>& windows = problem.processors[use.processor].unavailable;
        const auto window =
            std::ranges::upper_bound(windows, problem.tasks[task].earliest, {}, &Problem::Window::to);
        if (window != windows.end() && window->from < next.from) {
            next = *window;
            processor = use.processor;
        }
    }
    if (processor == none)
        return false;
    std::erase_if(problem.processors[processor].unavailable,
                  [&](const Problem::Window& it) { return it.from == next.from && it.to == next.to; });
    for (const int other : decisions.orders[processor])
        if (!problem.tasks[other].started)
            problem.tasks[other].earliest = std::max(problem.tasks[other].earliest, next.to);
    return true;
}

} // namespace

bool Forecast::isBetterThan(const Forecast& other) const {
    if (breaches.size() != other.breaches.size())
        return breaches.size() < other.breaches.size();
    return isCheaper(solution.cost, other.solution.cost);
}

StepModel::StepModel(std::shared_ptr<const Scenario> scenario, const CompileOptions& moment)
    : problem_(compile(std::move(scenario), moment)),
      now_(moment.now ? ticksOf(problem_, *moment.now) : -never), started_(findTasks(problem_, moment.pins)) {
    std::erase(started_, none);
}

std::optional<Decisions> StepModel::decisionsFor(std::span<const ScheduledOperation> plan) const {
    std::vector<int> events = started_;
    std::vector<int> modes(problem_.tasks.size(), none);
    for (const int task : started_)
        modes[task] = problem_.tasks[task].modes.first;
    const std::vector<int> tasks = findTasks(problem_, plan);
    for (std::size_t i = 0; i < tasks.size(); ++i) {
        const int task = tasks[i];
        if (task == none || modes[task] != none)
            continue;
        if (plan[i].mode < 0 || plan[i].mode >= problem_.tasks[task].modes.size())
            return std::nullopt;
        modes[task] = problem_.tasks[task].modes.first + plan[i].mode;
        events.push_back(task);
    }
    return decisionsFromEvents(problem_, events, modes);
}

std::optional<Solution> StepModel::follow(const Decisions& decisions) const {
    Problem loose = withoutLimits(problem_);
    for (;;) {
        Evaluation evaluation = evaluate(loose, decisions);
        // Only a window can still make a task late, by moving one that has started.
        if (!evaluation.conflict || evaluation.conflict->kind != Conflict::Kind::TooLate ||
            !admitIntoWindow(loose, decisions, evaluation.conflict->task))
            return std::move(evaluation.solution);
    }
}

std::optional<Forecast> StepModel::forecast(std::span<const ScheduledOperation> plan) const {
    const std::optional<Decisions> decisions = decisionsFor(plan);
    return decisions ? forecast(*decisions) : std::nullopt;
}

std::optional<Forecast> StepModel::forecast(const Decisions& decisions) const {
    std::optional<Solution> solution = follow(decisions);
    if (!solution)
        return std::nullopt;
    Forecast forecast{.solution = std::move(*solution)};
    forecast.breaches = findBreaches(problem_, forecast.solution, now_);
    std::vector<ScheduledOperation> operations = scheduleOf(problem_, forecast.solution).operations;
    for (std::size_t i = 0; i < operations.size(); ++i)
        if (!problem_.tasks[forecast.solution.events[i]].started)
            forecast.upcoming.push_back(std::move(operations[i]));
    return forecast;
}

int StepModel::firstLiveCycle(const Solution& solution) const {
    const Decisions& decisions = solution.decisions;
    int first = problem_.instances.back().cycle + 1;
    const auto keep = [&](int task) { first = std::min(first, problem_.instanceOf(task).cycle); };
    const auto hasWorkLeft = [&](int task) {
        return !problem_.tasks[decisions.routes[problem_.tasks[task].instance].back()].started;
    };

    Time longestLag = 0;
    for (const Link& link : problem_.scenario->links)
        if (link.cycles > 0)
            longestLag = std::max(longestLag, ticksOf(problem_, link.lag));
    const std::vector<Time> leaves = leavingTimes(problem_, solution);
    for (const int task : solution.events) {
        Time wait = longestLag;
        for (const Problem::Use& use : problem_.usesOf(decisions.modes[task]))
            wait = std::max(wait, use.clear + problem_.processors[use.processor].longestSetup);
        if (!problem_.tasks[task].started || leaves[task] + wait > now_)
            keep(task);
    }
    for (const Problem::Link& link : problem_.links)
        if (hasWorkLeft(link.from))
            keep(link.to);
    // An instance must stay ahead of those that it went before, on the rest of the group too.
    for (const std::vector<int>& group : problem_.sameOrder)
        for (const int processor : group) {
            const std::vector<int>& order = decisions.orders[processor];
            std::for_each(std::ranges::find_if(order, hasWorkLeft), order.end(), keep);
        }
    return first;
}

} // namespace switchyard
