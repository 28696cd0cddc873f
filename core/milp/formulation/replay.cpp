#include "core/milp/formulation/replay.hpp"

#include <algorithm>

namespace switchyard::milp {

Replay::Replay(const Problem& replayed, const Solution& given)
    : problem(replayed), solution(given), starts(given.starts), positions(replayed.tasks.size()),
      successors(replayed.tasks.size(), none) {
    std::vector<int> order = solution.events;
    for (int instance = 0; instance < problem.instanceCount(); ++instance) {
        const std::vector<int>& route = solution.decisions.routes[instance];
        for (std::size_t i = 1; i < route.size(); ++i)
            successors[route[i - 1]] = route[i];
        const IndexRange tasks = problem.instances[instance].tasks;
        for (const int task : tasks) {
            if (performs(task))
                continue;
            // As far along the route as it is along the job's list.
            starts[task] = starts[route[(task - tasks.first) * route.size() / tasks.size()]];
            order.push_back(task);
        }
    }
    std::ranges::stable_sort(order, {}, [&](int task) { return starts[task]; });
    for (int position = 0; position < std::ssize(order); ++position)
        positions[order[position]] = position;
}

bool Replay::staysAhead(int group, int a, int b) const {
    for (const int processor : problem.sameOrder[group]) {
        const std::vector<int>& order = solution.decisions.orders[processor];
        const auto instanceOf = [&](int task) { return problem.tasks[task].instance; };
        const auto first = std::ranges::find(order, a, instanceOf);
        const auto second = std::ranges::find(order, b, instanceOf);
        if (first != order.end() && second != order.end())
            return first < second;
    }
    return isBefore(solution.decisions.routes[a].front(), solution.decisions.routes[b].front());
}

std::vector<int> Replay::route(int instance) const {
    std::vector<int> operations = solution.decisions.routes[instance];
    for (int& operation : operations)
        operation = problem.tasks[operation].operation;
    return operations;
}

int Replay::routeNumber(int instance, std::span<const std::vector<int>> routes) const {
    return static_cast<int>(std::ranges::find(routes, route(instance)) - routes.begin());
}

} // namespace switchyard::milp
