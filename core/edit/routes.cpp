#include "core/edit/routes.hpp"

#include "core/edit/parts.hpp"
#include "core/model/error.hpp"
#include "core/model/name_index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace switchyard {
namespace {

constexpr std::size_t mostListedPaths = 200;

bool isNamed(const std::vector<std::string>& ids, const std::string& id) {
    return std::ranges::find(ids, id) != ids.end();
}

/// Turns a job's operation ids into positions, less those that name nothing.
class OperationLookup {
public:
    explicit OperationLookup(const Job& job) : index_(job.operations) {}

    std::vector<int> operator()(const std::vector<std::string>& ids) const {
        std::vector<int> found;
        for (const std::string& id : ids)
            if (const int position = index_.find(id); position >= 0)
                found.push_back(position);
        return found;
    }

private:
    NameIndex index_;
};

RouteOutline outlineOfPaths(const std::vector<std::vector<int>>& paths) {
    RouteOutline outline;
    std::set<std::pair<int, int>> seen;
    for (const std::vector<int>& path : paths) {
        if (path.empty())
            continue;
        outline.entries.push_back(path.front());
        outline.exits.push_back(path.back());
        for (std::size_t i = 1; i < path.size(); ++i)
            if (seen.emplace(path[i - 1], path[i]).second)
                outline.steps.push_back({path[i - 1], path[i], &path == &paths.front()});
    }
    return outline;
}

RouteOutline outlineOfGraph(const Job& job) {
    const OperationLookup lookUp(job);
    const int count = static_cast<int>(job.operations.size());
    RouteOutline outline;
    std::vector<bool> named(count);
    std::vector<int> firstStep(count, -1);
    for (int from = 0; from < count; ++from) {
        const std::vector<int> next = lookUp(job.operations[from].next);
        if (next.empty())
            outline.exits.push_back(from);
        else
            firstStep[from] = static_cast<int>(outline.steps.size());
        for (const int to : next) {
            named[to] = true;
            outline.steps.push_back({from, to, false});
        }
    }
    for (int operation = 0; operation < count; ++operation)
        if (!named[operation])
            outline.entries.push_back(operation);
    int step = outline.entries.empty() ? -1 : firstStep[outline.entries[0]];
    for (; step >= 0 && !outline.steps[step].main; step = firstStep[outline.steps[step].to])
        outline.steps[step].main = true;
    return outline;
}

/// Whether a path along `next` leads from one operation to the other.
bool leadsTo(const Job& job, int from, int to) {
    const OperationLookup lookUp(job);
    std::vector<bool> seen(job.operations.size());
    for (std::vector<int> open{from}; !open.empty();) {
        const int at = open.back();
        open.pop_back();
        if (at == to)
            return true;
        if (!seen[at])
            std::ranges::copy(lookUp(job.operations[at].next), std::back_inserter(open));
        seen[at] = true;
    }
    return false;
}

std::vector<Route> pathsOfGraph(const Job& job) {
    const OperationLookup lookUp(job);
    std::vector<Route> paths;
    for (const int entry : outlineOfGraph(job).entries)
        paths.push_back({job.operations[entry].id});
    for (std::size_t i = 0; i < paths.size();) {
        std::vector<int> next = lookUp(job.operations[lookUp({paths[i].back()})[0]].next);
        std::erase_if(next, [&](int to) { return isNamed(paths[i], job.operations[to].id); });
        if (next.empty()) {
            ++i;
            continue;
        }
        paths.insert(paths.begin() + i, next.size() - 1, Route(paths[i]));
        for (std::size_t branch = 0; branch < next.size(); ++branch)
            paths[i + branch].push_back(job.operations[next[branch]].id);
        if (paths.size() > mostListedPaths)
            throw InputError(fmt::format("job {} has more than {} routes, which is too many to list", job.id,
                                         mostListedPaths));
    }
    return paths;
}

void listInOrderOf(Job& job, const Route& route) {
    std::ranges::stable_sort(job.operations, {}, [&](const Operation& operation) {
        return std::ranges::find(route, operation.id) - route.begin();
    });
}

void dropRepeats(std::vector<Route>& routes) {
    std::set<Route> seen;
    std::erase_if(routes, [&](const Route& route) { return route.empty() || !seen.insert(route).second; });
}

void extendGraph(Job& job, const std::string& last, const std::string& operation) {
    const int from = indexOf(job.operations, last);
    if (isNamed(job.operations[from].next, operation))
        return;
    if (leadsTo(job, indexOf(job.operations, operation), from))
        throw InputError(fmt::format("operation {} already leads to {}, and a graph of routes has no loops",
                                     operation, last));
    job.operations[from].next.push_back(operation);
}

} // namespace

RouteOutline outlineOfRoutes(const Job& job) {
    if (job.routeKind == RouteKind::Graph)
        return outlineOfGraph(job);
    std::vector<std::vector<int>> paths;
    if (job.routeKind == RouteKind::Alternatives) {
        std::ranges::transform(job.routes, std::back_inserter(paths), OperationLookup(job));
    } else {
        std::vector<int>& listed = paths.emplace_back(job.operations.size());
        std::iota(listed.begin(), listed.end(), 0);
    }
    return outlineOfPaths(paths);
}

