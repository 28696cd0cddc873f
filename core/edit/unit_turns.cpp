#include "core/edit/unit_turns.hpp"

#include "core/model/event_graph.hpp"

#include <queue>

namespace switchyard {
namespace {

/// By task, those that cannot start before it whoever gets the shared units.
std::vector<std::vector<int>> followersApartFromUnits(const Problem& problem, Decisions decisions,
                                                      std::span<const int> formerPlaces) {
    decisions.returns.clear();
    for (int processor = 0; processor < problem.processorCount(); ++processor)
        if (problem.processors[processor].capacity > 1)
            decisions.orders[processor].clear();
    std::vector<Arc> arcs;
    collectArcs(problem, decisions, arcs);
    std::vector<std::vector<int>> followers(problem.tasks.size());
    for (const Arc& arc : arcs) {
        // Waits point backwards, and links may.
        const bool mayPointBack = arc.kind == Arc::Kind::Link && arc.weight <= 0;
        if (arc.kind != Arc::Kind::Wait && arc.from != arc.to &&
            (!mayPointBack || formerPlaces[arc.from] < formerPlaces[arc.to]))
            followers[arc.from].push_back(arc.to);
    }
    return followers;
}

} // namespace

Decisions withUnitsHandedOut(const Timetable& timetable, Decisions decisions,
                             std::span<const MovedTask> moved) {
    const Problem& problem = *timetable.problem;
    if (!problem.traits.capacities)
        return decisions;
    std::vector<double> starts(timetable.solution.starts.begin(), timetable.solution.starts.end());
    for (const MovedTask& it : moved)
        starts[it.task] = it.start;
    std::vector<int> formerPlaces(problem.tasks.size());
    for (int place = 0; const int task : timetable.solution.events)
        formerPlaces[task] = place++;
    const std::vector<std::vector<int>> followers = followersApartFromUnits(problem, decisions, formerPlaces);
    std::vector<int> awaited(problem.tasks.size());
    for (const std::vector<int>& tasks : followers)
        for (const int task : tasks)
            ++awaited[task];

    const auto turnOf = [&](int task) {
        return std::tuple(!problem.tasks[task].started, starts[task], formerPlaces[task], task);
    };
    const auto goesLater = [&](int a, int b) { return turnOf(a) > turnOf(b); };
    std::priority_queue<int, std::vector<int>, decltype(goesLater)> ready(goesLater);
    std::size_t performed = 0;
    for (const std::vector<int>& route : decisions.routes) {
        performed += route.size();
        if (!route.empty() && awaited[route.front()] == 0)
            ready.push(route.front());
    }
    std::vector<int> events;
    while (!ready.empty()) {
        events.push_back(ready.top());
        ready.pop();
        for (const int follower : followers[events.back()])
            if (--awaited[follower] == 0)
                ready.push(follower);
    }
    if (events.size() == performed)
        return decisionsFromEvents(problem, events, decisions.modes);
    // The move has closed a circuit, which the evaluator will name.
    decisions.returns.clear();
    return decisions;
}

} // namespace switchyard
