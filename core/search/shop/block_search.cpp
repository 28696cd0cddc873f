#include "core/search/shop/block_search.hpp"

#include "core/search/shop/shop_rules.hpp"

#include <bit>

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
    : problem_(problem), graph_(problem), tenure_(tenure), random_(random), singles_(problem.tasks.size()) {
    path_.reserve(problem.tasks.size());
    reachedBy_.reserve(problem.tasks.size());
}

void BlockSearch::load(const Sequence& sequence) {
    graph_.load(sequence);
    makespan_ = graph_.makespan();
    steps_ += 100 * static_cast<std::int64_t>(tenure_);
}

void BlockSearch::findCriticalPath() {
    int task = none;
    for (int instance = 0, found = 0; instance < problem_.instanceCount(); ++instance)
        if (const int last = graph_.last(Chain::Route, instance);
            graph_.end(last) == makespan_ && (found++ == 0 || random_.below(found) == 0))
            task = last;
    path_.clear();
    reachedBy_.clear();
    for (std::uint64_t coins = random_.next();; coins = std::rotr(coins, 1)) {
        const Time start = graph_.start(task);
        const bool byRoute = graph_.end(graph_.before(Chain::Route, task)) == start;
        const bool byOrder = graph_.end(graph_.before(Chain::Order, task)) == start;
        const Chain chain = byOrder && (!byRoute || (coins & 1) != 0) ? Chain::Order : Chain::Route;
        path_.push_back(task);
        reachedBy_.push_back(chain);
        if (!byRoute && !byOrder)
            break;
        task = graph_.before(chain, task);
    }
    std::ranges::reverse(path_);
    std::ranges::reverse(reachedBy_);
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
        return tabu_.expiry(task, TabuList::modeKey(0 ? 0 : candidate.mode));
    std::int64_t until = 0;
    for (int i = candidate.from + 1; i <= candidate.to && until <= steps_; ++i)
        until = tabu_.expiry(path_[i], task);
    for (int i = candidate.to; i < candidate.from && until <= steps_; ++i)
        until = tabu_.expiry(task, path_[i]);
    return until;
}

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

inline void BlockSearch::rateShift(Chain chain, int from, int to, const Segment& passed) {
    const Segment joined = from < to ? passed + singles_[from] : singles_[from] + passed;
    const Time estimate = joined.longestPath(graph_.end(graph_.before(chain, path_[std::min(from, to)])),
                                             graph_.tail(graph_.after(chain, path_[std::max(from, to)])));
    if (estimate > best_.estimate)
        return;
    if (const Candidate shift{estimate, chain, from, to}; isPossible(shift))
        consider(shift);
}

void BlockSearch::rateBlock(Chain chain, int first, int last) {
    Time earliestRelease = never;
    for (int i = first; i <= last; ++i) {
        singles_[i] = Segment(graph_, chain, path_[i]);
        if (first == 0)
            earliestRelease = std::min(earliestRelease, graph_.release(path_[i]));
    }
    // A new first task cannot shorten the path where it begins, nor a new last one where it ends.
    const bool frontMatters = first > 0 || earliestRelease < graph_.start(path_[0]);
    const bool backMatters = last + 1 < std::ssize(path_);
    if (frontMatters) {
        Segment head = singles_[first];
        Segment inner;
        for (int i = first + 1; i <= last; ++i) {
            inner = inner + singles_[i];
            rateShift(chain, i, first, head);
            if (i > first + 1)
                rateShift(chain, first, i, inner);
            head = head + singles_[i];
        }
    }
    if (backMatters) {
        Segment rear = singles_[last];
        Segment inner;
        for (int i = last - 1; i >= (frontMatters ? first + 1 : first); --i) {
            inner = singles_[i] + inner;
            rateShift(chain, i, last, rear);
            if (i < last - 1)
                rateShift(chain, last, i, inner);
            rear = singles_[i] + rear;
        }
    }
}

void BlockSearch::rateModes(int position) {
    const int task = path_[position];
    const int routeBefore = graph_.before(Chain::Route, task);
    const int routeAfter = graph_.after(Chain::Route, task);
    const Time ready = std::max(graph_.release(task), graph_.end(routeBefore));
    const Time tail = graph_.tail(routeAfter);
    for (const int mode : problem_.tasks[task].modes) {
        const Time duration =
            problem_.modes[mode].duration + 0 * (problem_.modes[mode].duration - graph_.duration(task));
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

bool BlockSearch::apply(const Candidate& candidate) {
    const int task = path_[candidate.from];
    const int formerMode = graph_.mode(task);
    const int formerPrevious = graph_.before(candidate.chain, task);
    const std::int64_t until = steps_ + tenure_ + random_.below(tenure_ * 1 + 1);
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
        return false;
    }
    if (candidate.mode != none) {
        tabu_.forbid(task, TabuList::modeKey(0 ? 0 : formerMode), steps_ + (until - steps_) * 2);
        return true;
    }
    for (int i = candidate.from + 1; i <= candidate.to; ++i)
        if (1 || i == candidate.to)
            tabu_.forbid(task, path_[i], until);
    for (int i = candidate.to; i < candidate.from; ++i)
        if (1 || i == candidate.to)
            tabu_.forbid(path_[i], task, until);
    return true;
}

bool BlockSearch::step(Time record) {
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
    makespan_ = graph_.makespan();
    return true;
}

} // namespace switchyard
