#include "core/model/objective.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

Cost groupsCost(const Problem& problem, std::span<const Time> completions) {
    // Searches call this in their loops, so the buffer is kept.
    thread_local std::vector<Time> latest;
    latest.assign(problem.groupCount, -never);
    for (int i = 0; i < problem.instanceCount(); ++i) {
        const Problem::Instance& instance = problem.instances[i];
        latest[instance.group] = std::max(latest[instance.group], completions[i] - instance.begin);
    }
    Cost sum = 0;
    for (const Time time : latest)
        sum += static_cast<double>(time);
    return problem.weights.groupCompletion * sum;
}

} // namespace

Cost termsCost(const Problem& problem, std::span<const Time> completions) {
    const Problem::Weights& weights = problem.weights;
    Cost cost = weights.groupCompletion > 0 ? groupsCost(problem, completions) : 0;
    Time makespan = 0;
    Time lateness = -never;
    for (int i = 0; i < problem.instanceCount(); ++i) {
        cost += completionCost(problem, i, completions[i]);
        makespan = std::max(makespan, completions[i]);
        if (problem.instances[i].due != never)
            lateness = std::max(lateness, completions[i] - problem.instances[i].due);
    }
    if (lateness != -never)
        cost += weights.maxLateness * static_cast<double>(lateness) +
                weights.maxTardiness * static_cast<double>(std::max<Time>(0, lateness));
    return cost + weights.makespan * static_cast<double>(makespan);
}

Cost roundBoundUp(const Problem& problem, Cost bound) {
    if (problem.costStep == 0 || !std::isfinite(bound))
        return bound;
    const double steps = bound / problem.costStep;
    return std::ceil(steps - 1e-6 - 1e-12 * std::abs(steps)) * problem.costStep;
}

} // namespace switchyard
