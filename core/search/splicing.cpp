#include "core/search/splicing.hpp"

#include <algorithm>

namespace switchyard {
namespace {

Decisions spliced(const Problem& problem, const Solution& host, const Solution& donor, IndexRange cycles) {
    const auto sourceOf = [&](int task) {
        const int cycle = problem.instanceOf(task).cycle;
        return cycle >= cycles.first && cycle < cycles.last ? &donor : &host;
    };
    std::vector<int> events;
    std::vector<int> modes(problem.tasks.size(), none);
    for (const Solution* source : {&host, &donor}) {
        const auto merged = std::ssize(events);
        for (const int task : source->events)
            if (sourceOf(task) == source) {
                events.push_back(task);
                modes[task] = source->decisions.modes[task];
            }
        std::ranges::inplace_merge(events, events.begin() + merged, {},
                                   [&](int task) { return sourceOf(task)->starts[task]; });
    }
    return decisionsFromEvents(problem, events, modes);
}

} // namespace

void spliceCycles(const Run& run, const Solution& donor) {
    // It runs when the time is already up too, so its work is bounded by a few milliseconds' worth.
    constexpr int mostTasksEvaluated = 100'000;
    const Problem& problem = run.problem;
    const IndexRange cycles{problem.instances.front().cycle, problem.instances.back().cycle + 1};
    const int pieces = std::min(cycles.size(), mostTasksEvaluated / (2 * problem.taskCount()));
    const auto cut = [&](int piece) { return cycles.first + cycles.size() * piece / pieces; };
    for (int piece = 0; piece < pieces && pieces > 1; ++piece)
        for (const int last : {cut(piece + 1), cycles.last})
            if (const std::shared_ptr<const Solution> host = run.incumbent.best();
                host && host.get() != &donor)
                run.incumbent.offer(spliced(problem, *host, donor, {cut(piece), last}));
}

} // namespace switchyard
