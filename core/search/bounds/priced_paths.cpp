#include "core/search/bounds/priced_paths.hpp"

#include "core/model/objective.hpp"
#include "core/model/timing.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace switchyard {

int PricedPaths::Grid::slotOf(Time time) const {
    return time < origin ? -1 : static_cast<int>(std::min<Time>((time - origin) / width, slots));
}

PricedPaths::PricedPaths(const Problem& problem, const HeadsAndTails& alone, Grid grid)
    : problem_(problem), alone_(alone), grid_(grid), stride_(grid.slots + 1), starts_(problem.modes.size()),
      paid_(problem.processors.size() * stride_), merged_(stride_) {
    for (int instance = 0; instance < problem.instanceCount(); ++instance)
        addTravellers(instance);
    for (const Traveller& traveller : travellers_) {
        values_.resize(std::max(values_.size(), traveller.nodes.size() * stride_));
        for (const Node& node : traveller.nodes)
            tabulate(node.task, node.next.empty(), traveller.share);
    }
}

std::int64_t PricedPaths::stepCount(const Problem& problem) {
    std::int64_t steps = problem.processorCount();
    for (const Problem::Task& task : problem.tasks)
        steps += task.modes.size() *
                 std::max<std::int64_t>(1, std::ssize(problem.routingOf(task.instance).routes));
    return steps;
}

void PricedPaths::addTravellers(int instance) {
    const IndexRange tasks = problem_.instances[instance].tasks;
    const Problem::Routing& routing = problem_.routingOf(instance);
    if (routing.kind == Problem::Routing::Kind::AnyOrder) {
        for (const int task : tasks)
            travellers_.push_back({instance, 1.0 / tasks.size(), {{task}}, {0}});
        return;
    }
    Traveller& it = travellers_.emplace_back(Traveller{instance, 1});
    // Routes share the nodes of a common ending.
    std::map<std::pair<int, std::vector<int>>, int> known;
    const auto nodeOf = [&](int operation, const std::vector<int>& next) {
        const auto [entry, isNew] = known.try_emplace({operation, next}, static_cast<int>(it.nodes.size()));
        if (isNew)
            it.nodes.push_back({tasks.first + operation, next});
        return entry->second;
    };
    if (routing.kind == Problem::Routing::Kind::List) {
        for (const std::vector<int>& route : routing.routes) {
            std::vector<int> next;
            for (auto operation = route.rbegin(); operation != route.rend(); ++operation)
                next = {nodeOf(*operation, next)};
            it.entries.push_back(next.front());
        }
        return;
    }
    std::vector<int> nodes(tasks.size(), none);
    const auto nodesOf = [&](std::vector<int> operations) {
        for (int& operation : operations)
            operation = nodes[operation];
        return operations;
    };
    for (auto operation = routing.topological.rbegin(); operation != routing.topological.rend(); ++operation)
        nodes[*operation] = nodeOf(*operation, nodesOf(routing.next[*operation]));
    it.entries = nodesOf(routing.entries);
}

void PricedPaths::tabulate(int task, bool canBeLast, double share) {
    const int instance = problem_.tasks[task].instance;
    for (const int mode : problem_.tasks[task].modes) {
        Starts& it = starts_[mode];
        if (!it.ends.empty() && (!canBeLast || !it.completions.empty()))
            continue;
        it = {std::vector(stride_, grid_.slots), std::vector(stride_, infiniteCost),
              std::vector(canBeLast ? stride_ : 0, infiniteCost)};
        for (int slot = grid_.slotOf(alone_.heads[task]); slot <= grid_.slots; ++slot) {
            const Time start = startFrom(problem_, mode, std::max(alone_.heads[task], grid_.beginOf(slot)));
            const Time end = endOf(problem_, mode, start);
            if (grid_.slotOf(start) != slot || start > problem_.tasks[task].latest ||
                end + alone_.tails[task] > problem_.instances[instance].deadline)
                continue;
            it.ends[slot] = grid_.slotOf(end);
            it.costs[slot] = startCost(problem_, task, start);
            if (canBeLast)
                it.completions[slot] =
                    share * completionCost(problem_, instance, std::max(end, alone_.completions[instance]));
        }
    }
}

Cost PricedPaths::findPaths(std::span<const double> prices, std::span<double> held) {
    const std::size_t slots = grid_.slots;
    for (std::size_t processor = 0; processor < problem_.processors.size(); ++processor)
        std::partial_sum(&prices[processor * slots], &prices[processor * slots] + slots,
                         &paid_[processor * stride_ + 1]);
    std::ranges::fill(held, 0);
    work_ += 4 * std::ssize(held);
    Cost sum = 0;
    for (Traveller& traveller : travellers_) {
        sum += travel(traveller);
        for (const Stay& stay : traveller.path)
            for (const Problem::Use& use : problem_.usesOf(stay.mode))
                for (int slot = stay.from; slot < stay.to; ++slot)
                    held[use.processor * slots + slot] += use.units;
    }
    return sum;
}

