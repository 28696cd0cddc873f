#include "core/model/routing.hpp"

#include "core/model/name_index.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard {
namespace {

using Routing = Problem::Routing;

std::vector<int> positionsOf(const Route& route, const NameIndex& operations) {
    std::vector<int> positions;
    positions.reserve(route.size());
    for (const std::string& id : route)
        positions.push_back(operations.find(id));
    return positions;
}

void sortTopologically(Routing& routing) {
    std::vector<int> waiting(routing.next.size());
    for (const std::vector<int>& successors : routing.next)
        for (const int successor : successors)
            ++waiting[successor];
    for (int operation = 0; operation < std::ssize(waiting); ++operation)
        if (waiting[operation] == 0)
            routing.entries.push_back(operation);
    routing.topological = routing.entries;
    for (std::size_t i = 0; i < routing.topological.size(); ++i)
        for (const int successor : routing.next[routing.topological[i]])
            if (--waiting[successor] == 0)
                routing.topological.push_back(successor);
}

/// A graph with a single path becomes a list, which is quicker to work with.
Routing simplified(Routing routing) {
    const auto branches = [&](int operation) { return routing.next[operation].size() > 1; };
    if (routing.entries.size() != 1 || std::ranges::any_of(routing.topological, branches))
        return routing;
    return {.routes = {routing.topological}};
}

bool fitsPins(const std::vector<int>& route, std::span<const Pinned> pinned) {
    std::ptrdiff_t missing = std::ssize(pinned) - std::ranges::count(pinned, Pinned::No);
    bool sawUnpinned = false;
    for (const int operation : route) {
        if (pinned[operation] == Pinned::InThePast && sawUnpinned)
            return false;
        sawUnpinned |= pinned[operation] == Pinned::No;
        missing -= pinned[operation] != Pinned::No ? 1 : 0;
    }
    return missing == 0;
}

/// A path holds every pinned operation exactly if none of its steps skips one in the topological order.
std::optional<Routing> restrictGraph(Routing routing, std::span<const Pinned> pinned) {
    std::vector<int> pinsBefore(pinned.size());
    int pins = 0;
    int pinsUpToPast = 0;
    for (const int operation : routing.topological) {
        pinsBefore[operation] = pins;
        pins += pinned[operation] != Pinned::No ? 1 : 0;
        if (pinned[operation] == Pinned::InThePast)
            pinsUpToPast = pins;
    }

    std::vector<bool> finishes(pinned.size());
    const auto keepSteps = [&](std::vector<int>& steps, int passed) {
        std::erase_if(steps, [&](int to) { return !finishes[to] || pinsBefore[to] != passed; });
        return !steps.empty();
    };
    for (auto it = routing.topological.rbegin(); it != routing.topological.rend(); ++it) {
        const bool isPinned = pinned[*it] != Pinned::No;
        const int passed = pinsBefore[*it] + (isPinned ? 1 : 0);
        std::vector<int>& steps = routing.next[*it];
        finishes[*it] = (isPinned || passed >= pinsUpToPast) &&
                        (steps.empty() ? passed == pins : keepSteps(steps, passed));
    }
    if (!keepSteps(routing.entries, 0))
        return std::nullopt;

    std::vector<bool> reached(pinned.size());
    for (const int entry : routing.entries)
        reached[entry] = true;
    for (const int operation : routing.topological) {
        if (!reached[operation])
            routing.next[operation].clear();
        for (const int successor : routing.next[operation])
            reached[successor] = true;
    }
    std::erase_if(routing.topological, [&](int operation) { return !reached[operation]; });
    return simplified(std::move(routing));
}

/// An operation is on every path if no step, entry or exit passes it by in the topological order.
std::vector<bool> mandatoryInGraph(const Routing& routing, int operationCount) {
    std::vector<int> rank(operationCount);
    for (int i = 0; i < std::ssize(routing.topological); ++i)
        rank[routing.topological[i]] = i;
    int reach = 0;
    for (const int entry : routing.entries)
        reach = std::max(reach, rank[entry]);
    std::vector<bool> mandatory(operationCount);
    for (const int operation : routing.topological) {
        mandatory[operation] = reach <= rank[operation];
        if (routing.next[operation].empty())
            reach = operationCount;
        for (const int successor : routing.next[operation])
            reach = std::max(reach, rank[successor]);
    }
    return mandatory;
}

} // namespace

Routing compileRouting(const Job& job) {
    std::vector<int> listed(job.operations.size());
    std::iota(listed.begin(), listed.end(), 0);
    if (job.routeKind == RouteKind::Listed)
        return {.routes = {listed}};

    const NameIndex operations(job.operations);
    Routing routing;
    if (job.routeKind == RouteKind::Alternatives) {
        for (const Route& route : job.routes)
            routing.routes.push_back(positionsOf(route, operations));
    } else if (job.routeKind == RouteKind::AnyOrder) {
        routing.kind = Routing::Kind::AnyOrder;
        routing.topological = listed;
        for (const Route& route : job.forbiddenRoutes)
            routing.forbidden.push_back(positionsOf(route, operations));
        std::ranges::sort(routing.forbidden);
        routing.forbidden.erase(std::unique(routing.forbidden.begin(), routing.forbidden.end()),
                                routing.forbidden.end());
    } else {
        routing.kind = Routing::Kind::Graph;
        for (const Operation& operation : job.operations)
            routing.next.push_back(positionsOf(operation.next, operations));
        sortTopologically(routing);
        if (routing.topological.size() == listed.size())
            return simplified(std::move(routing));
    }
    return routing;
}

std::optional<Routing> restrictRouting(Routing routing, std::span<const Pinned> pinned) {
    if (routing.kind == Routing::Kind::Graph)
        return restrictGraph(std::move(routing), pinned);
    if (routing.kind == Routing::Kind::List) {
        std::erase_if(routing.routes,
                      [&](const std::vector<int>& route) { return !fitsPins(route, pinned); });
        if (routing.routes.empty())
            return std::nullopt;
    }
    return routing;
}

std::vector<bool> mandatoryOperations(const Routing& routing, int operationCount) {
    if (routing.kind == Routing::Kind::Graph)
        return mandatoryInGraph(routing, operationCount);
    std::vector<std::size_t> routesThrough(operationCount);
    for (const std::vector<int>& route : routing.routes)
        for (const int operation : route)
            ++routesThrough[operation];
    std::vector<bool> mandatory(operationCount);
    for (int operation = 0; operation < operationCount; ++operation)
        mandatory[operation] = routesThrough[operation] == routing.routes.size();
    return mandatory;
}

} // namespace switchyard
