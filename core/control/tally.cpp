#include "core/control/tally.hpp"

#include "core/model/objective.hpp"
#include "core/model/terms.hpp"
#include "core/model/timing.hpp"

#include <algorithm>

namespace switchyard {

void Tally::add(const Problem& problem, const Solution& solution, IndexRange cycles) {
    using Over = TermDefinition::Over;
    std::map<std::pair<Term, int>, Cost> worstInGroups;
    const auto keepWorst = [](auto& worst, auto key, Cost cost) {
        Cost& kept = worst.try_emplace(key, cost).first->second;
        kept = std::max(kept, cost);
    };
    for (int index = 0; index < problem.instanceCount(); ++index) {
        const Problem::Instance& instance = problem.instances[index];
        if (instance.cycle < cycles.first || instance.cycle >= cycles.last)
            continue;
        const std::vector<int>& route = solution.decisions.routes[index];
        for (const int task : route)
            sum_ += startCost(problem, task, solution.starts[task]);

        const Time completion =
            endOf(problem, solution.decisions.modes[route.back()], solution.starts[route.back()]);
        sum_ += completionCost(problem, index, completion);
        for (const TermDefinition& term : termDefinitions) {
            const Time reference = term.reference(instance);
            if (reference == never)
                continue;
            const Cost cost =
                problem.weights.*term.weight * static_cast<double>(term.chargeFor(completion - reference));
            if (term.over == Over::Worst)
                keepWorst(worst_, term.term, cost);
            else if (term.over == Over::WorstInGroup)
                keepWorst(worstInGroups, std::pair(term.term, instance.group), cost);
        }
    }
    for (const auto& [group, cost] : worstInGroups)
        sum_ += cost;
}

Cost Tally::value() const {
    Cost value = sum_;
    for (const auto& [term, cost] : worst_)
        value += cost;
    return value;
}

} // namespace switchyard
