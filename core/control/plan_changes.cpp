#include "core/control/plan_changes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

constexpr int mostExamplesOfAKind = 6;

std::vector<int> processorsVisited(const Problem& problem, const Decisions& decisions, int instance) {
    std::vector<int> processors;
    for (const int task : decisions.routes[instance])
        for (const Problem::Use& use : problem.usesOf(decisions.modes[task]))
            processors.push_back(use.processor);
    return processors;
}

std::string describeRerouting(const Problem& problem, int instance, const std::vector<int>& before,
                              const std::vector<int>& after) {
    const auto [was, is] = std::ranges::mismatch(before, after);
    if (was == before.end() || is == after.end())
        return problem.instanceName(instance) + " takes another route";
    return fmt::format("{} goes to {} instead of {}", problem.instanceName(instance),
                       problem.processorName(*is), problem.processorName(*was));
}

void addReorderings(const Problem& problem, const Decisions& before, const Decisions& after, int endCycle,
                    PlanChanges& changes) {
    std::set<std::pair<int, int>> pairs;
    std::vector<int> oldPlace(problem.tasks.size(), none);
    for (int processor = 0; processor < problem.processorCount(); ++processor) {
        for (int place = 0; const int task : before.orders[processor])
            if (problem.instanceOf(task).cycle < endCycle)
                oldPlace[task] = place++;
        // An insertion sort by the old places meets each pair that has turned round, and no other.
        std::vector<int> sorted;
        for (const int task : after.orders[processor]) {
            if (oldPlace[task] == none)
                continue;
            auto place = sorted.end();
            for (; place != sorted.begin() && oldPlace[place[-1]] > oldPlace[task]; --place) {
                const int ahead = problem.tasks[place[-1]].instance;
                const int behind = problem.tasks[task].instance;
                if (ahead != behind && pairs.insert(std::minmax(ahead, behind)).second &&
                    ++changes.reordered <= mostExamplesOfAKind)
                    changes.examples.push_back(
                        fmt::format("{} goes before {} on {}", problem.instanceName(ahead),
                                    problem.instanceName(behind), problem.processorName(processor)));
            }
            sorted.insert(place, task);
        }
        for (const int task : before.orders[processor])
            oldPlace[task] = none;
    }
}

} // namespace

PlanChanges changesBetween(const Problem& problem, const Decisions& before, const Decisions& after,
                           int endCycle) {
    PlanChanges changes;
    addReorderings(problem, before, after, endCycle, changes);
    for (int instance = 0; instance < problem.instanceCount(); ++instance) {
        const std::vector<int> was = processorsVisited(problem, before, instance);
        const std::vector<int> is = processorsVisited(problem, after, instance);
        if (problem.instances[instance].cycle < endCycle && was != is &&
            ++changes.rerouted <= mostExamplesOfAKind)
            changes.examples.push_back(describeRerouting(problem, instance, was, is));
    }
    return changes;
}

} // namespace switchyard
