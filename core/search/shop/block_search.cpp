#include "core/search/shop/block_search.hpp"

#include "core/search/shop/shop_rules.hpp"

#include <bit>
#include <cassert>

namespace switchyard {

bool suitsBlockSearch(const Problem& problem) {
    const auto isFixedOrFree = [&](const Problem::Instance& instance) {
        const Problem::Routing& routing = problem.routings[instance.routing];
        return routing.isFixed() ||
               (routing.kind == Problem::Routing::Kind::AnyOrder && routing.forbidden.empty());
    };
    return problem.traits.isShop() && problem.traits.makespanOnly &&
           std::ranges::all_of(problem.instances, isFixedOrFree);
}

BlockSearch::BlockSearch(const Problem& problem, int tenure, Random& random)
    : problem_(problem), graph_(problem), tenure_(tenure), random_(random), pathStore_(problem.tasks.size()),
      chainStore_(problem.tasks.size()), singles_(problem.tasks.size()) {}

void BlockSearch::load(const Sequence& sequence) {
    graph_.load(sequence);
    makespan_ = graph_.makespan();
}

void BlockSearch::findCriticalPath() {
    int task = none;
    for (int instance = 0, found = 0; instance < problem_.instanceCount(); ++instance)
        if (const int last = graph_.last(Chain::Route, instance);
            graph_.end(last) == makespan_ && (found++ == 0 || random_.below(found) == 0))
            task = last;
    // The path is written from the back, and without branches, which would mostly be mispredicted.
    int position = problem_.taskCount();
    Time start = makespan_;
    for (std::uint64_t coins = random_.next(); graph_.end(task) == start; coins = std::rotr(coins, 1)) {
        start -= graph_.duration(task);
        const int byRoute = graph_.before(Chain::Route, task);
        const int byOrder = graph_.before(Chain::Order, task);
        const bool isOrder = graph_.end(byOrder) + static_cast<Time>(coins & 1) > graph_.end(byRoute);
        pathStore_[--position] = task;
        chainStore_[position] = static_cast<Chain>(isOrder);
        task = byRoute + ((byOrder - byRoute) & -static_cast<int>(isOrder));
    }
    assert(start == graph_.release(pathStore_[position]) && "a critical path begins at a release");
    path_ = std::span(pathStore_).subspan(position);
    reachedBy_ = std::span(chainStore_).subspan(position);
}

/// No circuit arises unless the task's neighbour in its other chain has a path to or from the last task
/// passed.
bool BlockSearch::isPossible(const Candidate& shift) const {
    const int task = path_[shift.from];
    const int passed = path_[shift.to];
    const auto other = static_cast<Chain>(1 - shift.chain);
    const bool isForward = shift.from < shift.to;
    const int source = isForward ? graph_.after(other, task) : passed;
    const int target = isForward ? passed : graph_.before(other, task);
    if (source == target ||
        (source != graph_.nil() && target != graph_.nil() && graph_.end(source) <= graph_.start(target) &&
         graph_.tail(source) - graph_.duration(source) >= graph_.tail(target) &&
         graph_.rank(source) < graph_.rank(target)))
        return false;
    if (!problem_.traits.hasOrderRules())
        return true;
    for (int i = std::min(shift.from + 1, shift.to); i <= std::max(shift.from - 1, shift.to); ++i) {
        const int first = isForward ? task : path_[i];
        const int second = isForward ? path_[i] : task;
        if (shift.chain == Chain::Route ? problem_.tasks[first].started
                                        : problem_.mustPrecede(graph_.processor(task), first, second))
            return false;
    }
    return true;
}

std::int64_t BlockSearch::expiry(const Candidate& candidate) const {
    const int task = path_[candidate.from];
    if (candidate.mode != none)
        return tabu_.expiry(task, TabuList::modeKey(candidate.mode));
    std::int64_t until = 0;
    for (int i = candidate.from + 1; i <= candidate.to && until <= steps_; ++i)
        until = tabu_.expiry(path_[i], task);
    for (int i = candidate.to; i < candidate.from && until <= steps_; ++i)
        until = tabu_.expiry(task, path_[i]);
    return until;
}

/// Keeps the best free move, or one of the best at random. A tabu move that promises a record counts as free.
void BlockSearch::consider(const Candidate& candidate) {
    if (candidate.estimate >= record_ && expiry(candidate) > steps_) {
        if (best_.from == none && random_.below(++tabuCount_) == 0)
            fallback_ = candidate;
        return;
    }
    ties_ = candidate.estimate < best_.estimate ? 1 : ties_ + 1;
    if (ties_ == 1 || random_.below(ties_) == 0)
        best_ = candidate;
}

/// Rates moving each task to either end of the block, and each end task into it. `inner` grows by one task
/// at a time, so that each move takes constant time.
void BlockSearch::rateBlock(Chain chain, int first, int last) {
    Segment* singles = singles_.data();
    for (int i = first; i <= last; ++i)
        singles[i] = Segment(graph_, chain, path_[i]);
    const Time ready = graph_.end(graph_.before(chain, path_[first]));
    const Time tail = graph_.tail(graph_.after(chain, path_[last]));
    const auto rate = [&](int from, int to, Time estimate) {
        if (estimate > best_.estimate) [[likely]]
            return;
        if (const Candidate shift{estimate, chain, from, to}; isPossible(shift))
            consider(shift);
    };
    // A new first task cannot shorten the path where it begins, nor a new last one where it ends.
    const auto isReleasedSooner = [&](int task) { return graph_.release(task) < graph_.start(path_[0]); };
    const bool frontMatters = first > 0 || std::ranges::any_of(path_.first(last + 1), isReleasedSooner);
    if (frontMatters) {
        const Segment front = singles[first];
        Segment inner;
        for (int i = first + 1; i <= last; ++i) {
            const Time onwards = i == last ? tail : makespan_ - graph_.end(path_[i]);
            rate(i, first, (singles[i] + (front + inner)).longestPath(ready, onwards));
            inner = inner + singles[i];
            if (i > first + 1)
                rate(first, i, (inner + front).longestPath(ready, onwards));
        }
    }
    if (last + 1 < std::ssize(path_)) {
        const Segment back = singles[last];
        Segment inner;
        for (int i = last - 1; i >= (frontMatters ? first + 1 : first); --i) {
            const Time before = i == first ? ready : graph_.end(path_[i - 1]);
            rate(i, last, (inner + back + singles[i]).longestPath(before, tail));
            inner = singles[i] + inner;
            if (i < last - 1)
                rate(last, i, (back + inner).longestPath(before, tail));
        }
    }
}

/// Rates the best place in each other mode. Only places between the tasks that must stay before it and those
/// that must stay after it can be best (Mastrolilli and Gambardella).
void BlockSearch::rateModes(int position) {
    const int task = path_[position];
    const int routeBefore = graph_.before(Chain::Route, task);
    const int routeAfter = graph_.after(Chain::Route, task);
    const Time ready = std::max(graph_.release(task), graph_.end(routeBefore));
    const Time tail = graph_.tail(routeAfter);
    for (const int mode : problem_.tasks[task].modes) {
        const Time duration = problem_.modes[mode].duration;
        if (mode == graph_.mode(task) || ready + duration + tail > best_.estimate)
            continue;
        const int processor = graph_.processorOfMode(mode);
        Candidate best{.from = position, .mode = mode};
        if (processor == none || processor == graph_.processor(task)) {
            best.previous = graph_.before(Chain::Order, task);
            best.estimate =
                processor == none ? ready + duration + tail : makespan_ - graph_.duration(task) + duration;
        } else {
            // Before the last task that ends by `ready` and has the longer tail, the task would only lose.
            int previous = graph_.nil();
            int next = graph_.first(Chain::Order, processor);
            while (next != graph_.nil() && graph_.end(next) <= ready)
                next = graph_.after(Chain::Order, previous = next);
            for (;; next = graph_.after(Chain::Order, previous = next)) {
                const Time end = std::max(ready, graph_.end(previous)) + duration;
                if (end + tail > std::min(best.estimate, best_.estimate))
                    break;
                const Time estimate = end + std::max(tail, graph_.tail(next));
                if (estimate < best.estimate && rulesAllowPlace(graph_, processor, task, previous)) {
                    best.estimate = estimate;
                    best.previous = previous;
                }
                if (next == graph_.nil() || graph_.tail(next) <= tail)
                    break;
            }
        }
        if (best.estimate <= best_.estimate && best.previous != none)
            consider(best);
    }
}

void BlockSearch::apply(const Candidate& candidate) {
    const int task = path_[candidate.from];
    const int formerMode = graph_.mode(task);
    const int formerPrevious = graph_.before(candidate.chain, task);
    const std::int64_t until = steps_ + tenure_ + random_.between(0, 2 * tenure_);
    const auto isInChain = [&] { return candidate.chain == Chain::Route || graph_.processor(task) != none; };
    int previous = candidate.previous;
    if (candidate.mode == none)
        previous = candidate.from < candidate.to ? path_[candidate.to]
                                                 : graph_.before(candidate.chain, path_[candidate.to]);
    if (isInChain())
        graph_.unlink(candidate.chain, task);
    if (candidate.mode != none)
        graph_.setMode(task, candidate.mode);
    if (isInChain() && !graph_.link(candidate.chain, task, previous)) {
        // Tasks that take no time can hide a circuit from the estimates.
        graph_.setMode(task, formerMode);
        if (isInChain())
            graph_.link(candidate.chain, task, formerPrevious);
        tabu_.forbid(task, TabuList::modeKey(candidate.mode), until);
        return;
    }
    if (candidate.mode != none) {
        tabu_.forbid(task, TabuList::modeKey(formerMode), until);
        return;
    }
    for (int i = candidate.from + 1; i <= candidate.to; ++i)
        tabu_.forbid(task, path_[i], until);
    for (int i = candidate.to; i < candidate.from; ++i)
        tabu_.forbid(path_[i], task, until);
}

bool BlockSearch::step(Time record) {
    constexpr int stepsPerSpread = 128;
    ++steps_;
    record_ = record;
    best_ = fallback_ = {};
    ties_ = tabuCount_ = 0;
    findCriticalPath();
    const int length = static_cast<int>(path_.size());
    for (int first = 0, last = 1; last < length; first = last++) {
        const Chain chain = reachedBy_[last];
        while (last + 1 < length && reachedBy_[last + 1] == chain)
            ++last;
        if (chain == Chain::Order || (problem_.traits.routeChoice &&
                                      !problem_.routingOf(problem_.tasks[path_[first]].instance).isFixed()))
            rateBlock(chain, first, last);
    }
    if (problem_.traits.modeChoice)
        for (int position = 0; position < length; ++position)
            rateModes(position);
    const Candidate& chosen = best_.from != none ? best_ : fallback_;
    if (chosen.from == none)
        return false;
    apply(chosen);
    graph_.updateTimes();
    if (steps_ % stepsPerSpread == 0)
        graph_.spreadOrder();
    makespan_ = graph_.makespan();
    return true;
}

} // namespace switchyard
