#include "core/search/bounds/heads_and_tails.hpp"

#include "core/model/objective.hpp"
#include "core/model/timing.hpp"

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

/// Bounds one instance, given a lower bound on the start of each task.
class InstanceBounder {
public:
    InstanceBounder(const Problem& problem, std::span<const Time> floors, HeadsAndTails& result, int instance)
        : problem_(problem), floors_(floors), result_(result), routing_(problem.routingOf(instance)),
          tasks_(problem.instances[instance].tasks), completion_(result.completions[instance]) {}

    /// Returns the least start costs.
    Cost run() {
        completion_ = never;
        for (const int task : tasks_)
            result_.heads[task] = result_.tails[task] = never;
        if (routing_.kind == Problem::Routing::Kind::Graph)
            return boundGraph();
        if (routing_.kind == Problem::Routing::Kind::AnyOrder)
            return boundAnyOrder();
        Cost least = infiniteCost;
        for (const std::vector<int>& route : routing_.routes)
            least = std::min(least, boundRoute(route));
        return least;
    }

private:
    Time soonestStart(int task, Time ready) const {
        ready = std::max(ready, floors_[task]);
        Time start = never;
        for (const int mode : problem_.tasks[task].modes)
            start = std::min(start, startFrom(problem_, mode, ready));
        return start;
    }

    Time soonestEnd(int task, Time start) const {
        Time end = never;
        for (const int mode : problem_.tasks[task].modes)
            end = std::min(end, endOf(problem_, mode, startFrom(problem_, mode, start)));
        return end;
    }

    Cost boundRoute(std::span<const int> route) {
        Cost cost = 0;
        Time time = -never;
        for (const int operation : route) {
            const int task = tasks_.first + operation;
            time = soonestStart(task, time);
            result_.heads[task] = std::min(result_.heads[task], time);
            cost += startCost(problem_, task, time);
            time = soonestEnd(task, time);
        }
        completion_ = std::min(completion_, time);
        time = 0;
        for (auto operation = route.rbegin(); operation != route.rend(); ++operation) {
            const int task = tasks_.first + *operation;
            result_.tails[task] = std::min(result_.tails[task], time);
            time += problem_.shortestDuration(task);
        }
        return cost;
    }

    Cost boundAnyOrder() {
        Cost cost = 0;
        std::vector<std::pair<Time, Time>> work;
        for (const int task : tasks_) {
            result_.heads[task] = soonestStart(task, -never);
            result_.tails[task] = 0;
            cost += startCost(problem_, task, result_.heads[task]);
            work.emplace_back(result_.heads[task], problem_.shortestDuration(task));
        }
        std::ranges::sort(work);
        completion_ = -never;
        for (const auto& [head, duration] : work)
            completion_ = std::max(completion_, head) + duration;
        return cost;
    }

    Cost boundGraph() {
        Cost least = infiniteCost;
        std::vector<Cost> costs(tasks_.size(), infiniteCost);
        for (const int entry : routing_.entries) {
            result_.heads[tasks_.first + entry] = -never;
            costs[entry] = 0;
        }
        for (const int operation : routing_.topological) {
            const int task = tasks_.first + operation;
            result_.heads[task] = soonestStart(task, result_.heads[task]);
            const Time end = soonestEnd(task, result_.heads[task]);
            const Cost cost = costs[operation] + startCost(problem_, task, result_.heads[task]);
            for (const int next : routing_.next[operation]) {
                result_.heads[tasks_.first + next] = std::min(result_.heads[tasks_.first + next], end);
                costs[next] = std::min(costs[next], cost);
            }
            if (routing_.next[operation].empty()) {
                completion_ = std::min(completion_, end);
                least = std::min(least, cost);
                result_.tails[task] = 0;
            }
        }
        for (auto operation = routing_.topological.rbegin(); operation != routing_.topological.rend();
             ++operation)
            for (const int next : routing_.next[*operation]) {
                Time& tail = result_.tails[tasks_.first + *operation];
                tail = std::min(tail, problem_.shortestDuration(tasks_.first + next) +
                                          result_.tails[tasks_.first + next]);
            }
        return least;
    }

    const Problem& problem_;
    std::span<const Time> floors_;
    HeadsAndTails& result_;
    const Problem::Routing& routing_;
    IndexRange tasks_;
    Time& completion_;
};

} // namespace

HeadsAndTails::HeadsAndTails(const Problem& problem)
    : heads(problem.tasks.size()), tails(problem.tasks.size()), completions(problem.instances.size()) {
    // Each round follows the links one step further, and each gives valid bounds.
    constexpr int mostRounds = 8;
    std::vector<Time> floors;
    for (const Problem::Task& task : problem.tasks)
        floors.push_back(task.earliest);
    bool hasMoved = true;
    for (int round = 0; round < mostRounds && std::exchange(hasMoved, false); ++round) {
        startCosts = 0;
        for (int instance = 0; instance < problem.instanceCount(); ++instance)
            startCosts += InstanceBounder(problem, floors, *this, instance).run();
        for (const Problem::Link& link : problem.links) {
            if (!problem.tasks[link.from].mandatory)
                continue;
            const Time start =
                afterLink(link, heads[link.from], heads[link.from] + problem.shortestDuration(link.from));
            if (start > heads[link.to] && start <= problem.horizon) {
                floors[link.to] = std::max(floors[link.to], start);
                hasMoved = true;
            }
        }
    }
}

} // namespace switchyard
