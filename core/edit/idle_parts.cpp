#include "core/edit/idle_parts.hpp"

#include "core/model/name_index.hpp"
#include "core/model/routing.hpp"
#include "core/model/unfit_modes.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

Decimal shortestWork(const Operation& operation) {
    Decimal shortest = Decimal::limit;
    for (const Mode& mode : operation.modes)
        shortest = std::min(shortest, std::ranges::min(mode.duration.values));
    return shortest;
}

/// How the routes of a job keep two of its operations apart.
struct RouteDistance {
    bool holdsBoth = false;
    bool mayBeReversed = false;
    Decimal least = Decimal::limit; ///< From the end of the first to the start of the second.

    void add(Decimal distance) {
        holdsBoth = true;
        least = std::min(least, distance);
    }
};

/// The least work between the two along `next`, if a path leads from one to the other.
std::optional<Decimal> workBetween(const Job& job, const Problem::Routing& routing, int from, int to) {
    std::vector<std::optional<Decimal>> reached(job.operations.size());
    for (const int operation : routing.topological) {
        if (operation != from && !reached[operation])
            continue;
        const Decimal work =
            operation == from ? 0 : *reached[operation] + shortestWork(job.operations[operation]);
        for (const int next : routing.next[operation])
            reached[next] = std::min({reached[next].value_or(work), work, Decimal(Decimal::limit)});
    }
    return reached[to];
}

RouteDistance distanceOnRoutes(const Job& job, int from, int to) {
    const Problem::Routing routing = compileRouting(job);
    RouteDistance distance;
    if (routing.kind == Problem::Routing::Kind::AnyOrder)
        return {.holdsBoth = true, .mayBeReversed = true};
    if (routing.kind == Problem::Routing::Kind::Graph) {
        if (const std::optional<Decimal> work = workBetween(job, routing, from, to))
            distance.add(*work);
        else
            distance.holdsBoth = distance.mayBeReversed = workBetween(job, routing, to, from).has_value();
    }
    for (const std::vector<int>& route : routing.routes) {
        const auto first = std::ranges::find(route, from);
        const auto second = std::ranges::find(route, to);
        if (first == route.end() || second == route.end())
            continue;
        distance.mayBeReversed |= second < first;
        Decimal work;
        for (auto between = first + 1; between < second; ++between)
            work = std::min(work + shortestWork(job.operations[*between]), Decimal(Decimal::limit));
        distance.add(work);
    }
    return distance;
}

std::optional<std::string> whyIdle(const Scenario& scenario, const NameIndex& jobs, const Link& link) {
    if (link.from.job != link.to.job || link.cycles != 0 || link.from.operation == link.to.operation)
        return std::nullopt;
    const Job& job = scenario.jobs[jobs.find(link.from.job)];
    const int from = indexOf(job.operations, link.from.operation);
    const RouteDistance distance = distanceOnRoutes(job, from, indexOf(job.operations, link.to.operation));
    if (!distance.holdsBoth)
        return fmt::format("no route of {} holds both {} and {}", job.id, link.from.operation,
                           link.to.operation);
    const bool isFromStart = link.kind == LinkKind::StartStart;
    const Decimal least = distance.least + (isFromStart ? shortestWork(job.operations[from]) : 0);
    // A link that asks for just the route's distance may be half of a pair that fixes it.
    if (distance.mayBeReversed || link.lag >= least)
        return std::nullopt;
    return fmt::format(
        "the route of {} is stricter: {} starts at least {} after {} {}, and the link asks for {}{}", job.id,
        link.to.operation, least.toString(), link.from.operation, isFromStart ? "starts" : "ends",
        link.lag.toString(), isFromStart ? ". To let the two overlap, put them in separate jobs" : "");
}

} // namespace

std::vector<Flaw> findIdleParts(const Scenario& scenario) {
    std::vector<Flaw> found;
    const NameIndex jobs(scenario.jobs);
    for (int link = 0; link < std::ssize(scenario.links); ++link)
        if (const auto cause = whyIdle(scenario, jobs, scenario.links[link]))
            found.push_back(
                {{.link = link}, fmt::format("link {}: it can never bind, since {}", link + 1, *cause)});
    for (const UnfitMode& unfit : findUnfitModes(scenario)) {
        const Job& job = scenario.jobs[unfit.flaw.place.job];
        found.push_back({unfit.flaw.place, fmt::format("job {}, operation {}: mode {} cannot be chosen: {}",
                                                       job.id, job.operations[unfit.flaw.place.operation].id,
                                                       unfit.mode + 1, unfit.flaw.message)});
    }
    return found;
}

} // namespace switchyard
