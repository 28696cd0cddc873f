#include "core/search/bounds/one_processor.hpp"

#include "core/search/bounds/pool.hpp"
#include "core/search/bounds/working_time.hpp"

#include <queue>

#include <algorithm>

namespace switchyard {
namespace {

/// Always runs the released demand of the highest priority, and reports each piece as `ran(demand, from,
/// to)`. Each demand takes some time.
template <class Priority, class Ran>
void runPreemptively(std::vector<Demand>& demands, WorkingTime working, Priority priority, Ran ran) {
    std::ranges::sort(demands, {}, &Demand::head);
    std::vector<Time> left(demands.size());
    std::priority_queue<std::pair<decltype(priority(demands.front())), std::size_t>> released;
    Time now = -never;
    for (std::size_t next = 0; next < demands.size() || !released.empty();) {
        const Problem::Window open =
            working.stretchFrom(released.empty() ? std::max(now, demands[next].head) : now);
        for (now = open.from; next < demands.size() && demands[next].head <= now; ++next) {
            left[next] = demands[next].duration;
            released.emplace(priority(demands[next]), next);
        }
        const std::size_t running = released.top().second;
        const Time until = std::min(now + left[running],
                                    std::min(open.to, next < demands.size() ? demands[next].head : never));
        ran(demands[running], now, until);
        left[running] -= until - now;
        now = until;
        if (left[running] == 0)
            released.pop();
    }
}

Time makespanWithin(const WorkingTime& working, std::vector<Demand> demands) {
    Time makespan = -never;
    for (const Demand& demand : demands)
        makespan = std::max(makespan, demand.head + demand.tail);
    std::erase_if(demands, [](const Demand& demand) { return demand.duration == 0; });
    runPreemptively(
        demands, working, [](const Demand& demand) { return demand.tail; },
        [&](const Demand& demand, Time, Time to) { makespan = std::max(makespan, to + demand.tail); });
    return makespan;
}

double weightedSumWithin(const WorkingTime& working, std::vector<Demand> demands) {
    double sum = 0;
    for (const Demand& demand : demands)
        sum += demand.weight * (static_cast<double>(demand.tail) + static_cast<double>(demand.duration) / 2 +
                                static_cast<double>(demand.duration == 0 ? demand.head : 0));
    std::erase_if(demands, [](const Demand& demand) { return demand.duration == 0; });
    const auto density = [](const Demand& demand) {
        return demand.weight / static_cast<double>(demand.duration);
    };
    runPreemptively(demands, working, density, [&](const Demand& demand, Time from, Time to) {
        sum += density(demand) * static_cast<double>(to - from) * static_cast<double>(from + to) / 2;
    });
    return sum;
}

} // namespace

Time preemptiveMakespan(std::vector<Demand> demands) {
    return makespanWithin({}, std::move(demands));
}

Time preemptiveMakespanOn(const Problem& problem, int processor, std::vector<Demand> demands) {
    return makespanWithin({problem, processor}, std::move(demands));
}

double preemptiveWeightedSum(std::vector<Demand> demands) {
    return weightedSumWithin({}, std::move(demands));
}

double preemptiveWeightedSumOn(const Problem& problem, int processor, std::vector<Demand> demands) {
    return weightedSumWithin({problem, processor}, std::move(demands));
}

/// Some best schedule uses all processors, and on each a task comes first and a task comes last (Carlier).
Time parallelMakespan(std::vector<Demand> demands, int count) {
    if (std::ssize(demands) < count)
        return -never;
    // Dividing as we go keeps the sum from overflowing.
    Time whole = 0;
    Time rest = 0;
    const auto add = [&](Time time) {
        whole += time / count;
        rest += time % count;
    };
    for (const Demand& demand : demands)
        add(demand.duration);
    for (const auto member : {&Demand::head, &Demand::tail}) {
        std::ranges::nth_element(demands, demands.begin() + count - 1, {}, member);
        for (int i = 0; i < count; ++i)
            add(demands[i].*member);
    }
    return whole + rest / count + (rest % count > 0 ? 1 : 0);
}

} // namespace switchyard
