#include "core/search/costly_instances.hpp"

#include <algorithm>

namespace switchyard {

void listCostlyInstances(const Problem& problem, std::span<const Time> completions,
                         std::vector<int>& instances) {
    thread_local std::vector<Time> groupEnds;
    groupEnds.assign(problem.groupCount, -never);
    Time makespan = -never;
    Time lateness = -never;
    for (int i = 0; i < problem.instanceCount(); ++i) {
        const Problem::Instance& instance = problem.instances[i];
        makespan = std::max(makespan, completions[i]);
        lateness = std::max(lateness, completions[i] - instance.due);
        groupEnds[instance.group] = std::max(groupEnds[instance.group], completions[i]);
    }
    const Problem::Weights& weights = problem.weights;
    instances.clear();
    for (int i = 0; i < problem.instanceCount(); ++i) {
        const Problem::Instance& instance = problem.instances[i];
        const Time end = completions[i];
        const bool isLate = end > instance.due;
        if (weights.completion * instance.weight > 0 || (weights.makespan > 0 && end == makespan) ||
            (isLate && (weights.tardiness + weights.lateJobs) * instance.weight > 0) ||
            (weights.groupCompletion > 0 && end == groupEnds[instance.group]) ||
            (end - instance.due == lateness &&
             (weights.maxLateness > 0 || (isLate && weights.maxTardiness > 0))))
            instances.push_back(i);
    }
}

} // namespace switchyard
