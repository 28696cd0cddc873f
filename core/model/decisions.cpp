#include "core/model/decisions.hpp"

#include "core/model/error.hpp"
#include "core/model/frontier.hpp"
#include "core/model/name_index.hpp"
#include "core/model/timing.hpp"

#include <fmt/format.h>

#include <utility>

namespace switchyard {
namespace {

Decisions withoutReturns(const Problem& problem, std::span<const int> events, std::span<const int> modes) {
    Decisions decisions{.routes = std::vector<std::vector<int>>(problem.instances.size()),
                        .modes = std::vector<int>(problem.tasks.size(), none),
                        .orders = std::vector<std::vector<int>>(problem.processors.size())};
    for (const int task : events) {
        decisions.routes[problem.tasks[task].instance].push_back(task);
        decisions.modes[task] = modes[task];
        for (const Problem::Use& use : problem.usesOf(modes[task]))
            decisions.orders[use.processor].push_back(task);
    }
    return decisions;
}

} // namespace

Decisions decisionsFromEvents(const Problem& problem, std::span<const int> events,
                              std::span<const int> modes) {
    Decisions decisions = withoutReturns(problem, events, modes);
    if (!problem.traits.capacities)
        return decisions;
    Frontier frontier(problem);
    for (const int task : events) {
        frontier.add(task, modes[task], frontier.earliestStart(task, modes[task], -never));
        if (const int instance = problem.tasks[task].instance; task == decisions.routes[instance].back())
            frontier.finish(instance);
    }
    decisions.returns.resize(problem.processors.size());
    for (int processor = 0; processor < problem.processorCount(); ++processor)
        if (problem.processors[processor].capacity > 1)
            decisions.returns[processor] = frontier.returnsOn(processor);
    return decisions;
}

Decisions decisionsFromTimes(const Problem& problem, std::span<const int> events, std::span<const int> modes,
                             std::span<const Time> starts) {
    Decisions decisions = withoutReturns(problem, events, modes);
    if (!problem.traits.capacities)
        return decisions;
    // Within one instant, units come back in the order of the events that free them.
    std::vector<std::pair<Time, int>> leaves(problem.tasks.size());
    std::vector<int> previous(problem.instances.size(), none);
    for (int position = 0; const int task : events) {
        const int held = std::exchange(previous[problem.tasks[task].instance], task);
        if (held != none && problem.tasks[held].blocking)
            leaves[held] = {starts[task], position};
        leaves[task] = {endOf(problem, modes[task], starts[task]), position++};
    }
    decisions.returns.resize(problem.processors.size());
    for (int processor = 0; processor < problem.processorCount(); ++processor) {
        if (problem.processors[processor].capacity == 1)
            continue;
        std::ranges::stable_sort(decisions.orders[processor], {}, [&](int task) { return starts[task]; });
        std::vector<int>& returns = decisions.returns[processor] = decisions.orders[processor];
        std::ranges::stable_sort(returns, {}, [&](int task) {
            return std::pair(leaves[task].first + problem.findUse(modes[task], processor)->clear,
                             leaves[task].second);
        });
    }
    return decisions;
}

std::vector<int> findTasks(const Problem& problem, std::span<const ScheduledOperation> operations) {
    const std::vector<Job>& jobs = problem.scenario->jobs;
    const NameIndex jobIndex(jobs);
    std::vector<std::optional<NameIndex>> operationIndices(jobs.size());
    std::vector<int> tasks;
    tasks.reserve(operations.size());
    for (const ScheduledOperation& it : operations) {
        const int job = jobIndex.find(it.job);
        if (job == none)
            throw InputError(
                fmt::format("the scenario has no job '{}'{}", it.job, suggestion(it.job, idsOf(jobs))));
        if (!operationIndices[job])
            operationIndices[job].emplace(jobs[job].operations);
        const int operation = operationIndices[job]->find(it.operation);
        if (operation == none)
            throw InputError(fmt::format("job {} has no operation '{}'{}", it.job, it.operation,
                                         suggestion(it.operation, idsOf(jobs[job].operations))));
        const int instance = problem.findInstance(job, it.cycle);
        tasks.push_back(instance == none ? none : problem.instances[instance].tasks.first + operation);
    }
    return tasks;
}

Decisions decisionsOf(const Problem& problem, const Schedule& schedule) {
    std::vector<int> events = findTasks(problem, schedule.operations);
    std::vector<int> modes(problem.tasks.size(), none);
    std::vector<Time> starts(problem.tasks.size());
    for (std::size_t i = 0; i < events.size(); ++i) {
        const int task = events[i];
        if (task == none)
            continue;
        starts[task] = schedule.operations[i].start.millionths() / problem.tick.millionths();
        for (const int mode : problem.tasks[task].modes)
            if (problem.modes[mode].number == schedule.operations[i].mode)
                modes[task] = mode;
        if (modes[task] == none)
            throw InputError(
                fmt::format("{} has no mode {}", problem.taskName(task), schedule.operations[i].mode));
    }
    std::erase(events, none);
    return decisionsFromTimes(problem, events, modes, starts);
}

Schedule scheduleOf(const Problem& problem, const Solution& solution) {
    Schedule schedule{.status = Status::Feasible, .objective = solution.cost};
    schedule.operations.reserve(solution.events.size());
    for (const int task : solution.events) {
        const Job& job = problem.scenario->jobs[problem.instanceOf(task).job];
        const int mode = solution.decisions.modes[task];
        schedule.operations.push_back(
            {.job = job.id,
             .cycle = problem.instanceOf(task).cycle,
             .operation = job.operations[problem.tasks[task].operation].id,
             .mode = problem.modes[mode].number,
             .start = problem.toDecimal(solution.starts[task]),
             .end = problem.toDecimal(endOf(problem, mode, solution.starts[task]))});
    }
    return schedule;
}

} // namespace switchyard
