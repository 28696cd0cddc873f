#include "core/model/system/repeated_cycle.hpp"

#include "core/model/error.hpp"
#include "core/model/name_index.hpp"
#include "core/model/periodic.hpp"
#include "core/model/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace switchyard {
namespace {

/// Of tasks that start on a processor in one instant, all but the last leave it at once. Within a cycle the
/// schedule tells their order. Between cycles, this puts first what the others need not wait for.
void orderTies(const Timetable& timetable, int processor, std::span<const Time> leaves, std::span<int> tied) {
    const Problem& problem = *timetable.problem;
    const auto cycleOf = [&](int task) { return problem.instanceOf(task).cycle; };
    for (auto rest = tied.begin(); rest != tied.end();) {
        const auto holdsUp = [&](int task) {
            const Time free =
                leaves[task] + problem.findUse(timetable.solution.decisions.modes[task], processor)->clear;
            return std::any_of(rest, tied.end(), [&](int other) {
                return cycleOf(other) != cycleOf(task) &&
                       free + problem.setup(processor, task, other) > timetable.start(other);
            });
        };
        const auto first = std::find_if(rest, tied.end(), [&](int task) {
            return std::none_of(rest, tied.end(),
                                [&](int other) { return cycleOf(other) == cycleOf(task) && holdsUp(other); });
        });
        const int cycle = cycleOf(first == tied.end() ? *rest : *first);
        rest = std::stable_partition(rest, tied.end(), [&](int task) { return cycleOf(task) == cycle; });
    }
}

void orderAllTies(Timetable& timetable) {
    const Problem& problem = *timetable.problem;
    Decisions& decisions = timetable.solution.decisions;
    std::vector<Time> leaves(problem.tasks.size());
    for (const std::vector<int>& route : decisions.routes)
        for (std::size_t i = 0; i < route.size(); ++i)
            leaves[route[i]] = problem.tasks[route[i]].blocking && i + 1 < route.size()
                                   ? timetable.start(route[i + 1])
                                   : timetable.end(route[i]);
    for (int processor = 0; processor < problem.processorCount(); ++processor) {
        std::vector<int>& order = decisions.orders[processor];
        for (auto first = order.begin();
             problem.processors[processor].capacity == 1 && first != order.end();) {
            const auto last = std::find_if(first, order.end(), [&](int task) {
                return timetable.start(task) != timetable.start(*first);
            });
            if (problem.instanceOf(*first).cycle != problem.instanceOf(*std::prev(last)).cycle)
                orderTies(timetable, processor, leaves, {first, last});
            first = last;
        }
    }
}

} // namespace

Scenario frozenScenario(const SystemMatrices& cycle, int count) {
    const Scenario& given = *cycle.timetable().problem->scenario;
    Scenario scenario = atPeriod(given, given.cycles.period);
    scenario.cycles.count = count;
    scenario.links.clear();
    const auto freeze = [&](std::optional<PerCycle>& value) {
        if (value)
            value = value->at(cycle.cycle());
    };
    for (Processor& processor : scenario.processors)
        processor.initialFamily.reset();
    for (Job& job : scenario.jobs) {
        job.release = job.release.at(cycle.cycle());
        freeze(job.due);
        freeze(job.deadline);
        for (Operation& operation : job.operations) {
            for (Mode& mode : operation.modes)
                mode.duration = cycle.timetable().isPattern ? std::ranges::max(mode.duration.values)
                                                            : mode.duration.at(cycle.cycle());
            freeze(operation.earliestStart);
        }
    }
    return scenario;
}

std::vector<RepeatedLink> repeatedLinks(const Scenario& scenario, const Timetable& frozen) {
    const Problem& problem = *frozen.problem;
    const NameIndex jobs(scenario.jobs);
    const auto stateOf = [&](const OperationRef& ref) {
        const int job = jobs.find(ref.job);
        return problem.instances[job].tasks.first + indexOf(scenario.jobs[job].operations, ref.operation);
    };
    std::vector<RepeatedLink> links;
    for (const Link& link : scenario.links) {
        const int from = stateOf(link.from);
        const int to = stateOf(link.to);
        if (!frozen.isPerformed(from) || !frozen.isPerformed(to))
            continue;
        const bool fromEnd = link.kind == LinkKind::EndStart;
        const Time duration = fromEnd ? frozen.end(from) - frozen.start(from) : 0;
        links.push_back({from, to, link.lag + problem.toDecimal(duration), link.cycles, fromEnd});
    }
    return links;
}

