#include "core/model/broken_limits.hpp"

#include "core/model/time_display.hpp"
#include "core/model/timing.hpp"

#include <fmt/format.h>

namespace switchyard {

std::vector<BrokenLimit> findBrokenLimits(const Problem& problem, const Solution& solution) {
    std::vector<BrokenLimit> broken;
    for (const int task : solution.events)
        if (solution.starts[task] > problem.tasks[task].latest)
            broken.push_back({task, false, problem.tasks[task].latest, solution.starts[task]});
    for (const std::vector<int>& route : solution.decisions.routes) {
        const int last = route.back();
        const Time end = endOf(problem, solution.decisions.modes[last], solution.starts[last]);
        if (end > problem.instanceOf(last).deadline)
            broken.push_back({last, true, problem.instanceOf(last).deadline, end});
    }
    return broken;
}

std::string describeNearestMiss(const Problem& problem, const Solution& solution) {
    constexpr std::size_t mostNamed = 5;
    const auto moment = [&, display = TimeDisplay(*problem.scenario)](Time time) {
        return display.exactMoment(problem.toDecimal(time));
    };
    std::vector<BrokenLimit> broken = findBrokenLimits(problem, solution);
    std::ranges::stable_sort(broken, std::greater(), &BrokenLimit::excess);
    std::string text =
        fmt::format("no schedule was found. The nearest miss is invalid, and breaks {} {}:", broken.size(),
                    broken.size() == 1 ? "limit" : "limits");
    for (const BrokenLimit& it : std::span(broken).first(std::min(mostNamed, broken.size())))
        text += it.isDeadline ? fmt::format("\n  {} is complete at {}, but has its deadline at {}",
                                            problem.instanceName(problem.tasks[it.task].instance),
                                            moment(it.reached), moment(it.limit))
                              : fmt::format("\n  {} starts at {}, but must by {}", problem.taskName(it.task),
                                            moment(it.reached), moment(it.limit));
    if (broken.size() > mostNamed)
        text += fmt::format("\n  and {} more", broken.size() - mostNamed);
    return text;
}

} // namespace switchyard
