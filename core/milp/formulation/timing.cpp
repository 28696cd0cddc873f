#include "core/milp/formulation/shifts.hpp"

#include <algorithm>

namespace switchyard::milp {
namespace {

/// Rows for the distances along listed routes grow with the cube of their length.
constexpr int mostDistanceOperations = 40;

void addModes(Draft& draft, int task) {
    const Problem& problem = draft.problem;
    Draft::TaskTerms& terms = draft.tasks[task];
    const IndexRange modes = problem.tasks[task].modes;
    if (!draft.windows.possible[task])
        draft.builder.require({"no_time", "there is no time for %t", {task}}, -1 * terms.performed);
    Expression total;
    for (const int mode : modes) {
        draft.chosen[mode] =
            modes.size() == 1
                ? terms.performed
                : draft.builder.binary(
                      {"mode", "%t is in mode %n", {task, problem.modes[mode].number}},
                      [=](const Replay& replay) { return replay.solution.decisions.modes[task] == mode; });
        draft.formulation.modeConditions[mode] = Condition::of(draft.chosen[mode]);
        total.add(draft.chosen[mode]);
    }
    draft.builder.equate({"one_mode", "%t is in one mode", {task}}, total, terms.performed);
}

/// Gives the end a column of its own if the mode or pauses can move it.
void addEnd(Draft& draft, int task) {
    const Problem& problem = draft.problem;
    const TimeWindows& windows = draft.windows;
    Draft::TaskTerms& terms = draft.tasks[task];
    const Time shortest = problem.shortestDuration(task);
    Expression work = shortest;
    Time latestEnd = windows.latest[task] + shortest;
    bool pauses = false;
    for (const int mode : problem.tasks[task].modes) {
        const Problem::Mode& it = problem.modes[mode];
        if (it.duration > shortest)
            work.add(draft.chosen[mode], it.duration - shortest);
        pauses = pauses || it.pauses;
        latestEnd = std::max(latestEnd, std::min(endOf(problem, mode, windows.latest[task]),
                                                 windows.latestDone[problem.tasks[task].instance]));
    }
    const Label label{"finish", "the end of %t", {task}};
    const Expression endOfWork = terms.start + work;
    terms.end = work.entries.empty() && !pauses
                    ? endOfWork
                    : draft.builder.time(label, windows.earliest[task] + shortest, latestEnd,
                                         [=](const Replay& replay) {
                                             return replay.performs(task) ? replay.end(task)
                                                                          : endOfWork.value(replay.values);
                                         });
    Expression pause;
    for (const int mode : problem.tasks[task].modes)
        if (problem.modes[mode].calendar != none)
            pause.add(keepToShifts(draft, task, mode));
    draft.builder.equate(label, terms.end, endOfWork + pause);
    if (pauses) // With fractions for the shifts, a pause could be negative.
        draft.builder.require(label, terms.end - endOfWork);
}

void addSteps(Draft& draft, int task) {
    for (const Draft::Step& step : draft.tasks[task].steps) {
        draft.builder.require({"follows", "%t ends before %t, next on its route, starts", {task, step.to}},
                              draft.tasks[step.to].start - draft.tasks[task].end, step.when);
        if (const Time wait = draft.problem.tasks[task].maxWait; wait != never)
            draft.builder.require({"max_wait", "the wait between %t and %t is short enough", {task, step.to}},
                                  draft.tasks[task].end + wait - draft.tasks[step.to].start, step.when);
        draft.noteArc(draft.startOf(task), draft.startOf(step.to), draft.problem.shortestDuration(task),
                      step.when);
        draft.formulation.precedences.push_back({task, step.to, step.when});
    }
}

void addLeaving(Draft& draft, int task) {
    Draft::TaskTerms& terms = draft.tasks[task];
    if (!draft.problem.tasks[task].blocking || terms.steps.empty())
        return;
    if (terms.steps.size() == 1 && !terms.mayBeLast) {
        terms.leave = draft.startOf(terms.steps.front().to);
        return;
    }
    double latest = draft.builder.most(terms.end);
    for (const Draft::Step& step : terms.steps)
        latest = std::max<double>(latest, draft.windows.latest[step.to]);
    const Label label{"leave", "the time at which %t leaves its processors", {task}};
    const Draft::Event leave{
        draft.problem.taskCount() + task,
        draft.builder.time(label, draft.builder.least(terms.end), latest, [=](const Replay& replay) {
            return replay.successors[task] == none ? replay.end(task)
                                                   : replay.starts[replay.successors[task]];
        })};
    const Condition performed = Condition::of(terms.performed);
    draft.builder.require(label, leave.time - terms.end, performed);
    draft.noteArc(draft.startOf(task), leave, draft.problem.shortestDuration(task), performed);
    for (const Draft::Step& step : terms.steps) {
        draft.builder.require({"holds_until", "%t holds its processors until %t starts", {task, step.to}},
                              leave.time - draft.tasks[step.to].start, step.when);
        draft.noteArc(draft.startOf(step.to), leave, 0, step.when);
    }
    terms.leave = leave;
}

Expression completionOf(Draft& draft, int instance) {
    const IndexRange tasks = draft.problem.instances[instance].tasks;
    const Label label{"completion", "the completion of %i", {instance}};
    const TimeWindows& windows = draft.windows;
    std::vector<int> lasts;
    for (const int task : tasks)
        if (draft.tasks[task].mayBeLast)
            lasts.push_back(task);
    if (lasts.size() == 1) {
        draft.builder.require({"in_time", "%i completes in time", {instance}},
                              windows.latestDone[instance] - draft.tasks[lasts.front()].end);
        return draft.tasks[lasts.front()].end;
    }
    Expression completion =
        draft.builder.time(label, windows.earliestDone[instance], windows.latestDone[instance],
                           [=](const Replay& replay) { return replay.completion(instance); });
    for (const int task : tasks)
        if (draft.tasks[task].mayBeLast || draft.problem.tasks[task].mandatory)
            draft.builder.require(
                {"completes_after", "the job completes after %t and what must follow it", {task}},
                completion - draft.tasks[task].end - windows.tail[task],
                Condition::of(draft.tasks[task].performed));
    return completion;
}

/// Steps that hang on a big-M say little in the relaxation. These rows give the distance between two
/// operations that keep their order on every listed route, and to both ends, as a mean over the routes.
void addRouteDistances(Draft& draft, int instance, const std::vector<Expression>& binaries) {
    const Problem& problem = draft.problem;
    const IndexRange tasks = problem.instances[instance].tasks;
    const int count = tasks.size();
    std::vector<Expression> work(count + 1); // Before each operation, and in all.
    std::vector<Expression> head(count);
    std::vector<std::vector<std::size_t>> timesBefore(count, std::vector<std::size_t>(count));
    for (std::size_t number = 0; const std::vector<int>& route : problem.routingOf(instance).routes) {
        Time sum = 0;
        Time ready = -never;
        for (std::size_t i = 0; i < route.size(); ++i) {
            const int task = tasks.first + route[i];
            ready = std::max(ready, draft.windows.earliest[task]);
            work[route[i]].add(binaries[number], sum);
            head[route[i]].add(binaries[number], ready - draft.windows.earliest[task]);
            sum += problem.shortestDuration(task);
            ready += problem.shortestDuration(task);
            for (const int earlier : std::span(route).first(i))
                ++timesBefore[earlier][route[i]];
        }
        work[count].add(binaries[number++], sum);
    }
    const auto alwaysBefore = [&](int a, int b) { return timesBefore[a][b] == binaries.size(); };
    for (int a = 0; a < count; ++a) {
        const int task = tasks.first + a;
        if (!problem.tasks[task].mandatory)
            continue;
        const Label label{"route_distance", "the work on the route before or after %t", {task}};
        const Expression& start = draft.tasks[task].start;
        draft.builder.require(label, start - draft.windows.earliest[task] - head[a]);
        draft.builder.require(label, draft.completions[instance] - start - work[count] + work[a]);
        for (int b = 0; b < count; ++b) {
            bool isNearest = alwaysBefore(a, b);
            for (int between = 0; between < count && isNearest; ++between)
                isNearest = !alwaysBefore(a, between) || !alwaysBefore(between, b);
            if (isNearest)
                draft.builder.require(label, draft.tasks[tasks.first + b].start - start - work[b] + work[a]);
        }
    }
}

void addHolds(Draft& draft, int processor) {
    for (const Visit& visit : draft.visits[processor]) {
        Expression sum;
        for (const int mode : draft.problem.tasks[visit.task].modes)
            if (draft.problem.findUse(mode, processor) != nullptr)
                sum.add(draft.chosen[mode]);
        draft.holds[processor].push_back(
            visit.inEveryMode ? draft.tasks[visit.task].performed
                              : draft.builder.flag({"holds", "%t holds %p", {visit.task, processor}}, sum));
    }
}

} // namespace

void addTiming(Draft& draft) {
    const Problem& problem = draft.problem;
    for (int task = 0; task < problem.taskCount(); ++task) {
        addModes(draft, task);
        addEnd(draft, task);
    }
    for (int task = 0; task < problem.taskCount(); ++task) {
        addSteps(draft, task);
        addLeaving(draft, task);
    }
    for (int instance = 0; instance < problem.instanceCount(); ++instance)
        draft.completions.push_back(completionOf(draft, instance));
    for (const auto& [instance, binaries] : draft.routeBinaries)
        if (draft.options.cuts && problem.instances[instance].tasks.size() <= mostDistanceOperations)
            addRouteDistances(draft, instance, binaries);
    for (const Problem::Link& link : problem.links) {
        const Draft::TaskTerms& from = draft.tasks[link.from];
        const Draft::TaskTerms& to = draft.tasks[link.to];
        draft.builder.require({"link", "the link from %t to %t", {link.from, link.to}},
                              to.start - (link.fromEnd ? from.end : from.start) - link.lag,
                              Condition::of(from.performed) & Condition::of(to.performed));
    }
    for (int processor = 0; processor < problem.processorCount(); ++processor)
        addHolds(draft, processor);
}

} // namespace switchyard::milp
