// Updates an event list after routes were taken out or put in. An event is due if something that it reads has
// changed. All of those come before it in the list, so one pass settles every due event after its sources.

#include "core/search/general/event_list.hpp"

#include <cassert>
#include <utility>

namespace switchyard {

inline void EventList::markDue(int task) {
    if (task != none && events_[task].mode != none && std::exchange(isDue_[task], 1) == 0)
        ++dueCount_;
}

/// The first visits that are the instance's, and the one after them, which waits for all of those.
inline void EventList::markRunDue(std::span<const Visit> visits, int instance) {
    for (const Visit& visit : visits) {
        markDue(visit.task);
        if (visit.instance != instance)
            return;
    }
}

inline void EventList::markFollowersDue(int task) {
    for (const int use : problem_->modes[events_[task].mode].uses) {
        const std::span<const Visit> rest = visits(problem_->uses[use].processor).subspan(slots_[use]);
        markRunDue(rest.subspan(1), rest.front().instance);
    }
}

void EventList::editVisits(int task, int mode, bool inserts) {
    const auto positionOf = [&](const Visit& visit) { return events_[visit.task].position; };
    for (const int index : problem_->modes[mode].uses) {
        const Problem::Use& use = problem_->uses[index];
        std::vector<Visit>& visits = visits_[use.processor];
        auto slot = inserts ? std::ranges::lower_bound(visits, events_[task].position, {}, positionOf)
                            : visits.begin() + slots_[index];
        if (inserts) {
            slots_[index] = static_cast<int>(slot - visits.begin());
            slot = visits.insert(slot, {.task = task,
                                        .instance = problem_->tasks[task].instance,
                                        .clear = use.clear,
                                        .use = index}) +
                   1;
        } else {
            slot = visits.erase(slot);
        }
        if (slot != visits.end())
            markRunDue({slot, visits.end()}, slot->instance);
        for (; slot != visits.end(); ++slot)
            slots_[slot->use] += inserts ? 1 : -1;
    }
}

inline void EventList::settleAgain(int task) {
    Event& event = events_[task];
    const Time former = event.start;
    setStart(event, problem_->tasks[task].earliest);
    event.cause = none;
    settleStart(task);
    if (event.start == former)
        return;
    markDue(event.next);
    if (event.freedBy == none)
        markFollowersDue(task);
    if (event.previous != none && events_[event.previous].freedBy != none)
        markFollowersDue(event.previous);
}

void EventList::updateLocally() {
    for (const auto& [task, mode] : removed_)
        editVisits(task, mode, false);
    renumber();
    for (const auto& [task, mode] : appended_) {
        editVisits(task, mode, true);
        markDue(task);
    }
    for (const int task : reheld_)
        if (events_[task].mode != none && problem_->tasks[task].blocking)
            markFollowersDue(task);
    unsortedFrom_ = std::min(unsortedFrom_, staleFrom_);
    for (int position = std::exchange(staleFrom_, size()); dueCount_ > 0 && position < size(); ++position) {
        const int task = order_[position];
        if (isDue_[task] == 0)
            continue;
        settleAgain(task);
        // Only now, since it may itself follow the task that it frees.
        isDue_[task] = 0;
        --dueCount_;
    }
    assert(dueCount_ == 0);
}

} // namespace switchyard
