#include "core/model/event_graph.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

using DecisionFault = std::optional<std::string>;

DecisionFault findRouteFault(const Problem& problem, const Decisions& decisions) {
    std::vector<int> operations;
    std::ptrdiff_t performed = 0;
    for (int instance = 0; instance < problem.instanceCount(); ++instance) {
        operations.clear();
        for (const int task : decisions.routes[instance])
            operations.push_back(task - problem.instances[instance].tasks.first);
        if (!problem.routingOf(instance).allows(operations))
            return problem.instanceName(instance) + " does not follow one of its routes";
        for (const int task : decisions.routes[instance]) {
            const IndexRange modes = problem.tasks[task].modes;
            if (decisions.modes[task] < modes.first || decisions.modes[task] >= modes.last)
                return problem.taskName(task) + " is not in one of its modes";
        }
        performed += std::ssize(operations);
    }
    if (performed + std::ranges::count(decisions.modes, none) != problem.taskCount())
        return "a task that is on no route has a mode";
    return std::nullopt;
}

DecisionFault findMembershipFault(const Problem& problem, const Decisions& decisions) {
    std::vector<int> lastSeenOn(problem.tasks.size(), none);
    std::vector<int> seen(problem.tasks.size());
    for (int processor = 0; processor < problem.processorCount(); ++processor)
        for (const int task : decisions.orders[processor]) {
            if (task < 0 || task >= problem.taskCount() || decisions.modes[task] == none ||
                lastSeenOn[task] == processor || problem.findUse(decisions.modes[task], processor) == nullptr)
                return "the order of " + problem.processorName(processor) +
                       " has a task that does not belong there";
            lastSeenOn[task] = processor;
            ++seen[task];
        }
    for (int task = 0; task < problem.taskCount(); ++task)
        if (decisions.modes[task] != none && seen[task] != problem.modes[decisions.modes[task]].uses.size())
            return problem.taskName(task) + " is missing from the order of a processor";
    return std::nullopt;
}

DecisionFault findReturnFault(const Problem& problem, const Decisions& decisions) {
    for (int processor = 0; processor < std::ssize(decisions.returns); ++processor) {
        if (problem.processors[processor].capacity == 1)
            continue;
        std::vector<int> taken = decisions.orders[processor];
        std::vector<int> returned = decisions.returns[processor];
        std::ranges::sort(taken);
        std::ranges::sort(returned);
        if (taken != returned)
            return "other tasks give back the units of " + problem.processorName(processor) +
                   " than take them";
    }
    return std::nullopt;
}

/// Each rule is broken, if at all, against the previous task or the one of the latest instance so far.
DecisionFault findPrecedenceFault(const Problem& problem, int processor, std::span<const int> order) {
    std::size_t latest = 0;
    for (std::size_t i = 1; i < order.size(); ++i) {
        for (const int earlier : {order[i - 1], order[latest]})
            if (problem.mustPrecede(processor, order[i], earlier)) {
                const char* reason = problem.processors[processor].listedOrder ? "it serves in listed order"
                                     : problem.tasks[order[i]].started         ? "that has started"
                                                                       : "the overtaking limit forbids it";
                return fmt::format("{} cannot go before {} on {}: {}", problem.taskName(earlier),
                                   problem.taskName(order[i]), problem.processorName(processor), reason);
            }
        if (order[i] > order[latest])
            latest = i;
    }
    return std::nullopt;
}

DecisionFault findOvertaking(const Problem& problem, const Decisions& decisions, std::span<const int> group) {
    std::vector<int> rank(problem.instances.size());
    for (std::size_t g = 0; g < group.size(); ++g) {
        std::ranges::fill(rank, none);
        int count = 0;
        for (const int task : decisions.orders[group[g]])
            if (rank[problem.tasks[task].instance] == none)
                rank[problem.tasks[task].instance] = count++;
        for (const int other : group.subspan(g)) {
            int previous = none;
            for (const int task : decisions.orders[other]) {
                const int instance = problem.tasks[task].instance;
                if (rank[instance] == none)
                    continue;
                if (previous != none && rank[instance] < rank[previous])
                    return fmt::format(
                        "{} goes before {} on {} but after it on {}, which must keep the same order",
                        problem.instanceName(instance), problem.instanceName(previous),
                        problem.processorName(group[g]), problem.processorName(other));
                previous = instance;
            }
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<std::string> findDecisionFault(const Problem& problem, const Decisions& decisions) {
    if (decisions.routes.size() != problem.instances.size() ||
        decisions.modes.size() != problem.tasks.size() ||
        decisions.orders.size() != problem.processors.size() ||
        (!decisions.returns.empty() && decisions.returns.size() != problem.processors.size()))
        return "the decisions are those of another problem";
    DecisionFault fault = findRouteFault(problem, decisions);
    if (!fault)
        fault = findMembershipFault(problem, decisions);
    if (!fault)
        fault = findReturnFault(problem, decisions);
    if (problem.traits.hasOrderRules())
        for (int processor = 0; processor < problem.processorCount() && !fault; ++processor)
            fault = findPrecedenceFault(problem, processor, decisions.orders[processor]);
    for (std::size_t group = 0; group < problem.sameOrder.size() && !fault; ++group)
        fault = findOvertaking(problem, decisions, problem.sameOrder[group]);
    return fault;
}

} // namespace switchyard
