#include "core/search/general/rebuilder.hpp"

#include <cmath>

namespace switchyard {

std::size_t anchoredLength(const Problem& problem, std::span<const int> route) {
    std::size_t length = 0;
    while (length < route.size() && problem.tasks[route[length]].started)
        ++length;
    if (length > 0 || route.empty())
        return length;
    const Problem::Task& first = problem.tasks[route.front()];
    const Problem::Routing& routing = problem.routingOf(first.instance);
    const bool isOnlyEntry = routing.isFixed() || routing.entries.size() == 1;
    return isOnlyEntry && first.modes.size() == 1 && first.latest == first.earliest ? 1 : 0;
}

Rebuilder::Rebuilder(const Problem& problem)
    : problem_(problem), insertion_(problem),
      hasLimitsOnWaiting_(
          std::ranges::any_of(problem.links, [](const Problem::Link& link) { return link.lag < 0; })),
      isUnfinished_(problem.instances.size()) {}

void Rebuilder::choose(const EventList& list, int instance) {
    if (isUnfinished_[instance])
        return;
    isUnfinished_[instance] = true;
    removed_.push_back({instance, list.routeOf(instance)});
}

/// Wanders from the task along routes, processors and links, and takes whom it meets.
void Rebuilder::chooseNeighbours(const EventList& list, int task, Random& random) {
    std::size_t wanted = removed_.size();
    while (wanted < 8 && random.chance(0.45))
        ++wanted;
    for (int steps = 0; removed_.size() < wanted && steps < 40; ++steps) {
        if (random.chance(0.5))
            task = random.pick(random.pick(removed_).route);
        const IndexRange uses = problem_.modes[list[task].mode].uses;
        if (uses.empty())
            continue;
        const int use = uses.first + random.below(uses.size());
        const std::span<const EventList::Visit> visits = list.visits(problem_.uses[use].processor);
        const int slot = list.slotOf(use) + (random.chance(0.5) ? 1 : -1);
        if (slot < 0 || slot >= std::ssize(visits))
            continue;
        task = visits[slot].task;
        choose(list, visits[slot].instance);
    }
    if (!problem_.traits.links || random.chance(0.5))
        return;
    for (const int own : std::vector(random.pick(removed_).route)) {
        for (const int link : list.links().into[own])
            choose(list, problem_.tasks[problem_.links[link].from].instance);
        for (const int link : list.links().outOf[own])
            choose(list, problem_.tasks[problem_.links[link].to].instance);
    }
}

void Rebuilder::removeFrom(EventList& list, int position) {
    for (const Removed& it : removed_) {
        const auto movable = std::span(it.route).subspan(anchoredLength(problem_, it.route));
        const auto first =
            std::ranges::find_if(movable, [&](int task) { return list[task].position >= position; });
        if (first != movable.end())
            list.removeFrom(*first);
        else
            isUnfinished_[it.instance] = false;
    }
    std::erase_if(removed_, [&](const Removed& it) { return !isUnfinished_[it.instance]; });
}

InsertionStyle Rebuilder::randomStyle(Random& random) const {
    InsertionStyle style;
    style.labelsKept = 6;
    style.gapsTried = 12;
    if (random.chance(hasLimitsOnWaiting_ ? 0.4 : 0.85))
        style.pushWeight = 0.3 * std::exp(3 * random.unit());
    style.noise = random.chance(0.3) ? 1 * 2 * random.unit() : 1e-3;
    return style;
}

bool Rebuilder::apply(EventList& list, const Move& move) {
    Random random(move.seed);
    for (const Removed& it : removed_)
        isUnfinished_[it.instance] = false;
    removed_.clear();
    const bool yields = move.kind == Move::Kind::Yield;
    if (move.other != none)
        choose(list, problem_.tasks[move.other].instance);
    if (!yields) {
        choose(list, problem_.tasks[move.task].instance);
        chooseNeighbours(list, move.task, random);
    }

    int cut = move.other != none ? move.other : move.task;
    if (random.chance(0.4))
        cut = none;
    while (cut != none && random.chance(0.85))
        cut = list[cut].previous;
    removeFrom(list, cut == none ? 0 : list[cut].position);
    if (removed_.empty() || !list.update())
        return false;
    // Unsorted, the list still has room where the instances were.
    const bool sorts = random.chance(0.5);

    random.shuffle(removed_);
    if (problem_.traits.listedOrder && random.chance(0.7))
        std::ranges::sort(removed_, {}, &Removed::instance);
    for (const Removed& it : removed_) {
        if (sorts)
            list.sortByStart();
        InsertionStyle style = randomStyle(random);
        if (yields)
            style.yieldTo = problem_.tasks[move.task].instance;
        if (hasLimitsOnWaiting_ && random.chance(0.7))
            slack_.assumeNone();
        else
            slack_.measure(list);
        if (!insertion_.insert(list, slack_, isUnfinished_, it.instance, it.route, style, random) ||
            !list.update())
            return false;
        isUnfinished_[it.instance] = false;
    }
    return true;
}

} // namespace switchyard