Cost PricedPaths::payment(const Stay& stay) const {
    Cost sum = 0;
    for (const Problem::Use& use : problem_.usesOf(stay.mode))
        sum += use.units *
               (paid_[use.processor * stride_ + stay.to] - paid_[use.processor * stride_ + stay.from]);
    return sum;
}

/// Only the paths that may beat the former one are tried.
Cost PricedPaths::travel(Traveller& traveller) {
    Cost former = traveller.pathCost;
    for (const Stay& stay : traveller.path)
        former += payment(stay);
    const Time last = lastCompletion(traveller, former);
    for (int node = 0; node < std::ssize(traveller.nodes); ++node)
        fillValues(traveller, node, last);
    Cost least = former;
    for (const int entry : traveller.entries)
        least = std::min(least, valuesOf(entry).front());
    if (least < former)
        tracePath(traveller);
    return least;
}

Time PricedPaths::lastCompletion(const Traveller& traveller, Cost budget) const {
    const auto isBeyond = [&](int slot) {
        return traveller.share * completionCost(problem_, traveller.instance, grid_.beginOf(slot)) > budget;
    };
    if (!isBeyond(grid_.slots))
        return never;
    int low = 0;
    for (int high = grid_.slots; low < high;)
        if (const int middle = (low + high) / 2; isBeyond(middle))
            high = middle;
        else
            low = middle + 1;
    return grid_.beginOf(low);
}

std::span<const Cost> PricedPaths::valuesAfter(const Node& node, int first) {
    if (node.next.size() == 1)
        return valuesOf(node.next.front());
    std::fill(merged_.begin() + first, merged_.end(), infiniteCost);
    for (const int next : node.next)
        std::transform(merged_.begin() + first, merged_.end(), valuesOf(next).begin() + first,
                       merged_.begin() + first, [](Cost a, Cost b) { return std::min(a, b); });
    return merged_;
}

void PricedPaths::fillValues(const Traveller& traveller, int index, Time lastCompletion) {
    const Node& node = traveller.nodes[index];
    const int first = grid_.slotOf(alone_.heads[node.task]);
    const int last =
        grid_.slotOf(lastCompletion - alone_.tails[node.task] - problem_.shortestDuration(node.task));
    const std::span<Cost> values = valuesOf(index);
    std::fill(values.begin() + first, values.end(), infiniteCost);
    const std::span<const Cost> after = node.next.empty() ? values : valuesAfter(node, first);
    for (const int mode : problem_.tasks[node.task].modes) {
        const Starts& it = starts_[mode];
        const auto sweep = [&](auto paymentOf) {
            Cost least = infiniteCost;
            for (int slot = last; slot >= first; --slot) {
                const int end = it.ends[slot];
                const Cost rest = node.next.empty() ? it.completions[slot] : after[end];
                least = std::min(least, it.costs[slot] + paymentOf(slot, end) + rest);
                values[slot] = std::min(values[slot], least);
            }
        };
        // Nearly all the time is spent here, mostly on modes with one processor.
        if (const std::span<const Problem::Use> uses = problem_.usesOf(mode); uses.size() == 1)
            sweep([paid = &paid_[uses[0].processor * stride_], units = static_cast<double>(uses[0].units)](
                      int from, int to) { return units * (paid[to] - paid[from]); });
        else
            sweep([&](int from, int to) { return payment({mode, from, to}); });
        work_ += std::max(0, last - first) + grid_.slots / 8 + 10;
    }
    std::fill(values.begin(), values.begin() + first, values[first]);
}

void PricedPaths::tracePath(Traveller& traveller) {
    traveller.path.clear();
    traveller.pathCost = 0;
    for (std::span<const int> choices = traveller.entries; !choices.empty();) {
        int slot = traveller.path.empty() ? 0 : traveller.path.back().to;
        const int index = std::ranges::min(choices, {}, [&](int node) { return valuesOf(node)[slot]; });
        const Node& node = traveller.nodes[index];
        for (const std::span<const Cost> values = valuesOf(index);
             slot < grid_.slots && values[slot + 1] == values[slot];)
            ++slot;
        Cost least = infiniteCost;
        Cost own = 0;
        traveller.path.emplace_back();
        for (const int mode : problem_.tasks[node.task].modes) {
            const Starts& it = starts_[mode];
            const Stay stay{mode, slot, it.ends[slot]};
            const Cost cost = it.costs[slot] + (node.next.empty() ? it.completions[slot] : 0);
            Cost rest = node.next.empty() ? 0 : infiniteCost;
            for (const int next : node.next)
                rest = std::min(rest, valuesOf(next)[stay.to]);
            if (const Cost whole = cost + payment(stay) + rest; whole <= least) {
                least = whole;
                own = cost;
                traveller.path.back() = stay;
            }
        }
        traveller.pathCost += own;
        choices = node.next;
    }
}

} // namespace switchyard
