#include "core/model/frontier.hpp"

#include "core/model/timing.hpp"

namespace switchyard {

Frontier::Frontier(const Problem& problem)
    : problem_(problem), stands_(problem.processors.size()), travellers_(problem.instances.size()) {}

Time Frontier::freeFrom(int processor, int units) const {
    return freeFor(processor, units, none);
}

/// An instance does not wait for what it blocks itself.
Time Frontier::freeFor(int processor, int units, int instance) const {
    const Stand& stand = stands_[processor];
    const auto isOwnBlock = [&](const Holder& it) {
        return it.free == never && problem_.tasks[it.task].instance == instance;
    };
    int missing = stand.load + units - problem_.processors[processor].capacity;
    if (problem_.traits.blocking)
        for (const Holder& holder : stand.holders)
            missing -= isOwnBlock(holder) ? holder.units : 0;
    Time free = -never;
    for (auto holder = stand.holders.begin(); missing > 0; ++holder) {
        free = holder->free;
        missing -= isOwnBlock(*holder) ? 0 : holder->units;
    }
    return free;
}

Time Frontier::earliestStart(int task, int mode, Time ready) const {
    const int instance = problem_.tasks[task].instance;
    ready = std::max({ready, problem_.tasks[task].earliest, readyFrom(instance)});
    for (const Problem::Use& use : problem_.usesOf(mode)) {
        const int last = lastOn(use.processor);
        ready = std::max(ready, afterInitialFamily(problem_, use.processor, task, last == none));
        // A task that comes too soon for a blocked processor is a deadlock, which is the evaluator's to name.
        if (const Time free = freeFor(use.processor, use.units, instance); std::abs(free) != never)
            ready = std::max(ready, afterSetup(problem_, use.processor, free,
                                               setupBetween(problem_, use.processor, last, task, true)));
    }
    return startFrom(problem_, mode, ready);
}

void Frontier::hold(int processor, const Holder& holder) {
    std::vector<Holder>& holders = stands_[processor].holders;
    holders.insert(std::ranges::upper_bound(holders, holder.free, {}, &Holder::free), holder);
}

void Frontier::leave(const Traveller& traveller, Time time) {
    for (const Problem::Use& use : problem_.usesOf(traveller.mode))
        if (std::erase_if(stands_[use.processor].holders,
                          [&](const Holder& it) { return it.task == traveller.task; }) > 0)
            hold(use.processor, {time + use.clear, traveller.task, use.units});
}

void Frontier::add(int task, int mode, Time start) {
    const Problem::Task& it = problem_.tasks[task];
    Traveller& traveller = travellers_[it.instance];
    if (traveller.task != none && problem_.tasks[traveller.task].blocking)
        leave(traveller, start);
    traveller = {task, mode, endOf(problem_, mode, start)};
    for (const Problem::Use& use : problem_.usesOf(mode)) {
        Stand& stand = stands_[use.processor];
        const int capacity = problem_.processors[use.processor].capacity;
        auto kept = stand.holders.begin();
        for (stand.load += use.units; stand.load > capacity; ++kept) {
            stand.load -= kept->units;
            if (capacity > 1)
                stand.returned.push_back(kept->task);
        }
        stand.holders.erase(stand.holders.begin(), kept);
        stand.last = task;
        hold(use.processor, {it.blocking ? never : traveller.ready + use.clear, task, use.units});
    }
}

void Frontier::finish(int instance) {
    const Traveller& traveller = travellers_[instance];
    if (problem_.tasks[traveller.task].blocking)
        leave(traveller, traveller.ready);
}

std::vector<int> Frontier::returnsOn(int processor) const {
    std::vector<int> tasks = stands_[processor].returned;
    for (const Holder& holder : stands_[processor].holders)
        tasks.push_back(holder.task);
    return tasks;
}

} // namespace switchyard
