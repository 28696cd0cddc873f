#include "core/edit/diagnosis.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard {
namespace {

/// Some route, by operation; empty if there is none.
std::vector<int> someRouteOf(const Problem::Routing& routing, int operationCount) {
    if (routing.kind == Problem::Routing::Kind::List)
        return routing.routes.front();
    if (routing.kind == Problem::Routing::Kind::Graph) {
        std::vector<int> path{routing.entries.front()};
        while (!routing.next[path.back()].empty())
            path.push_back(routing.next[path.back()].front());
        return path;
    }
    std::vector<int> order(operationCount);
    std::iota(order.begin(), order.end(), 0);
    while (!routing.allows(order))
        if (!std::ranges::next_permutation(order).found)
            return {};
    return order;
}

/// The problem with a processor of its own for every task.
Problem withoutSharing(Problem problem) {
    for (Problem::Mode& mode : problem.modes)
        mode.uses = {};
    problem.traits.capacities = false;
    problem.sameOrder.clear();
    return problem;
}

} // namespace

std::optional<Diagnosis> diagnose(const Problem& problem) {
    std::vector<int> events;
    std::vector<int> modes(problem.tasks.size(), none);
    for (int instance = 0; instance < problem.instanceCount(); ++instance) {
        const IndexRange tasks = problem.instances[instance].tasks;
        for (const int operation : someRouteOf(problem.routingOf(instance), tasks.size())) {
            const int task = events.emplace_back(tasks.first + operation);
            for (const int mode : problem.tasks[task].modes)
                if (problem.modes[mode].duration == problem.shortestDuration(task))
                    modes[task] = mode;
        }
    }
    const Problem relaxed = withoutSharing(problem);
    Evaluation alone = evaluate(relaxed, decisionsFromEvents(relaxed, events, modes));
    if (alone.conflict) {
        // A longer mode cannot help, unless it has other shifts or bridges a longest wait.
        const auto isFixed = [&](int task) {
            const bool modeMatters = problem.traits.calendars || problem.traits.maxWaits;
            return problem.routingOf(problem.tasks[task].instance).isFixed() &&
                   !(modeMatters && problem.tasks[task].modes.size() > 1);
        };
        const bool isInevitable =
            (alone.conflict->task == none || isFixed(alone.conflict->task)) &&
            std::ranges::all_of(alone.conflict->chain, [&](const Arc& arc) { return isFixed(arc.from); });
        return Diagnosis{std::move(*alone.conflict), isInevitable};
    }
    // Whole instances in turn never deadlock, so a conflict of theirs tells more; first come first served
    // is tried before it only to see whether there is anything to tell.
    if (evaluate(problem, decisionsFromEvents(problem, alone.solution->events, modes)).solution)
        return std::nullopt;
    std::ranges::stable_sort(events, {}, [&](int task) { return problem.instanceOf(task).deadline; });
    Evaluation inTurn = evaluate(problem, decisionsFromEvents(problem, events, modes));
    return inTurn.conflict ? std::optional(Diagnosis{std::move(*inTurn.conflict)}) : std::nullopt;
}

} // namespace switchyard
