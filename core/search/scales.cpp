#include "core/search/scales.hpp"

#include <algorithm>

namespace switchyard {

Scales::Scales(const Problem& problem) {
    double work = 0;
    int timed = 0;
    for (const Problem::Mode& mode : problem.modes) {
        work += static_cast<double>(mode.duration);
        timed += mode.duration > 0 ? 1 : 0;
    }
    duration = timed > 0 ? work / timed : 1;

    const Problem::Weights& weights = problem.weights;
    Cost sum = 0;
    for (const Problem::Instance& instance : problem.instances)
        sum += instance.weight * (weights.completion + weights.tardiness + weights.lateJobs / duration);
    for (const Problem::StartCost& cost : problem.costs)
        sum += cost.rate + cost.penalty / duration;
    rate = sum / problem.instanceCount() + weights.makespan + weights.groupCompletion + weights.maxTardiness +
           weights.maxLateness;
    if (rate == 0)
        rate = 1;
}

} // namespace switchyard
