#include "core/search/shop/shop_rules.hpp"

#include <algorithm>

namespace switchyard {

bool rulesAllowPlace(const ShopGraph& graph, int processor, int task, int previous) {
    const Problem& problem = graph.problem();
    if (!problem.traits.hasOrderRules())
        return true;
    // Beyond a task that must be on its side anyway, all others are rightly there too.
    for (int other = previous; other != graph.nil(); other = graph.before(ShopGraph::Order, other)) {
        if (problem.mustPrecede(processor, task, other))
            return false;
        if (problem.mustPrecede(processor, other, task) && !problem.tasks[other].started)
            break;
    }
    int other = previous == graph.nil() ? graph.first(ShopGraph::Order, processor)
                                        : graph.after(ShopGraph::Order, previous);
    for (; other != graph.nil(); other = graph.after(ShopGraph::Order, other)) {
        if (problem.mustPrecede(processor, other, task))
            return false;
        if (problem.mustPrecede(processor, task, other))
            break;
    }
    return true;
}

bool isRouteAllowed(const ShopGraph& graph, int instance) {
    thread_local std::vector<int> operations;
    operations.clear();
    const Problem& problem = graph.problem();
    bool isPastOver = false;
    for (int task = graph.first(ShopGraph::Route, instance); task != graph.nil();
         task = graph.after(ShopGraph::Route, task)) {
        if (problem.tasks[task].started && isPastOver)
            return false;
        isPastOver = !problem.tasks[task].started;
        operations.push_back(problem.tasks[task].operation);
    }
    const Problem::Routing& routing = problem.routingOf(instance);
    if (routing.kind == Problem::Routing::Kind::AnyOrder)
        return !std::ranges::binary_search(routing.forbidden, operations);
    return routing.allows(operations);
}

} // namespace switchyard
