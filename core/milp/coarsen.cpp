#include "core/milp/coarsen.hpp"

#include "core/model/terms.hpp"

#include <algorithm>

namespace switchyard::milp {

Problem coarsened(Problem problem, Time factor) {
    const auto down = [factor](Time& time) {
        if (time != never)
            time = time / factor - (time % factor < 0 ? 1 : 0);
    };
    const auto up = [factor](Time& time) {
        if (time != never)
            time = time / factor + (time % factor > 0 ? 1 : 0);
    };
    for (Problem::Instance& instance : problem.instances) {
        up(instance.begin);
        up(instance.due);
        down(instance.release);
        down(instance.deadline);
    }
    for (Problem::Task& task : problem.tasks) {
        down(task.earliest);
        down(task.latest);
        up(task.maxWait);
        if (task.maxWait != never) // It also takes up what the duration loses.
            ++task.maxWait;
        for (const int mode : task.modes)
            if (problem.modes[mode].pauses)
                task.maxWait = never;
    }
    for (Problem::Mode& mode : problem.modes) {
        down(mode.duration);
        mode.calendar = none;
        mode.pauses = false;
    }
    problem.calendars.clear();
    problem.traits.calendars = problem.traits.pauses = false;
    for (Problem::Use& use : problem.uses)
        down(use.clear);
    for (Problem::Link& link : problem.links)
        down(link.lag);
    for (Problem::StartCost& cost : problem.costs) {
        up(cost.after);
        cost.rate *= static_cast<double>(factor);
    }
    for (Problem::Processor& processor : problem.processors) {
        for (Problem::Window& window : processor.unavailable) {
            down(window.from);
            down(window.to);
        }
        std::ranges::for_each(processor.setups, down);
        std::ranges::for_each(processor.longestFrom, down);
        std::ranges::for_each(processor.firstSetups, down);
        down(processor.longestSetup);
        processor.calendar = none;
    }
    for (const TermDefinition& term : termDefinitions)
        if (term.countsTicks())
            problem.weights.*term.weight *= static_cast<double>(factor);
    down(problem.horizon);
    problem.tick = problem.tick * factor;
    problem.costStep = 0;
    return problem;
}

} // namespace switchyard::milp