void setRouteKind(Job& job, RouteKind kind) {
    if (kind == job.routeKind)
        return;
    if (kind == RouteKind::Listed && !job.routes.empty())
        listInOrderOf(job, job.routes[0]);
    const std::vector<RouteStep> steps = outlineOfRoutes(job).steps;
    std::vector<Route> routes;
    if (kind == RouteKind::Alternatives)
        routes =
            job.routeKind == RouteKind::Graph ? pathsOfGraph(job) : std::vector(1, idsOf(job.operations));
    dropRepeats(routes);
    job.routeKind = kind;
    job.routes = std::move(routes);
    job.forbiddenRoutes.clear();
    for (Operation& operation : job.operations)
        operation.next.clear();
    if (kind == RouteKind::Graph)
        for (const RouteStep& step : steps)
            if (!leadsTo(job, step.to, step.from))
                job.operations[step.from].next.push_back(job.operations[step.to].id);
}

void reorderOperation(Job& job, int from, int to) {
    if (job.routeKind == RouteKind::AnyOrder)
        throw InputError(fmt::format("the operations of '{}' may already come in any order", job.id));
    if (job.routeKind != RouteKind::Listed)
        throw InputError(fmt::format("the order of '{}' is given by its routes: change those in the "
                                     "Inspector, or draw another on the Map",
                                     job.id));
    Operation moved = std::move(job.operations[from]);
    job.operations.erase(job.operations.begin() + from);
    job.operations.insert(job.operations.begin() + to, std::move(moved));
}

void takeOffRoutes(Job& job, int operation) {
    const std::string& id = job.operations[operation].id;
    if (std::ranges::count(job.operations, id, &Operation::id) > 1)
        return;
    for (auto* routes : {&job.routes, &job.forbiddenRoutes})
        for (Route& route : *routes)
            std::erase(route, id);
    tidyRoutes(job);
    const std::vector<std::string> successors = std::exchange(job.operations[operation].next, {});
    for (Operation& other : job.operations)
        if (std::erase(other.next, id) > 0)
            for (const std::string& successor : successors)
                if (successor != id && !isNamed(other.next, successor))
                    other.next.push_back(successor);
}

void tidyRoutes(Job& job) {
    dropRepeats(job.routes);
    dropRepeats(job.forbiddenRoutes);
    if (job.routeKind == RouteKind::Alternatives && job.routes.empty())
        job.routeKind = RouteKind::Listed;
}

void extendRoute(Job& job, Route& drawn, int operation) {
    const std::string id = job.operations[operation].id;
    if (isNamed(drawn, id))
        throw InputError(fmt::format("operation {} is already on this route", id));
    if (job.routeKind == RouteKind::Listed)
        setRouteKind(job, RouteKind::Alternatives);
    if (job.routeKind != RouteKind::Graph) {
        std::vector<Route>& routes = job.routeKind == RouteKind::AnyOrder ? job.forbiddenRoutes : job.routes;
        if (drawn.empty() || routes.empty() || routes.back() != drawn)
            routes.push_back(drawn);
        routes.back().push_back(id);
    } else if (!drawn.empty()) {
        extendGraph(job, drawn.back(), id);
    }
    drawn.push_back(id);
}

int extendRouteTo(Job& job, Route& drawn, const std::string& processor) {
    const auto known = std::ranges::find_if(job.operations, [&](const Operation& operation) {
        return !isNamed(drawn, operation.id) && std::ranges::any_of(operation.modes, [&](const Mode& mode) {
            return isNamed(mode.on, processor);
        });
    });
    const int operation = static_cast<int>(known - job.operations.begin());
    if (known == job.operations.end()) {
        if (job.routeKind == RouteKind::AnyOrder)
            throw InputError(fmt::format("job {} has no further operation on {}", job.id, processor));
        // The first route is fixed before the new operation could become part of it.
        if (job.routeKind == RouteKind::Listed)
            setRouteKind(job, RouteKind::Alternatives);
        addOperation(job, {processor});
    }
    extendRoute(job, drawn, operation);
    return operation;
}

Route remainsOf(const Job& job, Route drawn) {
    const std::vector<Route>& routes =
        job.routeKind == RouteKind::AnyOrder ? job.forbiddenRoutes : job.routes;
    const auto holds = [&] {
        if (job.routeKind != RouteKind::Graph)
            return !routes.empty() && routes.back() == drawn;
        const std::vector<int> path = OperationLookup(job)(drawn);
        return path.size() == drawn.size() &&
               (path.size() == 1 || isNamed(job.operations[path[path.size() - 2]].next, drawn.back()));
    };
    while (!drawn.empty() && !holds())
        drawn.pop_back();
    return drawn;
}

} // namespace switchyard
