#include "core/control/step_model.hpp"

#include "core/control/past_setups.hpp"
#include "core/model/evaluator.hpp"
#include "core/model/objective.hpp"
#include "core/model/plant_compilation.hpp"
#include "core/model/timing.hpp"

#include <algorithm>

namespace switchyard {
namespace {

/// The problem without the limits that only forbid lateness. They do not change the earliest times.
Problem withoutLimits(Problem problem) {
    for (Problem::Instance& instance : problem.instances)
        instance.deadline = never;
    for (int index = 0; index < problem.taskCount(); ++index) {
        Problem::Task& task = problem.tasks[index];
        (task.started ? task.maxWait : task.latest) = never;
        if (overrunsShift(problem, index))
            problem.modes[task.modes.first].calendar = none;
    }
    limitToOpenTime(problem);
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

/// Links and longest waits that fit the shifts as planned may fit none that is left after a delay. Lifts one
/// on such a circuit, and returns whether there was one.
bool breakCircuit(Problem& problem, std::span<const Arc> circuit) {
    if (const auto wait = std::ranges::find(circuit, Arc::Kind::Wait, &Arc::kind); wait != circuit.end()) {
        problem.tasks[wait->to].maxWait = never;
        return true;
    }
    const auto link = std::ranges::find(circuit, Arc::Kind::Link, &Arc::kind);
    if (link != circuit.end())
        problem.links.erase(problem.links.begin() + link->subject);
    return link != circuit.end();
}

/// From when a task that leaves at `leave` binds nothing on its processors any more.
Time endOfEffects(const Problem& problem, int mode, Time leave) {
    Time time = leave;
    for (const Problem::Use& use : problem.usesOf(mode)) {
        const Problem::Processor& processor = problem.processors[use.processor];
        time = std::max(time, afterSetup(problem, use.processor, leave + use.clear, processor.longestSetup));
        if (processor.hasInitialFamily && !processor.firstSetups.empty())
            time = std::max(time,
                            afterSetup(problem, use.processor, 0, std::ranges::max(processor.firstSetups)));
    }
    return time;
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

StepModel::StepModel(std::shared_ptr<const Scenario> scenario, const CompileOptions& moment,
                     std::span<const std::optional<std::string>> families)
    : StepModel(std::move(scenario), moment) {
    dropPastSetups(problem_, families);
}

std::optional<Solution> StepModel::follow(const Decisions& decisions) const {
    Problem loose = withoutLimits(problem_);
    for (;;) {
        Evaluation evaluation = evaluate(loose, decisions);
        if (!evaluation.conflict)
            return std::move(evaluation.solution);
        const Conflict& conflict = *evaluation.conflict;
        // Unless the open time runs out, only a window can still make a task late, by moving one that has
        // started.
        const bool isMended =
            conflict.kind == Conflict::Kind::TooLate
                ? loose.tasks[conflict.task].started && admitIntoWindow(loose, decisions, conflict.task)
                : loose.traits.calendars && breakCircuit(loose, conflict.chain);
        if (!isMended)
            return std::nullopt;
    }
}

std::optional<Forecast> StepModel::forecast(std::span<const ScheduledOperation> plan) const {
    std::vector<int> events = started_;
    std::vector<int> modes(problem_.tasks.size(), none);
    std::vector<Time> starts(problem_.tasks.size());
    for (const int task : started_) {
        modes[task] = problem_.tasks[task].modes.first;
        starts[task] = problem_.tasks[task].earliest;
    }
    const std::vector<int> tasks = findTasks(problem_, plan);
    for (std::size_t i = 0; i < tasks.size(); ++i) {
        const int task = tasks[i];
        if (task == none || modes[task] != none)
            continue;
        for (const int mode : problem_.tasks[task].modes)
            if (problem_.modes[mode].number == plan[i].mode)
                modes[task] = mode;
        if (modes[task] == none)
            return std::nullopt;
        starts[task] = std::max(now_, ticksOf(problem_, plan[i].start));
        events.push_back(task);
    }
    std::optional<Forecast> soonestFree = forecast(decisionsFromEvents(problem_, events, modes));
    if (!problem_.traits.capacities)
        return soonestFree;
    // Units may pass on as they come free, or as the plan's times have it, which heed its links and waits.
    std::optional<Forecast> asPlanned = forecast(decisionsFromTimes(problem_, events, modes, starts));
    return !asPlanned || (soonestFree && soonestFree->isBetterThan(*asPlanned)) ? soonestFree : asPlanned;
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
        const Time bindsUntil =
            std::max(leaves[task] + longestLag, endOfEffects(problem_, decisions.modes[task], leaves[task]));
        if (!problem_.tasks[task].started || bindsUntil > now_)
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
