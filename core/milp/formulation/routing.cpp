#include "core/milp/formulation/code.hpp"
#include "core/milp/formulation/route_orders.hpp"
#include "core/milp/formulation/routes.hpp"

#include <algorithm>

namespace switchyard::milp {
namespace {

using RouteList = std::vector<std::vector<int>>;

/// Says where one of some routes of a list is taken, in one encoding.
struct RouteChoice {
    std::vector<Expression> binaries;  ///< One for each route,
    std::vector<Condition> conditions; ///< or a function of a code for each.

    Expression sum(std::span<const int> routes) const {
        Expression total;
        for (const int route : routes)
            total.add(binaries[route]);
        return total;
    }

    Condition anyOf(std::span<const int> routes) const {
        if (!binaries.empty())
            return Condition::of(sum(routes));
        Condition any;
        for (const int route : routes)
            any |= conditions[route];
        return any;
    }
};

Label performedLabel(int task) {
    return {"performed", "%t is on the route", {task}};
}

Expression performedFlag(Draft& draft, int task, const RouteChoice& choice, const std::vector<int>& holding) {
    if (!choice.binaries.empty())
        return draft.builder.flag(performedLabel(task), choice.sum(holding));
    Expression flag = draft.builder.number(performedLabel(task), 0, 1,
                                           [=](const Replay& replay) { return replay.performs(task); });
    for (int route = 0; route < std::ssize(choice.conditions); ++route)
        draft.builder.require(performedLabel(task),
                              std::ranges::binary_search(holding, route) ? flag - 1 : -1 * flag,
                              choice.conditions[route]);
    return flag;
}

void applyRouteChoice(Draft& draft, int instance, const RouteList& routes, const RouteChoice& choice) {
    const IndexRange tasks = draft.problem.instances[instance].tasks;
    std::map<std::pair<int, int>, std::vector<int>> routesOfStep;
    std::vector<std::vector<int>> routesOfOperation(tasks.size());
    for (const int task : tasks)
        draft.tasks[task].mayBeLast = false;
    for (int number = 0; const std::vector<int>& route : routes) {
        for (std::size_t i = 0; i < route.size(); ++i) {
            routesOfOperation[route[i]].push_back(number);
            if (i > 0)
                routesOfStep[{route[i - 1], route[i]}].push_back(number);
        }
        draft.tasks[tasks.first + route.back()].mayBeLast = true;
        ++number;
    }
    for (const auto& [step, holding] : routesOfStep)
        draft.tasks[tasks.first + step.first].steps.push_back(
            {tasks.first + step.second,
             holding.size() == routes.size() ? Condition::always() : choice.anyOf(holding)});
    std::map<std::vector<int>, Expression> flags; // Operations of the same routes share one.
    for (const int task : tasks) {
        const std::vector<int>& holding = routesOfOperation[task - tasks.first];
        if (holding.empty() || holding.size() == routes.size())
            continue;
        if (!flags.contains(holding))
            flags[holding] = performedFlag(draft, task, choice, holding);
        draft.tasks[task].performed = flags[holding];
    }
}

void addBinaryForEachRoute(Draft& draft, int instance) {
    const RouteList& routes = draft.problem.routingOf(instance).routes;
    RouteChoice choice;
    Expression total;
    for (int number = 0; number < std::ssize(routes); ++number) {
        choice.binaries.push_back(draft.builder.binary(
            {"route", "%i takes its route %n", {instance, number + 1}}, [=](const Replay& replay) {
                return replay.routeNumber(instance, replay.problem.routingOf(instance).routes) == number;
            }));
        total.add(choice.binaries.back());
    }
    draft.builder.equate({"one_route", "%i takes one route", {instance}}, total, 1);
    applyRouteChoice(draft, instance, routes, choice);
    draft.routeBinaries[instance] = std::move(choice.binaries);
}

/// One unit of flow through the graph, with a binary wherever it branches.
void addRouteFlow(Draft& draft, int instance) {
    const Problem::Routing& routing = draft.problem.routingOf(instance);
    const int first = draft.problem.instances[instance].tasks.first;
    std::vector<Expression> inflow(routing.next.size());
    const auto split = [&](int from, const std::vector<int>& targets, const Expression& flow) {
        Expression total;
        for (const int target : targets) {
            const int to = first + target;
            const Label label = from == none ? Label{"first", "the route begins with %t", {to}}
                                             : Label{"step", "%t is followed directly by %t", {from, to}};
            const Expression step =
                targets.size() == 1 ? flow : draft.builder.binary(label, [=](const Replay& replay) {
                    return from == none ? replay.performs(to) : replay.successors[from] == to;
                });
            inflow[target].add(step);
            total.add(step);
            if (from != none)
                draft.tasks[from].steps.push_back({to, Condition::of(step)});
        }
        if (targets.size() > 1)
            draft.builder.equate({"flow", "%i takes one way at a fork", {instance}}, total, flow);
    };
    split(none, routing.entries, 1);
    for (const int operation : routing.topological) {
        const int task = first + operation;
        if (!draft.problem.tasks[task].mandatory)
            draft.tasks[task].performed = draft.builder.flag(performedLabel(task), inflow[operation]);
        draft.tasks[task].mayBeLast = routing.next[operation].empty();
        split(task, routing.next[operation], draft.tasks[task].performed);
    }
}

/// R1 for one instance, R2 for those of a cycle: one code for the combination of their routes, in which
/// the last instance's changes fastest.
void addRouteCode(Draft& draft, const std::vector<int>& instances, const Label& label, bool minimized) {
    const auto lists = std::make_shared<std::vector<RouteList>>();
    int count = 1;
    for (const int instance : instances) {
        lists->push_back(listRoutes(draft.problem.routingOf(instance)));
        count *= static_cast<int>(lists->back().size());
    }
    const Code code(draft, label, count, minimized, [=](const Replay& replay) {
        int number = 0;
        for (std::size_t i = 0; i < instances.size(); ++i)
            number =
                number * static_cast<int>((*lists)[i].size()) + replay.routeNumber(instances[i], (*lists)[i]);
        return number;
    });
    int stride = count;
    for (std::size_t i = 0; i < instances.size(); ++i) {
        const RouteList& routes = (*lists)[i];
        stride /= static_cast<int>(routes.size());
        std::vector<std::vector<int>> codes(routes.size());
        for (int number = 0; number < count; ++number)
            codes[number / stride % routes.size()].push_back(number);
        RouteChoice choice;
        for (const std::vector<int>& ofRoute : codes)
            choice.conditions.push_back(code.isOneOf(ofRoute));
        applyRouteChoice(draft, instances[i], routes, choice);
    }
}

void addPlainRoute(Draft& draft, int instance) {
    const Problem::Routing::Kind kind = draft.problem.routingOf(instance).kind;
    bool needsSuccessors = false;
    for (const int task : draft.problem.instances[instance].tasks)
        needsSuccessors = needsSuccessors || draft.problem.tasks[task].blocking ||
                          draft.problem.tasks[task].maxWait != never;
    if (kind == Problem::Routing::Kind::List)
        addBinaryForEachRoute(draft, instance);
    else if (kind == Problem::Routing::Kind::Graph)
        addRouteFlow(draft, instance);
    else if (needsSuccessors) // A hold or a wait lasts until the very next operation, which pairs do not
                              // tell.
        addSuccessorRoute(draft, instance);
    else
        addPairwiseRoute(draft, instance);
}

/// Operations that are on no route are never performed.
void markUnused(Draft& draft, int instance) {
    const Problem::Routing& routing = draft.problem.routingOf(instance);
    const IndexRange tasks = draft.problem.instances[instance].tasks;
    for (const int task : tasks)
        draft.tasks[task].performed = 0;
    for (const int operation : routing.topological)
        draft.tasks[tasks.first + operation].performed = 1;
    for (const std::vector<int>& route : routing.routes)
        for (const int operation : route)
            draft.tasks[tasks.first + operation].performed = 1;
}

} // namespace

void addRouting(Draft& draft) {
    using enum RoutingEncoding;
    const RoutingEncoding encoding = draft.options.routing;
    std::map<int, std::vector<int>> byCycle;
    for (int instance = 0; instance < draft.problem.instanceCount(); ++instance) {
        const Problem::Routing& routing = draft.problem.routingOf(instance);
        markUnused(draft, instance);
        if (countRoutes(routing) == 1)
            applyRouteChoice(draft, instance, listRoutes(routing), {});
        else if (encoding == Plain)
            addPlainRoute(draft, instance);
        else if (encoding == R1 || encoding == R1QM)
            addRouteCode(draft, {instance}, {"route_bit", "the code of the route of %i, bit %n", {instance}},
                         encoding == R1QM);
        else if (encoding == R3)
            addSuccessorRoute(draft, instance);
        else if (encoding == R3QM)
            addCodedSuccessorRoute(draft, instance);
        else
            byCycle[draft.problem.instances[instance].cycle].push_back(instance);
    }
    for (const auto& [cycle, instances] : byCycle)
        addRouteCode(draft, instances, {"routes_bit", "the code of the routes in cycle %n, bit %n", {cycle}},
                     encoding == R2QM);
}

} // namespace switchyard::milp
