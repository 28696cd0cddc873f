#include "core/search/general/event_list.hpp"

#include "core/model/objective.hpp"

#include <cassert>
#include <utility>

namespace switchyard {
namespace {

bool gainsFromLocalUpdates(const Problem& problem) {
    constexpr int fewestInstances = 50; // With fewer, a change moves most of what comes after it.
    using Traits = Problem::Traits;
    return problem.instanceCount() >= fewestInstances &&
           problem.traits.hasOnly({&Traits::routeChoice, &Traits::modeChoice, &Traits::blocking,
                                   &Traits::clearTimes, &Traits::multiProcessor, &Traits::sameOrder,
                                   &Traits::listedOrder, &Traits::overtakeLimit, &Traits::deadlines,
                                   &Traits::startCosts, &Traits::started, &Traits::calendars,
                                   &Traits::pauses});
}

} // namespace

LinkIndex::LinkIndex(const Problem& problem) : into(problem.tasks.size()), outOf(problem.tasks.size()) {
    for (int link = 0; link < std::ssize(problem.links); ++link) {
        into[problem.links[link].to].push_back(link);
        outOf[problem.links[link].from].push_back(link);
    }
    for (int task = 0; task < problem.taskCount(); ++task) {
        if (!problem.tasks[task].costs.empty())
            charged.push_back(task);
        if (problem.tasks[task].latest != never)
            limited.push_back(task);
    }
}

EventList::EventList(const Problem& problem)
    : problem_(&problem), links_(std::make_shared<const LinkIndex>(problem)), events_(problem.tasks.size()),
      last_(problem.instances.size(), none), visits_(problem.processors.size()), slots_(problem.uses.size()),
      canBeLocal_(gainsFromLocalUpdates(problem)), isDue_(problem.tasks.size()) {}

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
    if (problem_->traits.capacities)
        for (const Event& event : events_)
            result.starts.push_back(event.start);
    return result;
}

void EventList::setStart(Event& event, Time start) const {
    event.start = start;
    if (problem_->traits.pauses)
        event.duration = endOf(*problem_, event.mode, start) - start;
}

void EventList::attach(int task, int mode) {
    int& last = last_[problem_->tasks[task].instance];
    events_[task] = {.duration = problem_->modes[mode].duration, .mode = mode, .previous = last};
    setStart(events_[task], problem_->tasks[task].earliest);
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
    isLocal_ = false;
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
    if (const int held = last_[problem_->tasks[placements.front().task].instance]; held != none) {
        reheld_.push_back(held);
        // Others may have come to the units that it now blocks for longer.
        if (problem_->traits.capacities)
            markStale(events_[held].position, false);
    }
    for (const Placement& placement : placements) {
        attach(placement.task, placement.mode);
        appended_.push_back({placement.task, placement.mode});
    }
    // A task between two neighbours may spare them a long setup.
    markStale(placements.front().position, problem_->traits.neighbourSetups);
}

void EventList::removeFrom(int task) {
    const int previous = events_[task].previous;
    markStale(events_[task].position, false);
    last_[problem_->tasks[task].instance] = previous;
    if (previous != none) {
        events_[previous].next = events_[previous].freedBy = none;
        reheld_.push_back(previous);
    }
    for (; task != none; task = std::exchange(events_[task], {}).next)
        removed_.push_back({task, events_[task].mode});
}

void EventList::setMode(int task, int mode) {
    events_[task].mode = mode;
    events_[task].duration = problem_->modes[mode].duration;
    isLocal_ = false;
    markStale(events_[task].position, true);
}

void EventList::rearrange(int position, std::span<const int> tasks) {
    std::ranges::copy(tasks, order_.begin() + position);
    isLocal_ = false;
    markStale(position, true);
}

void EventList::renumber() {
    int position = staleFrom_;
    for (const int task : std::span(order_).subspan(staleFrom_))
        if (Event& event = events_[task]; event.mode != none)
            order_[event.position = position++] = task;
    order_.resize(position);
}

