#include "core/milp/formulation/visits.hpp"

#include <algorithm>

namespace switchyard::milp {

std::vector<std::vector<Visit>> visitsOf(const Problem& problem) {
    std::vector<std::vector<Visit>> visits(problem.processors.size());
    for (int task = 0; task < problem.taskCount(); ++task) {
        const Problem::Task& it = problem.tasks[task];
        for (const int mode : it.modes) {
            const Time duration = problem.modes[mode].duration;
            for (const Problem::Use& use : problem.usesOf(mode)) {
                std::vector<Visit>& list = visits[use.processor];
                if (list.empty() || list.back().task != task) {
                    bool always = true;
                    for (const int other : it.modes)
                        always = always && problem.findUse(other, use.processor) != nullptr;
                    list.push_back({task, duration, duration, use.clear, always, always && it.mandatory,
                                    false, use.units, use.units});
                }
                Visit& visit = list.back();
                visit.shortest = std::min(visit.shortest, duration);
                visit.longest = std::max(visit.longest, duration);
                visit.pauses = visit.pauses || problem.modes[mode].pauses;
                visit.leastUnits = std::min(visit.leastUnits, use.units);
                visit.mostUnits = std::max(visit.mostUnits, use.units);
            }
        }
    }
    return visits;
}

} // namespace switchyard::milp
