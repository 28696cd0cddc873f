#include "core/search/shop/relinking.hpp"

#include <algorithm>

namespace switchyard {

Sequence relink(const Problem& problem, const Solution& from, const Solution& to, double share,
                Random& random) {
    Sequence result = sequenceOf(from);
    // With rules of order, a task could land on a processor where its place is not allowed.
    if (problem.traits.modeChoice && !problem.traits.hasOrderRules())
        for (const int task : result.events)
            if (random.chance(share))
                result.modes[task] = to.decisions.modes[task];

    std::vector<double> keys(problem.tasks.size());
    // A weighted mean of two topological orders is one for all arcs that they share.
    for (int i = 0; i < std::ssize(from.events); ++i) {
        keys[from.events[i]] += (1 - share) * i;
        keys[to.events[i]] += share * i;
    }
    std::ranges::stable_sort(result.events, {}, [&](int task) { return keys[task]; });
    return result;
}

} // namespace switchyard
