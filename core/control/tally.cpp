#include "core/control/tally.hpp"

#include "core/model/objective.hpp"

#include <algorithm>

namespace switchyard {

void Tally::add(const Problem& problem, const Solution& solution, IndexRange cycles) {
    const Problem::Weights& weights = problem.weights;
    std::map<int, Time> groupCompletions;
    for (int index = 0; index < problem.instanceCount(); ++index) {
        const Problem::Instance& instance = problem.instances[index];
        if (instance.cycle < cycles.first || instance.cycle >= cycles.last)
            continue;
        const std::vector<int>& route = solution.decisions.routes[index];
        for (const int task : route)
            sum_ += startCost(problem, task, solution.starts[task]);

        const Time completion =
            solution.starts[route.back()] + problem.modes[solution.decisions.modes[route.back()]].duration;
        sum_ += completionCost(problem, index, completion);
        makespan_ = std::max(makespan_, weights.makespan * static_cast<double>(completion));
        Time& group = groupCompletions.try_emplace(instance.group, -never).first->second;
        group = std::max(group, completion - instance.begin);
        if (instance.due != never) {
            const auto late = static_cast<double>(completion - instance.due);
            const Cost cost = weights.maxLateness * late + weights.maxTardiness * std::max(0.0, late);
            lateness_ = std::max(lateness_.value_or(cost), cost);
        }
    }
    for (const auto& [group, completion] : groupCompletions)
        sum_ += weights.groupCompletion * static_cast<double>(completion);
}

} // namespace switchyard
