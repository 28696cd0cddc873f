#include "core/search/general/rebuilder.hpp"

#include "core/model/objective.hpp"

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

namespace {

// The odds and sizes that are the same for every problem.
constexpr std::size_t mostRemoved = 8;
constexpr int mostWanderingSteps = 40;
constexpr double oddsOfEarlierCut = 0.85; ///< For each step back along the route.
constexpr double oddsOfListedOrder = 0.7;
constexpr double oddsOfNoise = 0.3;
constexpr double mostNoise = 2; ///< In typical durations.
constexpr double noiseForTies = 1e-3;
constexpr double oddsOfLeisure = 0.01;
constexpr double leisurelyHurry = 1e-9;
constexpr double leastPushWeight = 0.6;
constexpr double pushWeightSpread = 3; ///< Its logarithm is uniform over this range.

/// Where waiting is limited an instance is rigid: it seldom survives a push, or fits with half of its route
/// fixed.
Rebuilder::Odds oddsFor(const Problem& problem) {
    // Measuring the slack takes a pass over all instances, for the sake of one.
    constexpr double instancesWorthSlack = 32;
    if (problem.traits.maxWaits ||
        std::ranges::any_of(problem.links, [](const Problem::Link& link) { return link.lag < 0; }))
        return {.oneMore = 0.7, .whole = 0.95, .push = 0.15, .leaveHoles = 0.6, .ignoreSlack = 0.7};
    return {.oneMore = 0.35,
            .whole = 0.4,
            .push = 0.8,
            .leaveHoles = 0,
            .ignoreSlack = 1 - instancesWorthSlack / problem.instanceCount()};
}

} // namespace

Rebuilder::Rebuilder(const Problem& problem)
    : problem_(problem), insertion_(problem), odds_(oddsFor(problem)),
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
    while (wanted < mostRemoved && random.chance(odds_.oneMore))
        ++wanted;
    for (int steps = 0; removed_.size() < wanted && steps < mostWanderingSteps; ++steps) {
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

/// Returns the first position that changes.
int Rebuilder::removeFrom(EventList& list, int position) {
    int changedFrom = list.size();
    for (const Removed& it : removed_) {
        const auto movable = std::span(it.route).subspan(anchoredLength(problem_, it.route));
        const auto first =
            std::ranges::find_if(movable, [&](int task) { return list[task].position >= position; });
        isUnfinished_[it.instance] = first != movable.end();
        if (first == movable.end())
            continue;
        changedFrom = std::min(changedFrom, list[*first].position);
        list.removeFrom(*first);
    }
    std::erase_if(removed_, [&](const Removed& it) { return !isUnfinished_[it.instance]; });
    return changedFrom;
}

InsertionStyle Rebuilder::randomStyle(Random& random) const {
    constexpr int gapsTried = 12;
    constexpr int labelsKept = 16;
    InsertionStyle style{.gapsTried = gapsTried, .labelsKept = labelsKept};
    if (random.chance(odds_.push))
        style.pushWeight = leastPushWeight * std::exp(pushWeightSpread * random.unit());
    style.noise = random.chance(oddsOfNoise) ? mostNoise * random.unit() : noiseForTies;
    // The path that costs least may be one that waits long, or the slowest of all.
    if (random.chance(oddsOfLeisure))
        style.hurry = leisurelyHurry;
    return style;
}

bool Rebuilder::apply(EventList& list, const Move& move, Cost ceiling) {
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
    if (random.chance(odds_.whole))
        cut = none;
    while (cut != none && random.chance(oddsOfEarlierCut))
        cut = list[cut].previous;
    const int changedFrom = removeFrom(list, cut == none ? 0 : list[cut].position);
    // Where the others stay put for now, the holes are there to be filled in another way.
    const bool leavesHoles = random.chance(odds_.leaveHoles);
    if (!leavesHoles)
        list.compact(changedFrom);
    if (removed_.empty() || !list.update())
        return false;
    // Unsorted, the list still has room where the instances were.
    const bool sorts = random.chance(0.5);

    // Putting more back only delays the others, unless it spares them a setup or they are not yet as early as
    // they can be.
    const bool mayGiveUp = !leavesHoles && !problem_.traits.setups && !problem_.traits.initialFamilies;

    random.shuffle(removed_);
    if (problem_.traits.listedOrder && random.chance(oddsOfListedOrder))
        std::ranges::sort(removed_, {}, &Removed::instance);
    for (const Removed& it : removed_) {
        if (sorts)
            list.sortByStart();
        InsertionStyle style = randomStyle(random);
        if (yields)
            style.yieldTo = problem_.tasks[move.task].instance;
        if (random.chance(odds_.ignoreSlack))
            slack_.assumeNone();
        else
            slack_.measure(list);
        if (!insertion_.insert(list, slack_, isUnfinished_, it.instance, it.route, style, random) ||
            !list.update())
            return false;
        isUnfinished_[it.instance] = false;
        if (mayGiveUp && &it != &removed_.back() && isCheaper(ceiling, list.cost()))
            return false;
    }
    if (leavesHoles)
        list.compact(0);
    return list.update();
}

} // namespace switchyard
