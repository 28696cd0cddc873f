#include "core/search/general/event_walk.hpp"

#include "core/model/objective.hpp"

#include <cassert>

namespace switchyard {

EventWalk::EventWalk(const Problem& problem)
    : problem_(problem), scales_(problem),
      movesSingleTasks_(!problem.traits.isShop() && !problem.traits.blocking && !problem.traits.sameOrder),
      rebuilder_(problem), list_(problem), kept_(list_) {}

void EventWalk::load(const Sequence& sequence) {
    list_.assign(sequence.events, sequence.modes);
    [[maybe_unused]] const bool hasTimes = list_.update(true);
    assert(hasTimes);
    appraise();
    keep();
}

void EventWalk::appraise() {
    constexpr double lumpSum = 0.5; // For missing a limit at all, in typical durations.
    const Time excess = list_.excess();
    if (limitPrices_.empty()) {
        price_ = {list_.cost() + priceOfExcess(problem_, scales_, excess), excess};
        return;
    }
    price_ = {0, excess};
    for (const int task : list_.order())
        if (const Time late = list_.excessOf(task); late > 0)
            price_.total += limitPrices_[problem_.tasks[task].instance] *
                            (static_cast<double>(late) + lumpSum * scales_.duration);
}

void EventWalk::adaptPrices(bool hasSchedule) {
    constexpr double rise = 0.1; // In typical rates.
    constexpr double decay = 0.01;
    if (hasSchedule && limitPrices_.empty())
        return;
    limitPrices_.resize(hasSchedule ? 0 : problem_.instances.size(), scales_.rate);
    for (Cost& price : limitPrices_)
        price += decay * (scales_.rate - price);
    for (const int task : list_.order())
        if (!hasSchedule && list_.excessOf(task) > 0)
            limitPrices_[problem_.tasks[task].instance] += rise * scales_.rate;
    appraise();
    keptPrice_ = price_;
}

void EventWalk::keep() {
    list_.sortByStart();
    kept_ = list_;
    keptPrice_ = price_;
    isCriticalStale_ = true;
}

void EventWalk::undo() {
    list_ = kept_;
    price_ = keptPrice_;
}

/// The task of another instance that the task waits for, or `none`.
int EventWalk::rivalOf(int task) const {
    const int cause = list_[task].cause;
    if (cause == none || problem_.tasks[cause].instance == problem_.tasks[task].instance)
        return none;
    const int held = list_[cause].previous;
    if (held != none && list_[held].freedBy == cause)
        for (const Problem::Use& use : problem_.usesOf(list_[task].mode))
            if (problem_.findUse(list_[held].mode, use.processor) != nullptr)
                return held;
    return cause;
}

/// The task just before it on the first of its processors that has one, or `none`.
int EventWalk::neighbourBefore(int task) const {
    for (const int use : problem_.modes[list_[task].mode].uses)
        if (const int slot = list_.slotOf(use); slot > 0)
            return list_.visits(problem_.uses[use].processor)[slot - 1].task;
    return none;
}

void EventWalk::findCriticalTasks() {
    isCriticalStale_ = false;
    critical_.clear();
    delayed_.clear();
    isMarked_.assign(problem_.tasks.size(), false);
    const auto follow = [&](int task) {
        for (; task != none && !isMarked_[task] && !problem_.tasks[task].started; task = list_[task].cause) {
            isMarked_[task] = true;
            critical_.push_back(task);
            if (rivalOf(task) != none)
                delayed_.push_back(task);
        }
    };
    const auto costs = [&](int task) {
        return startCost(problem_, task, list_[task].start) > 0 ||
               (problem_.traits.setupCosts && neighbourBefore(task) != none &&
                problem_.tasks[neighbourBefore(task)].family != problem_.tasks[task].family);
    };
    for (const int task : list_.order())
        if (isFeasible() ? costs(task) : list_.excessOf(task) > 0)
            follow(task);
    if (!isFeasible())
        return;
    thread_local std::vector<Time> completions;
    thread_local std::vector<int> costly;
    completions.clear();
    for (int instance = 0; instance < problem_.instanceCount(); ++instance)
        completions.push_back(list_.end(list_.lastOf(instance)));
    listCostlyInstances(problem_, completions, costly);
    for (const int instance : costly)
        follow(list_.lastOf(instance));
}

Move EventWalk::moveAgainst(int task, int rival, Random& random) const {
    constexpr double oddsOfSmallMove = 0.9;
    constexpr double oddsOfOtherMode = 0.4;
    constexpr double oddsOfYielding = 0.3;
    constexpr double oddsOfOneInstance = 0.4;
    // Reinsertion costs as much as many small moves, but only it changes routes.
    if (movesSingleTasks_ && random.chance(oddsOfSmallMove)) {
        const IndexRange modes = problem_.tasks[task].modes;
        if (modes.size() > 1 && (rival == none || random.chance(oddsOfOtherMode)))
            return {.kind = Move::Kind::ChangeMode,
                    .task = task,
                    .other = modes.first + random.below(modes.size())};
        if (rival != none)
            return {.kind = Move::Kind::Swap, .task = task, .other = rival};
    }
    const bool yields = rival != none && random.chance(oddsOfYielding);
    if (!yields && random.chance(oddsOfOneInstance)) {
        task = rival != none && random.chance(0.5) ? rival : task;
        rival = none;
    }
    return {.kind = yields ? Move::Kind::Yield : Move::Kind::Reinsert,
            .task = task,
            .other = rival,
            .seed = random.next()};
}

Move EventWalk::randomMove(Random& random) {
    if (isCriticalStale_)
        findCriticalTasks();
    const double draw = random.unit();
    const double oddsOfDelayed = problem_.traits.modeChoice ? 0.6 : 0.85;
    constexpr double oddsOfCritical = 0.93; // The delayed tasks included.
    constexpr double oddsOfPassingMore = 0.3;
    const std::span<const int> tasks = draw < oddsOfDelayed && !delayed_.empty()     ? delayed_
                                       : draw < oddsOfCritical && !critical_.empty() ? critical_
                                                                                     : list_.order();
    const int task = random.pick(tasks);
    int rival = rivalOf(task);
    // A setup costs even where nobody waits for it.
    if (rival == none && problem_.traits.setupCosts && random.chance(0.5))
        rival = neighbourBefore(task);
    // Passing several at once gets over orders that are only good as a whole, as with setups.
    while (movesSingleTasks_ && rival != none && rivalOf(rival) != none && random.chance(oddsOfPassingMore))
        rival = rivalOf(rival);
    return moveAgainst(task, rival, random);
}

void EventWalk::listCriticalMoves(std::vector<Move>& moves, Random& random) {
    findCriticalTasks();
    moves.clear();
    for (const int task : delayed_)
        moves.push_back({.kind = movesSingleTasks_ ? Move::Kind::Swap : Move::Kind::Yield,
                         .task = task,
                         .other = rivalOf(task),
                         .seed = random.next()});
    if (problem_.traits.routeChoice || problem_.traits.modeChoice)
        for (const int task : delayed_)
            moves.push_back(
                {.kind = Move::Kind::Reinsert, .task = task, .other = rivalOf(task), .seed = random.next()});
}

/// Moves the task before `other` in the list, with all in between that it depends on.
bool EventWalk::pullBefore(int task, int other) {
    const int first = list_[other].position;
    if (first >= list_[task].position || problem_.tasks[other].started)
        return false;
    isMarked_.assign(problem_.instances.size(), false);
    isProcessorMarked_.assign(problem_.processors.size(), false);
    isMarked_[problem_.tasks[task].instance] = true;
    pulled_.assign(1, task);
    passed_.clear();
    for (int position = list_[task].position - 1; position >= first; --position) {
        const int between = list_.order()[position];
        const std::span<const Problem::Use> uses = problem_.usesOf(list_[between].mode);
        const auto isMarked = [&](const Problem::Use& use) -> bool {
            return isProcessorMarked_[use.processor];
        };
        if (!isMarked_[problem_.tasks[between].instance] && std::ranges::none_of(uses, isMarked)) {
            for (const Problem::Use& use : uses)
                if (problem_.mustPrecede(use.processor, between, task) &&
                    problem_.findUse(list_[task].mode, use.processor) != nullptr)
                    return false;
            passed_.push_back(between);
            continue;
        }
        if (between == other)
            return false;
        pulled_.push_back(between);
        isMarked_[problem_.tasks[between].instance] = true;
        for (const Problem::Use& use : uses)
            isProcessorMarked_[use.processor] = true;
    }
    std::ranges::reverse(pulled_);
    pulled_.insert(pulled_.end(), passed_.rbegin(), passed_.rend());
    list_.rearrange(first, pulled_);
    return true;
}

bool EventWalk::changeMode(int task, int mode) {
    if (mode == list_[task].mode)
        return false;
    const int position = list_[task].position;
    for (const Problem::Use& use : problem_.usesOf(mode))
        if (const PositionRange range = rangeByRules(list_, use.processor, task);
            position < range.first || position > range.last)
            return false;
    list_.setMode(task, mode);
    return true;
}

bool EventWalk::apply(const Move& move, Cost ceiling) {
    if (move.kind == Move::Kind::Swap && !pullBefore(move.task, move.other))
        return false;
    if (move.kind == Move::Kind::ChangeMode && !changeMode(move.task, move.other))
        return false;
    const bool isSingle = move.kind == Move::Kind::Swap || move.kind == Move::Kind::ChangeMode;
    if (isSingle ? list_.update()
                 : rebuilder_.apply(list_, move, limitPrices_.empty() ? ceiling : infiniteCost)) {
        appraise();
        return true;
    }
    undo();
    return false;
}

} // namespace switchyard