void EventList::reindex() {
    for (std::vector<Visit>& visits : visits_)
        while (!visits.empty() && (events_[visits.back().task].position == none ||
                                   events_[visits.back().task].position >= staleFrom_))
            visits.pop_back();
    renumber();
    for (const int task : std::span(order_).subspan(staleFrom_)) {
        Event& event = events_[task];
        if (timesMayFall_) {
            setStart(event, problem_->tasks[task].earliest);
            event.cause = none;
        }
        for (const int index : problem_->modes[event.mode].uses) {
            const Problem::Use& use = problem_->uses[index];
            slots_[index] = static_cast<int>(visits_[use.processor].size());
            visits_[use.processor].push_back({.task = task,
                                              .instance = problem_->tasks[task].instance,
                                              .clear = use.clear,
                                              .units = use.units,
                                              .use = index});
        }
    }
}

/// Returns the task's position if that moved it, and otherwise the end of the list.
int EventList::raise(int task, Time start, int cause) {
    Event& event = events_[task];
    if (start <= event.start)
        return size();
    setStart(event, start);
    event.cause = cause;
    return event.position;
}

/// Raises the task's start to what the events so far allow. Returns false if its units are blocked.
bool EventList::settleStart(int task) {
    const Problem::Traits& traits = problem_->traits;
    Event& event = events_[task];
    const auto bind = [&](int source, Time weight) {
        raise(task, events_[source].start + weight, source);
        return event.start;
    };
    forEachFixedArc(task, bind);
    if (traits.links)
        for (const int index : links_->into[task])
            if (const Problem::Link& link = problem_->links[index]; events_[link.from].mode != none)
                bind(link.from, linkWeight(link, events_[link.from].duration));
    if (traits.initialFamilies)
        for (const int use : problem_->modes[event.mode].uses)
            raise(task, afterInitialFamily(*problem_, problem_->uses[use].processor, task, slots_[use] == 0),
                  none);
    if (traits.capacities && !takeUnits(task))
        return false;
    // Whoever made the task miss a shift stays its cause.
    if (traits.unavailable || traits.calendars)
        raise(task, startFrom(*problem_, event.mode, event.start), traits.calendars ? event.cause : none);
    if (traits.capacities)
        countHolders(task);
    return true;
}

/// Returns the first position that the task pushes, or the end of the list.
int EventList::pushEarlierEvents(int task) {
    const Problem::Traits& traits = problem_->traits;
    const Event& event = events_[task];
    int first = size();
    const auto push = [&](int earlier, Time start, int cause) {
        const int position = raise(earlier, start, cause);
        first = std::min(first, position);
        if (position < size() && cause != none)
            lastRaised_ = earlier;
        return position < size();
    };
    if (const int held = event.previous; traits.unavailable && held != none && events_[held].freedBy != none)
        push(held, startFrom(*problem_, events_[held].mode, events_[held].start, event.start), none);
    for (int next = task, waiting = event.previous; traits.maxWaits && waiting != none;
         waiting = events_[next = waiting].previous)
        if (!push(waiting, startForWait(*problem_, waiting, events_[waiting].mode, events_[next].start),
                  next))
            break;
    if (traits.links)
        for (const int index : links_->outOf[task])
            if (const Problem::Link& link = problem_->links[index];
                events_[link.to].mode != none && events_[link.to].position <= event.position)
                push(link.to, afterLink(link, event.start, end(task)), task);
    return first;
}

/// One pass in order. Returns the first position that a later event has pushed, the end of the list if there
/// is none, or `none` for a deadlock.
int EventList::sweep(int from) {
    const Problem::Traits& traits = problem_->traits;
    const bool looksBack = traits.links || traits.maxWaits || traits.unavailable;
    int again = size();
    for (int position = from; position < size(); ++position) {
        if (!settleStart(order_[position]))
            return none;
        if (!looksBack)
            continue;
        furthestSwept_ = std::max(furthestSwept_, position);
        again = std::min(again, pushEarlierEvents(order_[position]));
        // Longest waits push often and not far, so each is settled before the rest is looked at.
        if (traits.maxWaits && again < size())
            break;
    }
    return again;
}

