#include "core/control/disturbances.hpp"

#include "core/model/compile.hpp"
#include "core/model/error.hpp"
#include "core/model/time_display.hpp"
#include "core/model/validation.hpp"
#include "core/run/random.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

/// The tasks of a single cycle that are worth delaying, if `count` delays over all cycles fit on them.
std::vector<int> delayCandidates(const Problem& cycle, std::int64_t count) {
    std::vector<int> tasks;
    for (const int demands : {2, 1, 0}) {
        tasks.clear();
        for (int task = 0; task < cycle.taskCount(); ++task)
            if ((demands < 1 || cycle.shortestDuration(task) > 0) &&
                (demands < 2 || cycle.tasks[task].mandatory))
                tasks.push_back(task);
        if (std::ssize(tasks) * cycle.scenario->cycles.count >= count)
            break;
    }
    return tasks;
}

/// The power of ten, 1 at most, in which delays of up to `longest` can take at least five values.
std::int64_t delayGrain(Decimal longest) {
    std::int64_t grain = Decimal::scale;
    while (grain > 1 && longest.millionths() < 5 * grain)
        grain /= 10;
    return grain;
}

} // namespace

DelayTable::DelayTable(std::span<const Disturbance> disturbances) {
    for (const Disturbance& it : disturbances)
        delays_[{it.cycle, it.job, it.operation}] += it.delay;
}

Decimal DelayTable::of(const ScheduledOperation& operation) const {
    const auto entry = delays_.find(std::tie(operation.cycle, operation.job, operation.operation));
    return entry == delays_.end() ? 0 : entry->second;
}

std::vector<Disturbance> withDisturbance(std::vector<Disturbance> disturbances,
                                         const Disturbance& disturbance) {
    std::erase_if(disturbances, [&](const Disturbance& it) {
        return it.job == disturbance.job && it.cycle == disturbance.cycle &&
               it.operation == disturbance.operation;
    });
    if (disturbance.delay != 0)
        disturbances.push_back(disturbance);
    return disturbances;
}

std::string describe(const Scenario& scenario, const Disturbance& disturbance) {
    return fmt::format("{}/{}{} takes {} longer", disturbance.job, disturbance.operation,
                       scenario.cycles.count > 1 ? fmt::format(" in cycle {}", disturbance.cycle) : "",
                       TimeDisplay(scenario).length(disturbance.delay.toDouble()));
}

Decimal typicalLongestDelay(const Scenario& scenario) {
    Decimal longest = Decimal::fromMillionths(scenario.cycles.period.millionths() / 3 * 2);
    if (longest == 0)
        for (const Job& job : scenario.jobs)
            for (const Operation& operation : job.operations)
                for (const Mode& mode : operation.modes)
                    longest = std::max(longest, std::ranges::max(mode.duration.values));
    if (longest == 0)
        return 1;
    const std::int64_t grain = delayGrain(longest);
    return Decimal::fromMillionths((longest.millionths() + grain / 2) / grain * grain);
}

std::vector<Disturbance> drawDisturbances(const Scenario& scenario, const DelayDraw& draw) {
    const Decimal longest = draw.longest.value_or(typicalLongestDelay(scenario));
    if (longest <= 0)
        throw InputError("the longest delay must be more than 0");
    const Problem cycle = compile(scenario, {.cycles = IndexRange{0, 1}});
    const std::vector<int> candidates = delayCandidates(cycle, draw.count);
    const auto count = std::min<std::int64_t>(draw.count, std::ssize(candidates) * scenario.cycles.count);

    Random random(draw.seed);
    std::set<std::pair<int, int>> places;
    while (std::ssize(places) < count) {
        const int number = random.below(scenario.cycles.count);
        places.emplace(number, random.pick(candidates));
    }
    const std::int64_t grain = delayGrain(longest);
    std::vector<Disturbance> disturbances;
    for (const auto& [number, task] : places) {
        const Job& job = scenario.jobs[cycle.instanceOf(task).job];
        const auto grains = 1 + static_cast<std::int64_t>(random.next() % (longest.millionths() / grain));
        disturbances.push_back({job.id, number, job.operations[cycle.tasks[task].operation].id,
                                Decimal::fromMillionths(grains * grain)});
    }
    return disturbances;
}

void lengthenDurations(Scenario& scenario, std::span<const Disturbance> disturbances) {
    requireValid(scenario, disturbances);
    for (const Disturbance& disturbance : disturbances) {
        Job& job = scenario.jobs[indexOf(scenario.jobs, disturbance.job)];
        for (Mode& mode : job.operations[indexOf(job.operations, disturbance.operation)].modes) {
            std::vector<Decimal> durations(scenario.cycles.count);
            for (int cycle = 0; cycle < scenario.cycles.count; ++cycle)
                durations[cycle] = mode.duration.at(cycle);
            durations[disturbance.cycle] += disturbance.delay;
            mode.duration = PerCycle(std::move(durations));
        }
    }
}

} // namespace switchyard
