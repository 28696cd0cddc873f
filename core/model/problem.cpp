#include "core/model/problem.hpp"

#include "core/model/timing.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard {

bool Problem::Routing::allows(std::span<const int> operations) const {
    const auto matches = [&](const std::vector<int>& route) { return std::ranges::equal(route, operations); };
    const auto holds = [](const std::vector<int>& list, int item) {
        return std::ranges::count(list, item) > 0;
    };
    if (kind == Kind::List)
        return std::ranges::any_of(routes, matches);
    if (kind == Kind::AnyOrder) {
        std::vector<int> route(operations.begin(), operations.end());
        if (std::ranges::binary_search(forbidden, route))
            return false;
        std::ranges::sort(route);
        return route == topological;
    }
    if (operations.empty() || !holds(entries, operations.front()))
        return false;
    for (std::size_t i = 1; i < operations.size(); ++i)
        if (!holds(next[operations[i - 1]], operations[i]))
            return false;
    return next[operations.back()].empty();
}

bool Problem::Traits::hasOnly(std::initializer_list<Feature> supported) const {
    Traits rest = *this;
    rest.makespanOnly = false;
    for (const Feature feature : supported)
        rest.*feature = false;
    return rest == Traits{};
}

Time Problem::shortestDuration(int task) const {
    Time shortest = never;
    for (const int mode : tasks[task].modes)
        shortest = std::min(shortest, modes[mode].duration);
    return shortest;
}

int Problem::findInstance(int job, int cycle) const {
    if (job < 0 || instances.empty() || cycle < instances.front().cycle || cycle > instances.back().cycle)
        return none;
    return (cycle - instances.front().cycle) * static_cast<int>(scenario->jobs.size()) + job;
}

Time Problem::startPastWindows(int mode, Time start, Time heldUntil) const {
    return startFrom(*this, mode, start, heldUntil);
}

std::string Problem::taskName(int task) const {
    const Instance& instance = instanceOf(task);
    const Job& job = scenario->jobs[instance.job];
    return job.id + "/" + job.operations[tasks[task].operation].id +
           instanceName(tasks[task].instance).substr(job.id.size());
}

std::string Problem::instanceName(int instance) const {
    const std::string& job = scenario->jobs[instances[instance].job].id;
    return scenario->cycles.count > 1 ? job + " in cycle " + std::to_string(instances[instance].cycle) : job;
}

} // namespace switchyard