/// Whether the causes lead round in a circle, so that those events have been pushing each other.
bool EventList::hasCircuit(int task) const {
    for (int steps = 0; task != none; task = events_[task].cause)
        if (++steps > size())
            return true;
    return false;
}

bool EventList::update(bool isPatient) {
    // A circuit may come to rest in a later shift or with other units, and is given some rounds for that.
    constexpr int roundsOfCircuit = 24;
    const Problem::Traits& traits = problem_->traits;
    const bool mayComeToRest = traits.calendars || traits.capacities;
    // Where later events can push earlier ones, any start may rest on something that is gone.
    if (timesMayFall_ && (traits.links || traits.maxWaits || (traits.blocking && traits.unavailable)))
        staleFrom_ = 0;
    isLocal_ ? updateLocally() : reindex();
    isLocal_ = canBeLocal_;
    removed_.clear();
    appended_.clear();
    reheld_.clear();
    furthestSwept_ = 0;
    for (int from = staleFrom_, rounds = 0; from < size();) {
        unsortedFrom_ = std::min(unsortedFrom_, from);
        lastRaised_ = none;
        const int reached = furthestSwept_;
        from = sweep(from);
        if (from == none || (lastRaised_ != none && events_[lastRaised_].start > problem_->horizon))
            return false;
        rounds = furthestSwept_ > reached ? 0 : rounds + 1;
        const bool isOverdue = mayComeToRest ? !isPatient && rounds > roundsOfCircuit : rounds > 0;
        if (lastRaised_ != none && isOverdue && hasCircuit(lastRaised_))
            return false;
    }
    staleFrom_ = size();
    timesMayFall_ = false;
    assert(isSettled());
    return true;
}

/// What update() leaves true: positions and slots are in step with the list, and its routes are met.
bool EventList::isSettled() const {
    for (int position = 0; const int task : order_) {
        const Event& event = events_[task];
        if (event.position != position++ || event.start < problem_->tasks[task].earliest)
            return false;
        if (const int previous = event.previous;
            previous != none && (events_[previous].position > event.position || end(previous) > event.start))
            return false;
        for (const int use : problem_->modes[event.mode].uses)
            if (visits_[problem_->uses[use].processor][slots_[use]].task != task)
                return false;
    }
    return true;
}

void EventList::sortByStart() {
    const auto startOf = [&](int task) { return events_[task].start; };
    // The order is nearly sorted as a rule, which suits an insertion sort.
    constexpr std::int64_t mostMovesPerEvent = 16;
    std::int64_t movesLeft = mostMovesPerEvent * static_cast<std::int64_t>(size() - unsortedFrom_);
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
        completions.push_back(task == none ? problem_->instances[completions.size()].release : end(task));
    Cost total = termsCost(*problem_, completions);
    if (problem_->traits.setupCosts)
        for (int processor = 0; processor < problem_->processorCount(); ++processor)
            for (int previous = none; const Visit& visit : visits_[processor])
                total += setupCost(*problem_, processor, std::exchange(previous, visit.task), visit.task);
    if (problem_->traits.startCosts)
        for (const int task : links_->charged)
            total += events_[task].mode == none ? 0 : startCost(*problem_, task, events_[task].start);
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
    if (!problem_->traits.deadlines && !problem_->traits.started)
        return total;
    for (const int task : links_->limited)
        if (events_[task].mode != none && events_[task].next != none)
            total = std::min(never, total + excessOf(task));
    for (const int task : last_)
        total = std::min(never, total + (task == none ? 0 : excessOf(task)));
    return total;
}

} // namespace switchyard
