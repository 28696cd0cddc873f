#include "core/search/list/task_network.hpp"

#include "core/model/timing.hpp"

#include <queue>

#include <utility>

namespace switchyard {
namespace {

void addRoute(const Problem& problem, int instance, TaskNetwork& network) {
    const int firstItem = network.itemCount();
    const std::vector<int>& route = problem.routingOf(instance).routes.front();
    for (int previous = none; const int operation : route) {
        const int task = problem.instances[instance].tasks.first + operation;
        const int before = std::exchange(previous, task);
        if (problem.tasks[task].started)
            continue;
        const int step = static_cast<int>(network.steps.size());
        network.steps.push_back(
            {task, instance, before, operation == route.back(), problem.tasks[task].latest});
        const bool isTied = before != none && problem.tasks[before].maxWait != never;
        if (isTied && !problem.tasks[before].started) {
            ++network.items.back().tasks.last;
            continue;
        }
        if (const Problem::Task* past = isTied ? &problem.tasks[before] : nullptr)
            network.steps.back().latest =
                std::min(problem.tasks[task].latest,
                         endOf(problem, past->modes.first, past->earliest) + past->maxWait);
        network.items.push_back({instance, {step, step + 1}});
        if (const int item = network.itemCount() - 1; item > firstItem) {
            network.items[item].before.push_back(item - 1);
            network.items[item - 1].after.push_back(item);
        }
    }
    network.itemsOf.push_back({firstItem, network.itemCount()});
}

/// Returns false if a link reaches back within an item.
bool addLinks(const Problem& problem, TaskNetwork& network) {
    std::vector<std::pair<int, int>> places(problem.tasks.size(), {none, none});
    for (int item = 0; item < network.itemCount(); ++item)
        for (const int step : network.items[item].tasks)
            places[network.steps[step].task] = {item, step};
    for (int index = 0; index < std::ssize(problem.links); ++index) {
        const Problem::Link& link = problem.links[index];
        const auto [fromItem, fromStep] = places[link.from];
        const auto [toItem, toStep] = places[link.to];
        if (fromItem == none && !problem.tasks[link.from].started)
            continue;
        if (toItem == none) {
            if (fromItem != none && problem.tasks[link.to].started)
                network.steps[fromStep].latest =
                    std::min(network.steps[fromStep].latest,
                             problem.tasks[link.to].earliest -
                                 afterLink(link, 0, problem.shortestDuration(link.from)));
            continue;
        }
        if (fromItem == toItem && fromStep >= toStep)
            return false;
        network.steps[toStep].linksIn.push_back(index);
        if (fromItem != none && fromItem != toItem) {
            network.items[toItem].before.push_back(fromItem);
            network.items[fromItem].after.push_back(toItem);
        }
    }
    return true;
}

} // namespace

std::optional<TaskNetwork> TaskNetwork::of(const Problem& problem) {
    using Traits = Problem::Traits;
    if (!problem.traits.hasOnly(
            {&Traits::modeChoice, &Traits::clearTimes, &Traits::setups, &Traits::multiProcessor,
             &Traits::links, &Traits::unavailable, &Traits::deadlines, &Traits::startCosts, &Traits::started,
             &Traits::calendars, &Traits::pauses, &Traits::capacities, &Traits::neighbourSetups,
             &Traits::initialFamilies, &Traits::maxWaits, &Traits::setupCosts}))
        return std::nullopt;
    TaskNetwork network;
    for (int instance = 0; instance < problem.instanceCount(); ++instance)
        addRoute(problem, instance, network);
    if (network.itemCount() < 2 || !addLinks(problem, network) ||
        network.listByKeys(std::vector<double>(network.items.size())).size() < network.items.size())
        return std::nullopt;
    return network;
}

std::vector<int> TaskNetwork::listByKeys(std::span<const double> keys) const {
    using Keyed = std::pair<double, int>;
    std::priority_queue<Keyed, std::vector<Keyed>, std::greater<>> ready;
    std::vector<std::size_t> waiting(items.size());
    for (int item = 0; item < itemCount(); ++item)
        if (waiting[item] = items[item].before.size(); waiting[item] == 0)
            ready.emplace(keys[item], item);
    std::vector<int> list;
    list.reserve(items.size());
    while (!ready.empty()) {
        list.push_back(ready.top().second);
        ready.pop();
        for (const int next : items[list.back()].after)
            if (--waiting[next] == 0)
                ready.emplace(keys[next], next);
    }
    return list;
}

} // namespace switchyard
