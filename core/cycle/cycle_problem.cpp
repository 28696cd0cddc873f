#include "core/cycle/cycle_problem.hpp"

#include "core/cycle/shortest_period.hpp"
#include "core/model/error.hpp"
#include "core/model/name_index.hpp"
#include "core/model/periodic.hpp"
#include "core/model/timing.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard::cycle {
namespace {

void keepGreatest(PerCycle& value) {
    value = std::ranges::max(value.values);
}
void keepLeast(PerCycle& value) {
    value = std::ranges::min(value.values);
}

/// Adds each disturbed duration to the list of its mode.
void listDisturbances(Scenario& scenario, std::span<const Disturbance> disturbances) {
    std::map<std::pair<OperationRef, int>, Decimal> delays;
    for (const Disturbance& it : disturbances)
        delays[{{it.job, it.operation}, it.cycle}] += it.delay;
    const Scenario given = scenario;
    const NameIndex jobs(given.jobs);
    for (const auto& [place, delay] : delays) {
        const int job = jobs.find(place.first.job);
        const int operation = indexOf(given.jobs[job].operations, place.first.operation);
        for (int mode = 0; const Mode& it : given.jobs[job].operations[operation].modes)
            scenario.jobs[job].operations[operation].modes[mode++].duration.values.push_back(
                it.duration.at(place.second) + delay);
    }
}

/// Returns CycleProblem::longestStays, which the scenario then cannot tell any more.
std::vector<Time> foldOntoOneCycle(Scenario& scenario) {
    std::vector<Time> stays;
    scenario.cycles = {};
    scenario.objective = {{Term::Makespan, 1}};
    for (Job& job : scenario.jobs) {
        keepGreatest(job.release);
        job.due.reset();
        if (job.deadline)
            keepLeast(*job.deadline);
        for (Operation& operation : job.operations) {
            operation.costs.clear();
            if (operation.earliestStart)
                keepGreatest(*operation.earliestStart);
            if (operation.latestStart)
                keepLeast(*operation.latestStart);
            Decimal spread = operation.maxWait.value_or(0); // The least of any mode, up to the wait.
            for (Mode& mode : operation.modes) {
                const Decimal least = std::ranges::min(mode.duration.values);
                keepGreatest(mode.duration);
                spread = std::min(spread, mode.duration.at(0) - least);
                stays.push_back(operation.maxWait ? (least + *operation.maxWait).millionths() : never);
            }
            if (operation.maxWait)
                *operation.maxWait += -spread;
        }
    }
    std::erase_if(scenario.links, [](const Link& link) { return link.cycles != 0; });
    return stays;
}

/// No simple circuit weighs more, since it leaves each task once.
double heaviestCircuit(const CycleProblem& problem) {
    const Problem& once = problem.once;
    std::vector<double> longestLag(once.tasks.size());
    for (const CycleProblem::Link& link : problem.links)
        longestLag[link.from] = std::max(longestLag[link.from], static_cast<double>(link.lag));
    Time farthest = 0;
    double sum = 0;
    for (int task = 0; task < once.taskCount(); ++task) {
        Time longest = 0;
        for (const int mode : once.tasks[task].modes) {
            Time gap = 0;
            for (const Problem::Use& use : once.usesOf(mode)) {
                gap = std::max(gap, use.clear + once.processors[use.processor].longestSetup);
                farthest = std::max(farthest, firstSetup(once, use.processor, task));
            }
            longest = std::max(longest, once.modes[mode].duration + gap);
        }
        const Problem::Task& it = once.tasks[task];
        farthest = std::max(farthest, std::abs(it.earliest));
        sum += static_cast<double>(problem.fine(longest)) + longestLag[task];
    }
    // A latest start before the cycle's beginning gains time too, but none lies before the earliest.
    return sum + 2 * static_cast<double>(problem.fine(farthest));
}

} // namespace

CycleProblem::CycleProblem(const Scenario& scenario, int periods, std::span<const Disturbance> disturbances)
    : span(periods), overtake(scenario.cycles.overtake) {
    if (span < 1 || span > longestSpan)
        throw InputError(fmt::format("the span is {}, but must be from 1 to {} periods", span, longestSpan));
    requireValid(scenario);
    requireValid(scenario, disturbances);
    if (scenario.jobs.empty())
        throw InputError("the scenario has no jobs");
    Scenario disturbed = atPeriod(scenario, 0);
    listDisturbances(disturbed, disturbances);
    Scenario folded = disturbed;
    longestStays = foldOntoOneCycle(folded);
    once = compile(std::move(folded));

    const NameIndex jobs(scenario.jobs);
    const auto taskOf = [&](const OperationRef& it) {
        const int job = jobs.find(it.job);
        return once.instances[job].tasks.first + indexOf(scenario.jobs[job].operations, it.operation);
    };
    const auto isUneven = [](const Mode& mode) {
        return std::ranges::min(mode.duration.values) < std::ranges::max(mode.duration.values);
    };
    for (int task = 0; const Job& job : disturbed.jobs) {
        for (const Operation& operation : job.operations) {
            if (operation.maxWait && std::ranges::any_of(operation.modes, isUneven))
                unevenTasks.push_back(task);
            ++task;
        }
    }
    double reach = std::max(span, scenario.cycles.count);
    for (const switchyard::Link& link : scenario.links) {
        links.push_back({taskOf(link.from), taskOf(link.to), link.lag.millionths(),
                         link.kind == LinkKind::EndStart, link.cycles});
        if (link.cycles < -longestSpan)
            throw InputError(
                fmt::format("link {}: it reaches {} cycles ahead, but a pattern can look only {} ahead",
                            links.size(), -std::int64_t{link.cycles}, longestSpan));
        reach = std::max(reach, -static_cast<double>(link.cycles));
    }
    // The room that is left lets the searches add up a few such times.
    constexpr double mostMillionths = 1e17;
    const double heaviest = heaviestCircuit(*this);
    if (heaviest * reach > mostMillionths)
        throw InputError(fmt::format("the times of a cycle add up to {}, which is too much to follow over {} "
                                     "periods; use a larger unit of time",
                                     formatNumber(heaviest / Decimal::scale), reach));
    longestPeriod = static_cast<Time>(heaviest * (1 + 1e-9)) + 1;
}

} // namespace switchyard::cycle
