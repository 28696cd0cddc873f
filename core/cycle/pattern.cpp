#include "core/cycle/pattern.hpp"

#include "core/model/name_index.hpp"

#include <algorithm>

namespace switchyard::cycle {
namespace {

Pattern emptyPattern(const CycleProblem& problem) {
    const std::size_t count = problem.once.tasks.size();
    return {std::vector<std::vector<int>>(problem.once.instances.size()), std::vector<int>(count, none),
            std::vector<Time>(count), std::vector<int>(count)};
}

/// A list shows how ties between cycles go only if it has enough cycles for them all to meet. Otherwise the
/// earlier cycle goes first.
void rankTies(const CycleProblem& problem, const Schedule& schedule, std::span<const int> tasks,
              Pattern& pattern) {
    std::vector<int> events;
    int round = std::numeric_limits<int>::min();
    for (const int task : tasks) {
        if (task == none)
            continue;
        events.push_back(task);
        round = std::max(round, pattern.offsetOf(task));
    }
    const Scenario& scenario = *problem.once.scenario;
    const NameIndex jobs(scenario.jobs);
    std::vector<int> inRound;
    for (const ScheduledOperation& row : schedule.operations) {
        const int job = jobs.find(row.job);
        const int operation = job < 0 ? -1 : indexOf(scenario.jobs[job].operations, row.operation);
        const int task = operation < 0 ? none : problem.once.instances[job].tasks.first + operation;
        if (task != none && pattern.modes[task] != none && row.cycle + pattern.offsetOf(task) == round)
            inRound.push_back(task);
    }
    if (inRound.size() == events.size())
        events = inRound;
    else
        std::ranges::stable_sort(events, std::greater(), [&](int task) { return pattern.offsetOf(task); });
    for (int rank = 0; const int task : events)
        pattern.ranks[task] = rank += 2;
}

} // namespace

void listSuccessors(const Pattern& pattern, std::vector<int>& next) {
    next.assign(pattern.modes.size(), none);
    for (const std::vector<int>& route : pattern.routes)
        for (std::size_t i = 1; i < route.size(); ++i)
            next[route[i - 1]] = route[i];
}

Pattern patternOf(const CycleProblem& problem, const Solution& solution) {
    Pattern pattern = emptyPattern(problem);
    pattern.routes = solution.decisions.routes;
    pattern.modes = solution.decisions.modes;
    for (int rank = 0; const int task : solution.events) {
        pattern.starts[task] = problem.fine(solution.starts[task]);
        pattern.ranks[task] = rank += 2;
    }
    pattern.period = problem.longestPeriod + pattern.starts[solution.events.back()] -
                     pattern.starts[solution.events.front()];
    return pattern;
}

std::optional<Pattern> patternOf(const CycleProblem& problem, const Schedule& schedule, Time period) {
    const Problem& once = problem.once;
    Pattern pattern = emptyPattern(problem);
    pattern.period = period;
    const std::vector<int> tasks = findTasks(once, schedule.operations);
    std::vector<std::vector<int>> operations(once.instances.size());
    for (std::size_t i = 0; i < tasks.size(); ++i) {
        const ScheduledOperation& row = schedule.operations[i];
        if (tasks[i] == none)
            continue;
        const Problem::Task& task = once.tasks[tasks[i]];
        if (row.mode < 0 || row.mode >= task.modes.size() || pattern.modes[tasks[i]] != none)
            return std::nullopt;
        pattern.routes[task.instance].push_back(tasks[i]);
        operations[task.instance].push_back(task.operation);
        pattern.modes[tasks[i]] = task.modes.first + row.mode;
        pattern.starts[tasks[i]] = row.start.millionths();
    }
    for (int job = 0; job < once.instanceCount(); ++job)
        if (operations[job].empty() || !once.routingOf(job).allows(operations[job]))
            return std::nullopt;
    rankTies(problem, schedule, tasks, pattern);
    return pattern;
}

std::vector<ScheduledOperation> unroll(const CycleProblem& problem, const Pattern& pattern,
                                       const Scenario& scenario, std::span<const Disturbance> disturbances) {
    std::map<std::tuple<std::string_view, std::string_view, int>, Decimal> delays;
    for (const Disturbance& it : disturbances)
        delays[{it.job, it.operation, it.cycle}] += it.delay;
    std::vector<std::tuple<Time, int, int, int>> events;
    for (int cycle = 0; cycle < scenario.cycles.count; ++cycle)
        for (const std::vector<int>& route : pattern.routes)
            for (const int task : route)
                events.emplace_back(pattern.starts[task] + cycle * pattern.period, pattern.ranks[task], task,
                                    cycle);
    std::ranges::sort(events);
    std::vector<ScheduledOperation> rows;
    for (const auto& [time, rank, task, cycle] : events) {
        const Job& job = scenario.jobs[problem.jobOf(task)];
        const Operation& operation = job.operations[problem.once.tasks[task].operation];
        const int mode = problem.once.modes[pattern.modes[task]].number;
        const Decimal start = Decimal::fromMillionths(time);
        Decimal end = start + operation.modes[mode].duration.at(cycle);
        if (const auto delay = delays.find({job.id, operation.id, cycle}); delay != delays.end())
            end += delay->second;
        rows.push_back({job.id, cycle, operation.id, mode, start, end});
    }
    return rows;
}

} // namespace switchyard::cycle
