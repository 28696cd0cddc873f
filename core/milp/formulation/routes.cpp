#include "core/milp/formulation/routes.hpp"

#include <algorithm>

namespace switchyard::milp {
namespace {

void listPaths(const Problem::Routing& routing, int operation, std::vector<int>& path,
               std::vector<std::vector<int>>& routes) {
    path.push_back(operation);
    if (routing.next[operation].empty())
        routes.push_back(path);
    for (const int next : routing.next[operation])
        listPaths(routing, next, path, routes);
    path.pop_back();
}

} // namespace

double factorial(std::size_t count) {
    double product = 1;
    for (std::size_t factor = 2; factor <= count; ++factor)
        product *= static_cast<double>(factor);
    return product;
}

double countRoutes(const Problem::Routing& routing) {
    if (routing.kind == Problem::Routing::Kind::List)
        return static_cast<double>(routing.routes.size());
    if (routing.kind == Problem::Routing::Kind::AnyOrder)
        return factorial(routing.topological.size()) - static_cast<double>(routing.forbidden.size());
    std::vector<double> paths(routing.next.size());
    for (const int entry : routing.entries)
        paths[entry] = 1;
    double total = 0;
    for (const int operation : routing.topological) {
        for (const int next : routing.next[operation])
            paths[next] += paths[operation];
        if (routing.next[operation].empty())
            total += paths[operation];
    }
    return total;
}

std::vector<std::vector<int>> listRoutes(const Problem::Routing& routing) {
    if (routing.kind == Problem::Routing::Kind::List)
        return routing.routes;
    std::vector<std::vector<int>> routes;
    std::vector<int> route;
    if (routing.kind == Problem::Routing::Kind::Graph) {
        for (const int entry : routing.entries)
            listPaths(routing, entry, route, routes);
        return routes;
    }
    route = routing.topological;
    do {
        if (routing.allows(route))
            routes.push_back(route);
    } while (std::ranges::next_permutation(route).found);
    return routes;
}

std::vector<int> permutedOperations(const Problem::Routing& routing) {
    if (routing.kind == Problem::Routing::Kind::AnyOrder)
        return routing.topological;
    if (routing.kind == Problem::Routing::Kind::Graph)
        return {};
    std::vector<int> operations = routing.routes.front();
    std::ranges::sort(operations);
    for (const std::vector<int>& route : routing.routes)
        if (!std::ranges::is_permutation(route, operations))
            return {};
    return operations;
}

} // namespace switchyard::milp