CycleTimes cycleTimesOf(const SystemMatrices& cycle) {
    const Timetable& timetable = cycle.timetable();
    const Problem& problem = *timetable.problem;
    CycleTimes times{std::vector<Decimal>(cycle.stateCount()), problem.scenario->cycles.period};
    for (int state = 0; state < cycle.stateCount(); ++state)
        if (const int task = cycle.taskOf(state); timetable.isPerformed(task))
            times.starts[state] = problem.toDecimal(timetable.start(task) - problem.instanceOf(task).begin);
    return times;
}

IndexRange periodsHeld(const SystemMatrices& cycle, const CycleTimes& times) {
    const Timetable& timetable = cycle.timetable();
    const Problem& problem = *timetable.problem;
    double first = 0;
    double last = 0;
    for (int state = 0; state < cycle.stateCount(); ++state) {
        const int task = cycle.taskOf(state);
        if (!timetable.isPerformed(task))
            continue;
        const int mode = timetable.solution.decisions.modes[task];
        const Job& job = problem.scenario->jobs[problem.instanceOf(task).job];
        const Mode& given = job.operations[problem.tasks[task].operation].modes[problem.modes[mode].number];
        Time clear = 0;
        for (const Problem::Use& use : problem.usesOf(mode))
            clear = std::max(clear, use.clear);
        const Decimal start = times.starts[state];
        first = std::min(first, start.toDouble());
        last = std::max(last, (start + std::ranges::max(given.duration.values)).toDouble() +
                                  problem.toUnits(clear));
    }
    first = std::floor(first / times.period.toDouble());
    last = std::max(1.0, std::ceil(last / times.period.toDouble()));
    if ((last - first - 1) * cycle.stateCount() > 0.5 * mostUnrolledTasks)
        throw InputError(
            fmt::format("a cycle lasts for {} periods, which are too many to follow", last - first));
    return {static_cast<int>(first), static_cast<int>(last)};
}

Timetable repeatTimes(const SystemMatrices& cycle, const CycleTimes& times, int count) {
    Scenario scenario = frozenScenario(cycle, count);
    scenario.cycles.period = times.period;
    Problem problem = compile(std::move(scenario));
    std::int64_t tick = problem.tick.millionths();
    for (const Decimal start : times.starts)
        tick = std::gcd(tick, start.millionths());
    if (const std::int64_t parts = problem.tick.millionths() / tick; parts > 1)
        problem = withFinerTick(std::move(problem), parts);

    const Timetable& once = cycle.timetable();
    std::vector<int> states;
    for (const int task : once.solution.events)
        if (once.problem->instanceOf(task).cycle == cycle.cycle())
            states.push_back(task - cycle.taskOf(0));
    Solution solution{.starts = std::vector<Time>(problem.tasks.size()), .cost = times.period.toDouble()};
    std::vector<int> modes(problem.tasks.size(), none);
    for (int k = 0; k < count; ++k)
        for (const int state : states) {
            const int task = solution.events.emplace_back(k * cycle.stateCount() + state);
            modes[task] = problem.tasks[task].modes.first +
                          once.problem->modes[once.solution.decisions.modes[cycle.taskOf(state)]].number;
            solution.starts[task] = problem.instanceOf(task).begin + times.starts[state].millionths() / tick;
        }
    std::ranges::stable_sort(solution.events, {}, [&](int task) { return solution.starts[task]; });
    solution.decisions = decisionsFromTimes(problem, solution.events, modes, solution.starts);
    Timetable repeated{std::make_shared<const Problem>(std::move(problem)), std::move(solution), true};
    orderAllTies(repeated);
    return repeated;
}

} // namespace switchyard
