#include "core/model/traits.hpp"

#include <algorithm>

namespace switchyard {

Problem::Traits traitsOf(const Problem& problem) {
    Problem::Traits traits;
    for (const Problem::Instance& instance : problem.instances) {
        traits.routeChoice |= !problem.routings[instance.routing].isFixed();
        traits.deadlines |= instance.deadline != never;
    }
    for (const Problem::Task& task : problem.tasks) {
        traits.modeChoice |= task.modes.size() > 1;
        traits.blocking |= task.blocking;
        traits.deadlines |= task.latest != never && !task.started;
        traits.started |= task.started;
        traits.maxWaits |= task.maxWait != never;
    }
    for (const Problem::Mode& mode : problem.modes) {
        traits.multiProcessor |= mode.uses.size() > 1;
        traits.pauses |= mode.pauses;
    }
    for (const Problem::Use& use : problem.uses)
        traits.clearTimes |= use.clear > 0;
    for (const Problem::Processor& processor : problem.processors) {
        traits.setups |= processor.longestSetup > 0;
        traits.listedOrder |= processor.listedOrder;
        traits.unavailable |= !processor.unavailable.empty();
        traits.calendars |= processor.calendar != none;
        traits.capacities |= processor.capacity > 1;
        traits.neighbourSetups |= processor.neighboursOnly;
        traits.initialFamilies |= processor.hasInitialFamily;
        traits.setupCosts |=
            problem.weights.setupTime > 0 && (processor.longestSetup > 0 || !processor.firstSetups.empty());
    }
    traits.links = !problem.links.empty();
    traits.sameOrder = !problem.sameOrder.empty();
    traits.overtakeLimit = problem.overtake.has_value();
    traits.startCosts = !problem.costs.empty();
    const auto isOtherTerm = [](const auto& entry) {
        return entry.first != Term::Makespan && entry.second > 0;
    };
    traits.makespanOnly = problem.weights.makespan > 0 && !traits.startCosts &&
                          std::ranges::none_of(problem.scenario->objective, isOtherTerm);
    return traits;
}

} // namespace switchyard
