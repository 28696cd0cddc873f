#include "core/milp/formulation/route_orders.hpp"

#include "core/milp/formulation/code.hpp"
#include "core/milp/formulation/routes.hpp"

#include <bit>

namespace switchyard::milp {
namespace {

/// By two operations of an instance, an expression that is 1 if the second comes after the first.
using FollowTable = std::map<std::pair<int, int>, Expression>;

/// Every order of the operations, sorted as in (5.17).
std::vector<std::vector<int>> allOrders(const std::vector<int>& operations) {
    return listRoutes({.kind = Problem::Routing::Kind::AnyOrder, .topological = operations});
}

/// Takes the steps, leaves out operations that no route holds, and forbids the other orders: (5.12).
void applyFollowTable(Draft& draft, int instance, const std::vector<int>& operations,
                      const FollowTable& follows) {
    const Problem::Routing& routing = draft.problem.routingOf(instance);
    const int first = draft.problem.instances[instance].tasks.first;
    for (const auto& [pair, flag] : follows)
        draft.tasks[first + pair.first].steps.push_back({first + pair.second, Condition::of(flag)});
    const bool isListed = routing.kind == Problem::Routing::Kind::List;
    for (const std::vector<int>& order : isListed ? allOrders(operations) : routing.forbidden) {
        if (routing.allows(order))
            continue;
        Condition taken = Condition::always();
        for (std::size_t i = 1; i < order.size(); ++i)
            taken = taken & Condition::of(follows.at({order[i - 1], order[i]}));
        draft.builder.forbid({"not_route", "%i keeps off an order that is no route", {instance}}, taken);
    }
}

/// (5.11). The times rule out subtours too, so only those of two operations are always written.
void forbidSubtours(Draft& draft, int instance, const std::vector<int>& operations,
                    const FollowTable& follows) {
    const Label label{"no_subtour", "the route of %i has no subtour", {instance}};
    if (!draft.options.circuits) {
        for (const auto& [pair, flag] : follows)
            if (pair.first < pair.second)
                draft.builder.require(label, 1 - flag - follows.at({pair.second, pair.first}));
        return;
    }
    for (unsigned subset = 1; subset + 1 < 1U << operations.size(); ++subset) {
        Expression slack = std::popcount(subset) - 1;
        for (std::size_t a = 0; a < operations.size(); ++a)
            for (std::size_t b = 0; b < operations.size(); ++b)
                if (a != b && (subset >> a & subset >> b & 1) != 0)
                    slack.add(follows.at({operations[a], operations[b]}), -1);
        draft.builder.require(label, slack);
    }
}

} // namespace

void addPairwiseRoute(Draft& draft, int instance) {
    const IndexRange tasks = draft.problem.instances[instance].tasks;
    FollowTable follows;
    for (const int a : tasks) {
        for (int b = a + 1; b < tasks.last; ++b) {
            const Expression before =
                draft.builder.binary({"route_order", "%t comes before %t on the route", {a, b}},
                                     [=](const Replay& replay) { return replay.isBefore(a, b); });
            follows[{a - tasks.first, b - tasks.first}] = before;
            follows[{b - tasks.first, a - tasks.first}] = 1 - before;
        }
    }
    applyFollowTable(draft, instance, draft.problem.routingOf(instance).topological, follows);
}

void addSuccessorRoute(Draft& draft, int instance) {
    const std::vector<int> operations = permutedOperations(draft.problem.routingOf(instance));
    const int first = draft.problem.instances[instance].tasks.first;
    FollowTable follows;
    std::map<int, Expression> leaving;
    std::map<int, Expression> entering;
    Expression total;
    for (const int from : operations) {
        for (const int to : operations) {
            if (from == to)
                continue;
            const Expression step = follows[{from, to}] =
                draft.builder.binary({"step", "%t is followed directly by %t", {first + from, first + to}},
                                     [a = first + from, b = first + to](const Replay& replay) {
                                         return replay.successors[a] == b;
                                     });
            leaving[from].add(step);
            entering[to].add(step);
            total.add(step);
        }
    }
    for (const int operation : operations) { // (5.8) to (5.10)
        draft.builder.require({"one_next", "at most one operation follows %t", {first + operation}},
                              1 - leaving[operation]);
        draft.builder.require({"one_previous", "at most one operation leads to %t", {first + operation}},
                              1 - entering[operation]);
    }
    draft.builder.equate({"path", "the route of %i links all its operations", {instance}}, total,
                         static_cast<double>(operations.size()) - 1);
    forbidSubtours(draft, instance, operations, follows);
    applyFollowTable(draft, instance, operations, follows);
}

void addCodedSuccessorRoute(Draft& draft, int instance) {
    const Problem::Routing& routing = draft.problem.routingOf(instance);
    const auto orders =
        std::make_shared<const std::vector<std::vector<int>>>(allOrders(permutedOperations(routing)));
    const Code code(draft, {"route_bit", "the code of the route of %i, bit %n", {instance}},
                    static_cast<int>(orders->size()), true,
                    [=](const Replay& replay) { return replay.routeNumber(instance, *orders); });
    std::vector<int> excluded;
    std::map<std::pair<int, int>, std::vector<int>> codesOfStep;
    for (int number = 0; const std::vector<int>& order : *orders) {
        if (!routing.allows(order))
            excluded.push_back(number);
        else
            for (std::size_t i = 1; i < order.size(); ++i)
                codesOfStep[{order[i - 1], order[i]}].push_back(number);
        ++number;
    }
    const int first = draft.problem.instances[instance].tasks.first;
    for (const auto& [step, codes] : codesOfStep)
        draft.tasks[first + step.first].steps.push_back({first + step.second, code.isOneOf(codes, excluded)});
    draft.builder.forbid({"not_route", "%i keeps off an order that is no route", {instance}},
                         code.isOneOf(excluded));
}

} // namespace switchyard::milp
