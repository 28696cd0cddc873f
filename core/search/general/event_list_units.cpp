// The part of EventList for processors of several units.
//
// Their tasks start in the order of the list. So when one starts, the holders are those before it that have
// not left and cleared, and it waits until enough of them have, the soonest first.

#include "core/search/general/event_list.hpp"

#include <algorithm>
#include <cassert>

namespace switchyard {

Time EventList::releaseOf(const Visit& visit, int position) const {
    const Event& event = events_[visit.task];
    if (event.freedBy == none)
        return end(visit.task) + visit.clear;
    return events_[event.freedBy].position < position ? events_[event.freedBy].start + visit.clear : never;
}

EventList::UnitWait EventList::waitForUnits(int processor, int slot, int task, int units,
                                            int position) const {
    struct Holder {
        Time release;
        int freedAt;
        const Visit* visit;
    };
    thread_local std::vector<Holder> kept;
    std::vector<Holder>& holders = kept;
    if (slot == 0)
        return {};
    const std::span<const Visit> before = visits(processor).first(slot);
    const Time turn = events_[before.back().task].start;
    std::int64_t missing = units - problem_->processors[processor].capacity;
    holders.clear();
    for (const Visit& visit : before.subspan(before.back().oldestHolder)) {
        if (visit.instance == problem_->tasks[task].instance)
            continue;
        if (const Time release = releaseOf(visit, position); release > turn) {
            holders.push_back({release, freedAt(visit.task), &visit});
            missing += visit.units;
        }
    }
    UnitWait wait;
    while (missing > 0) {
        assert(!holders.empty() && "no demand is above the capacity");
        const auto first = std::ranges::min_element(
            holders, {}, [](const Holder& it) { return std::pair(it.release, it.freedAt); });
        wait = {order_[first->freedAt], first->release};
        missing -= first->visit->units;
        *first = holders.back();
        holders.pop_back();
    }
    return wait;
}

/// Returns false if the units can only come from tasks that block them until later in the list.
bool EventList::takeUnits(int task) {
    const Event& event = events_[task];
    for (const int index : problem_->modes[event.mode].uses) {
        const Problem::Use& use = problem_->uses[index];
        if (problem_->processors[use.processor].capacity == 1)
            continue;
        const int slot = slots_[index];
        if (slot > 0) {
            const int previous = visits_[use.processor][slot - 1].task;
            raise(task, events_[previous].start, previous);
        }
        const UnitWait wait = waitForUnits(use.processor, slot, task, use.units, event.position);
        if (wait.ready == never)
            return false;
        raise(task, wait.ready, wait.source);
        visits_[use.processor][slot].giver = wait.source;
    }
    return true;
}

/// Records who holds the task's processors once its start is known.
void EventList::countHolders(int task) {
    const Event& event = events_[task];
    for (const int index : problem_->modes[event.mode].uses) {
        const int processor = problem_->uses[index].processor;
        if (problem_->processors[processor].capacity == 1)
            continue;
        std::vector<Visit>& visits = visits_[processor];
        const int slot = slots_[index];
        Visit& own = visits[slot];
        own.oldestHolder = slot;
        own.load = own.blockedLoad = own.units;
        for (int k = slot == 0 ? 0 : visits[slot - 1].oldestHolder; k < slot; ++k) {
            const Time release = releaseOf(visits[k], event.position + 1);
            if (release <= event.start)
                continue;
            own.oldestHolder = std::min(own.oldestHolder, k);
            own.load += visits[k].units;
            own.blockedLoad += release == never ? visits[k].units : 0;
        }
    }
}

} // namespace switchyard
