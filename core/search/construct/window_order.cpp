#include "core/search/construct/window_order.hpp"

#include "core/model/timing.hpp"

#include <algorithm>

namespace switchyard {

Sequence orderByWindows(const Problem& problem, Sequence sequence) {
    std::vector<double> middles(problem.tasks.size());
    std::vector<Time> ends(problem.instances.size(), -never);
    for (const int task : sequence.events) {
        const Time duration = problem.modes[sequence.modes[task]].duration;
        Time& end = ends[problem.tasks[task].instance];
        end = endInShop(problem.tasks[task].earliest, end, -never, duration);
        middles[task] = static_cast<double>(end) - static_cast<double>(duration) / 2;
    }
    const Time longest = std::ranges::max(ends);
    for (const int task : sequence.events) {
        const auto release = static_cast<double>(problem.instanceOf(task).release);
        const double length =
            std::max(1.0, static_cast<double>(ends[problem.tasks[task].instance]) - release);
        middles[task] = release + (middles[task] - release) *
                                      std::max(1.0, static_cast<double>(longest) - release) / length;
    }
    std::ranges::stable_sort(sequence.events, {}, [&](int task) { return middles[task]; });
    return sequence;
}

} // namespace switchyard
