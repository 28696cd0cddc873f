#include "core/search/general/event_list.hpp"

#include "core/model/objective.hpp"

#include <utility>

namespace switchyard {

LinkIndex::LinkIndex(const Problem& problem) : into(problem.tasks.size()), outOf(problem.tasks.size()) {
    for (int link = 0; link < std::ssize(problem.links); ++link) {
        into[problem.links[link].to].push_back(link);
        outOf[problem.links[link].from].push_back(link);
    }
}

EventList::EventList(const Problem& problem)
    : problem_(&problem), links_(std::make_shared<const LinkIndex>(problem)), events_(problem.tasks.size()),
      last_(problem.instances.size(), none), visits_(problem.processors.size()), slots_(problem.uses.size()) {
}

std::vector<int> EventList::routeOf(int instance) const {
    std::vector<int> route;
    for (int task = last_[instance]; task != none; task = events_[task].previous)
        route.push_back(task);
    std::ranges::reverse(route);
    return route;
}

Sequence EventList::sequence() const {
    Sequence result{.events = order_};
    result.modes.reserve(events_.size());
    for (const Event& event : events_)
        result.modes.push_back(event.mode);
    return result;
}

void EventList::attach(int task, int mode) {
    int& last = last_[problem_->tasks[task].instance];
    events_[task] = {.start = problem_->tasks[task].earliest,
                     .duration = problem_->modes[mode].duration,
                     .mode = mode,
                     .previous = last};
    if (last != none) {
        events_[last].next = task;
        events_[last].freedBy = problem_->tasks[last].blocking ? task : none;
    }
    last = task;
}

void EventList::markStale(int position, bool mayFall) {
    staleFrom_ = std::min(staleFrom_, position);
    timesMayFall_ |= mayFall;
}

void EventList::assign(std::span<const int> events, std::span<const int> modes) {
    std::ranges::fill(events_, Event{});
    std::ranges::fill(last_, none);
    order_.assign(events.begin(), events.end());
    for (const int task : events)
        attach(task, modes[task]);
    markStale(0, true);
}

void EventList::append(std::span<const Placement> placements) {
    if (placements.empty())
        return;
    auto unmoved = static_cast<std::ptrdiff_t>(order_.size());
    order_.resize(order_.size() + placements.size());
    for (auto i = std::ssize(placements); i > 0; --i) {
        const Placement& placement = placements[i - 1];
        std::move_backward(order_.begin() + placement.position, order_.begin() + unmoved,
                           order_.begin() + unmoved + i);
        order_[placement.position + i - 1] = placement.task;
        unmoved = placement.position;
    }
    for (const Placement& placement : placements)
        attach(placement.task, placement.mode);
    markStale(placements.front().position, false);
}

void EventList::removeFrom(int task) {
    const int previous = events_[task].previous;
    markStale(events_[task].position, false);
    last_[problem_->tasks[task].instance] = previous;
    if (previous != none)
        events_[previous].next = events_[previous].freedBy = none;
    while (task != none)
        task = std::exchange(events_[task], {}).next;
}

void EventList::setMode(int task, int mode) {
    events_[task].mode = mode;
    events_[task].duration = problem_->modes[mode].duration;
    markStale(events_[task].position, true);
}

void EventList::rearrange(int position, std::span<const int> tasks) {
    std::ranges::copy(tasks, order_.begin() + position);
    markStale(position, true);
}

void EventList::reindex() {
    for (std::vector<Visit>& visits : visits_)
        while (!visits.empty() && (events_[visits.back().task].position == none ||
                                   events_[visits.back().task].position >= staleFrom_))
            visits.pop_back();
    int position = staleFrom_;
    for (int i = staleFrom_; i < size(); ++i) {
        const int task = order_[i];
        Event& event = events_[task];
        if (event.mode == none)
            continue;
        order_[position] = task;
        event.position = position++;
        if (timesMayFall_) {
            event.start = problem_->tasks[task].earliest;
            event.cause = none;
        }
        for (const int index : problem_->modes[event.mode].uses) {
            const Problem::Use& use = problem_->uses[index];
            slots_[index] = static_cast<int>(visits_[use.processor].size());
            visits_[use.processor].push_back({task, problem_->tasks[task].instance, use.clear});
        }
    }
    order_.resize(position);
}

/// Returns the task's position if that moved it, and otherwise the end of the list.
int EventList::raise(int task, Time start, int cause) {
    Event& event = events_[task];
    if (start <= event.start)
        return size();
    event.start = start;
    event.cause = cause;
    return event.position;
}

/// One pass in order. Returns the first position that a later event has pushed, or the end of the list.
int EventList::sweep(int from) {
    const Problem::Traits& traits = problem_->traits;
    int again = size();
    for (int position = from; position < size(); ++position) {
        const int task = order_[position];
        Event& event = events_[task];
        const auto bind = [&](int source, Time weight) {
            raise(task, events_[source].start + weight, source);
            return event.start;
        };
        forEachArc(task, bind);
        if (traits.links)
            for (const int index : links_->into[task])
                if (const Problem::Link& link = problem_->links[index]; events_[link.from].mode != none)
                    bind(link.from, linkWeight(link, events_[link.from].duration));
        if (traits.unavailable) {
            raise(task, problem_->startPastWindows(event.mode, event.start), none);
            if (const int held = event.previous; held != none && events_[held].freedBy != none)
                again = std::min(again, raise(held,
                                              problem_->startPastWindows(events_[held].mode,
                                                                         events_[held].start, event.start),
                                              none));
        }
        if (!traits.links)
            continue;
        for (const int index : links_->outOf[task]) {
            const Problem::Link& link = problem_->links[index];
            if (events_[link.to].mode == none || events_[link.to].position > position)
                continue;
            if (const int pushed = raise(link.to, event.start + linkWeight(link, event.duration), task);
                pushed < size()) {
                again = std::min(again, pushed);
                lastRaised_ = link.to;
            }
        }
    }
    return again;
}

/// Causes that lead round in a circle are a positive circuit.
bool EventList::hasCircuit(int task) const {
    for (int steps = 0; task != none; task = events_[task].cause)
        if (++steps > size())
            return true;
    return false;
}

bool EventList::update() {
    const Problem::Traits& traits = problem_->traits;
    // Where later events can push earlier ones, any start may rest on something that is gone.
    if (timesMayFall_ && (traits.links || (traits.blocking && traits.unavailable)))
        staleFrom_ = 0;
    reindex();
    for (int from = staleFrom_; from < size();) {
        unsortedFrom_ = std::min(unsortedFrom_, from);
        lastRaised_ = none;
        from = sweep(from);
        if (lastRaised_ != none &&
            (hasCircuit(lastRaised_) || events_[lastRaised_].start > problem_->horizon))
            return false;
    }
    staleFrom_ = size();
    timesMayFall_ = false;
    return true;
}

void EventList::sortByStart() {
    const auto startOf = [&](int task) { return events_[task].start; };
    // The order is nearly sorted as a rule, which suits an insertion sort.
    std::int64_t movesLeft = 16 * static_cast<std::int64_t>(size() - unsortedFrom_);
    int changedFrom = size();
    for (int i = std::max(1, unsortedFrom_); i < size() && movesLeft >= 0; ++i) {
        const int task = order_[i];
        int j = i;
        for (; j > 0 && startOf(order_[j - 1]) > startOf(task); --j)
            order_[j] = order_[j - 1];
        order_[j] = task;
        movesLeft -= i - j;
        if (j < i)
            changedFrom = std::min(changedFrom, j);
    }
    if (movesLeft < 0) {
        std::ranges::stable_sort(order_, {}, startOf);
        changedFrom = 0;
    }
    for (int i = changedFrom; i < size(); ++i)
        events_[order_[i]].position = i;
    unsortedFrom_ = size();
}

Cost EventList::cost() const {
    thread_local std::vector<Time> completions;
    completions.clear();
    for (const int task : last_)
        completions.push_back(end(task));
    Cost total = termsCost(*problem_, completions);
    if (problem_->traits.startCosts)
        for (const int task : order_)
            total += startCost(*problem_, task, events_[task].start);
    return total;
}

Time EventList::excessOf(int task) const {
    const Time late = std::max<Time>(0, events_[task].start - problem_->tasks[task].latest);
    return events_[task].next != none
               ? late
               : late + std::max<Time>(0, end(task) - problem_->instanceOf(task).deadline);
}

Time EventList::excess() const {
    Time total = 0;
    if (problem_->traits.deadlines || problem_->traits.started)
        for (const int task : order_)
            total = std::min(never, total + excessOf(task));
    return total;
}

} // namespace switchyard
