#include "core/milp/formulation/cost_windows.hpp"

#include "core/model/objective.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::milp {
namespace {

/// What it adds to the least cost if one instance or task runs late.
class Surcharge {
public:
    Surcharge(const Problem& problem, const TimeWindows& windows)
        : problem_(problem), windows_(windows), groupDone_(problem.groupCount, -never) {
        for (int i = 0; i < problem.instanceCount(); ++i) {
            const Problem::Instance& instance = problem.instances[i];
            makespan_ = std::max(makespan_, windows.earliestDone[i]);
            groupDone_[instance.group] = std::max(groupDone_[instance.group], windows.earliestDone[i]);
            if (instance.due != never)
                lateness_ = std::max(lateness_, windows.earliestDone[i] - instance.due);
        }
    }

    Cost ofCompletion(int index, Time done) const {
        if (done <= windows_.earliestDone[index])
            return 0;
        const Problem::Instance& instance = problem_.instances[index];
        const Problem::Weights& weights = problem_.weights;
        const auto beyond = [&](Time time) { return static_cast<double>(std::max<Time>(0, done - time)); };
        Cost cost = completionCost(problem_, index, done) -
                    completionCost(problem_, index, windows_.earliestDone[index]) +
                    weights.makespan * beyond(makespan_) +
                    weights.groupCompletion * beyond(groupDone_[instance.group]);
        if (instance.due != never)
            cost += weights.maxLateness * beyond(instance.due + lateness_) +
                    weights.maxTardiness * beyond(instance.due + std::max<Time>(0, lateness_));
        return cost;
    }

    /// `followers` are operations that surely come next on the task's route.
    Cost ofStart(int task, Time start, std::span<const int> followers) const {
        Cost cost = ofOwnStart(task, start) +
                    ofCompletion(problem_.tasks[task].instance,
                                 start + problem_.shortestDuration(task) + windows_.tail[task]);
        for (const int operation : followers) {
            start += problem_.shortestDuration(task);
            task = problem_.instanceOf(task).tasks.first + operation;
            if (start <= windows_.earliest[task])
                break;
            cost += ofOwnStart(task, start);
        }
        return cost;
    }

private:
    Cost ofOwnStart(int task, Time start) const {
        return startCost(problem_, task, start) -
               (problem_.tasks[task].mandatory ? startCost(problem_, task, windows_.earliest[task]) : 0);
    }

    const Problem& problem_;
    const TimeWindows& windows_;
    std::vector<Time> groupDone_;
    Time makespan_ = 0;
    Time lateness_ = -never;
};

/// The last time in first … last that is affordable, or the one before `first`.
template <class Affordable>
Time lastAffordable(Time first, Time last, Affordable affordable) {
    if (first > last || affordable(last))
        return last;
    Time good = first - 1;
    while (last - good > 1) {
        const Time middle = good + (last - good) / 2;
        (affordable(middle) ? good : last) = middle;
    }
    return good;
}

/// The operations after the task on a fixed route; a limited number, to keep the work linear.
std::span<const int> sureFollowers(const Problem& problem, int task) {
    const Problem::Routing& routing = problem.routingOf(problem.tasks[task].instance);
    if (!routing.isFixed())
        return {};
    const std::vector<int>& route = routing.routes.front();
    const auto own = std::ranges::find(route, problem.tasks[task].operation);
    return own == route.end() ? std::span<const int>()
                              : std::span(own + 1, std::min<std::size_t>(route.end() - own - 1, 40));
}

} // namespace

Cost leastCost(const Problem& problem, const TimeWindows& windows) {
    Cost cost = termsCost(problem, windows.earliestDone);
    for (int task = 0; task < problem.taskCount(); ++task)
        if (problem.tasks[task].mandatory)
            cost += startCost(problem, task, windows.earliest[task]);
    return cost;
}

void limitByCost(const Problem& problem, Cost cutoff, TimeWindows& windows) {
    if (cutoff == infiniteCost)
        return;
    const Cost budget = cutoff + 1e-12 * std::abs(cutoff) + 1e-10 - leastCost(problem, windows);
    const Surcharge surcharge(problem, windows);
    for (int i = 0; i < problem.instanceCount(); ++i)
        windows.latestDone[i] =
            lastAffordable(windows.earliestDone[i], windows.latestDone[i],
                           [&](Time done) { return surcharge.ofCompletion(i, done) <= budget; });
    for (int task = 0; task < problem.taskCount() && problem.traits.startCosts; ++task) {
        if (!windows.possible[task] || problem.tasks[task].costs.empty())
            continue;
        const std::span<const int> followers = sureFollowers(problem, task);
        windows.latest[task] = lastAffordable(windows.earliest[task], windows.latest[task], [&](Time start) {
            return surcharge.ofStart(task, start, followers) <= budget;
        });
    }
}

} // namespace switchyard::milp
