#include "core/search/shop/shop_graph.hpp"

#include "core/model/timing.hpp"

#include <algorithm>
#include <cassert>

namespace switchyard {

ShopGraph::ShopGraph(const Problem& problem)
    : problem_(problem), nil_(problem.taskCount()), before_(nil_ + 1), after_(nil_ + 1), modes_(nil_),
      processors_(nil_), durations_(nil_ + 1), releases_(nil_), ends_(nil_ + 1, -never), tails_(nil_ + 1),
      order_(nil_), ranks_(nil_ + 1), isCarried_(nil_ + 1), carried_(nil_) {
    assert(problem.traits.isShop());
    for (int task = 0; task < nil_; ++task)
        releases_[task] = problem.tasks[task].earliest;
}

void ShopGraph::load(const Sequence& sequence) {
    std::ranges::fill(before_, std::array{nil_, nil_});
    std::ranges::fill(after_, std::array{nil_, nil_});
    for (auto* ends : {&first_, &last_}) {
        (*ends)[Route].assign(problem_.instances.size(), nil_);
        (*ends)[Order].assign(problem_.processors.size(), nil_);
    }
    auto free = std::ranges::copy(sequence.events, order_.begin()).out;
    for (int task = 0; task < nil_; ++task)
        if (sequence.modes[task] == none)
            *free++ = task;
    for (int rank = 0; rank < nil_; ++rank) {
        const int task = order_[rank];
        ranks_[task] = rank;
        setMode(task, sequence.modes[task]);
        if (modes_[task] == none)
            continue;
        link(Route, task, last(Route, owner(Route, task)));
        if (processors_[task] != none)
            link(Order, task, last(Order, processors_[task]));
    }
    updateTimes();
}

/// What every change keeps true: each arc leads to a higher rank.
bool ShopGraph::isOrderTopological() const {
    return std::ranges::all_of(order_, [&](int task) {
        const auto isLater = [&](int next) { return next == nil_ || ranks_[next] > ranks_[task]; };
        return order_[ranks_[task]] == task && std::ranges::all_of(after_[task], isLater);
    });
}

void ShopGraph::save(Sequence& sequence) const {
    assert(isOrderTopological());
    sequence.modes = modes_;
    sequence.starts.clear();
    sequence.events = order_;
    std::erase_if(sequence.events, [&](int task) { return modes_[task] == none; });
}

void ShopGraph::touch(int rank) {
    lowestTouched_ = std::min(lowestTouched_, rank);
    highestTouched_ = std::max(highestTouched_, rank);
}

void ShopGraph::join(Chain chain, int owner, int previous, int next) {
    (previous == nil_ ? first_[chain][owner] : after_[previous][chain]) = next;
    (next == nil_ ? last_[chain][owner] : before_[next][chain]) = previous;
}

void ShopGraph::unlink(Chain chain, int task) {
    join(chain, owner(chain, task), before_[task][chain], after_[task][chain]);
    before_[task][chain] = after_[task][chain] = nil_;
    touch(ranks_[task]);
}

/// Carries the task just past `other` in the topological order, with all in between that hangs on it.
bool ShopGraph::shiftPast(int task, int other, const std::vector<std::array<int, 2>>& neighbours,
                          int direction) {
    const int from = ranks_[task];
    const int to = ranks_[other];
    int count = 0;
    carried_[count++] = task;
    isCarried_[task] = 1;
    for (int rank = from + direction; rank != to + direction; rank += direction) {
        const int between = order_[rank];
        const std::uint8_t hangs =
            isCarried_[neighbours[between][Route]] | isCarried_[neighbours[between][Order]];
        isCarried_[between] = hangs;
        carried_[count] = between;
        count += hangs;
    }
    const bool isCircuit = isCarried_[other] != 0;
    if (!isCircuit) {
        int free = from;
        const auto put = [&](int moved, bool advances) {
            order_[free] = moved;
            ranks_[moved] = free;
            free += advances ? direction : 0;
        };
        for (int rank = from + direction; rank != to + direction; rank += direction)
            put(order_[rank], isCarried_[order_[rank]] == 0);
        for (int i = 0; i < count; ++i)
            put(carried_[i], true);
        touch(from);
        touch(to);
    }
    for (int i = 0; i < count; ++i)
        isCarried_[carried_[i]] = 0;
    return !isCircuit;
}

bool ShopGraph::link(Chain chain, int task, int previous) {
    const int chainOwner = owner(chain, task);
    const int next = previous == nil_ ? first_[chain][chainOwner] : after_[previous][chain];
    if (previous != nil_ && ranks_[previous] > ranks_[task] && !shiftPast(task, previous, before_, 1))
        return false;
    if (next != nil_ && ranks_[next] < ranks_[task] && !shiftPast(task, next, after_, -1))
        return false;
    assert((previous == nil_ || ranks_[previous] < ranks_[task]) &&
           (next == nil_ || ranks_[task] < ranks_[next]));
    join(chain, chainOwner, previous, task);
    join(chain, chainOwner, task, next);
    touch(ranks_[task]);
    return true;
}

void ShopGraph::setMode(int task, int mode) {
    modes_[task] = mode;
    processors_[task] = mode == none ? none : processorOfMode(mode);
    durations_[task] = mode == none ? 0 : problem_.modes[mode].duration;
    touch(ranks_[task]);
}

void ShopGraph::updateTimes() {
    // Plain pointers tell the compiler that the stores leave the vectors themselves alone.
    const int* order = order_.data();
    const Time* durations = durations_.data();
    const Time* releases = releases_.data();
    const std::array<int, 2>* before = before_.data();
    const std::array<int, 2>* after = after_.data();
    Time* ends = ends_.data();
    Time* tails = tails_.data();
    for (int rank = lowestTouched_, count = nil_; rank < count; ++rank) {
        const int task = order[rank];
        ends[task] =
            endInShop(releases[task], ends[before[task][Route]], ends[before[task][Order]], durations[task]);
    }
    for (int rank = highestTouched_; rank >= 0; --rank) {
        const int task = order[rank];
        tails[task] = std::max(tails[after[task][Route]], tails[after[task][Order]]) + durations[task];
    }
    lowestTouched_ = nil_;
    highestTouched_ = -1;
}

ShopGraph::FormerEnd* ShopGraph::updateEnds(IndexRange range, int& reach, FormerEnd* former) {
    const int* ranks = ranks_.data();
    const int* order = order_.data();
    const Time* durations = durations_.data();
    const Time* releases = releases_.data();
    const std::array<int, 2>* before = before_.data();
    const std::array<int, 2>* after = after_.data();
    Time* ends = ends_.data();
    int lastRank = reach;
    // Looking at every rank without a branch is several times quicker than a queue of the tasks that move.
    for (const int rank : range) {
        const int task = order[rank];
        const Time end =
            endInShop(releases[task], ends[before[task][Route]], ends[before[task][Order]], durations[task]);
        const int moves = end != ends[task] ? 1 : 0;
        *former = {task, ends[task]};
        former += moves;
        ends[task] = end;
        lastRank =
            std::max(lastRank, std::max(ranks[after[task][Route]], ranks[after[task][Order]]) & -moves);
    }
    reach = lastRank;
    return former;
}

void ShopGraph::restoreEnds(std::span<const FormerEnd> ends) {
    for (const FormerEnd& former : ends)
        ends_[former.task] = former.end;
}

void ShopGraph::sortOrder() {
    std::ranges::sort(order_, {}, [&](int task) { return std::pair(start(task), ranks_[task]); });
    for (int rank = 0; rank < nil_; ++rank)
        ranks_[order_[rank]] = rank;
}

void ShopGraph::spreadOrder() {
    std::vector<std::uint8_t>& waiting = isCarried_;
    int count = 0;
    for (int task = 0; task < nil_; ++task) {
        waiting[task] = (before_[task][Route] != nil_ ? 1 : 0) + (before_[task][Order] != nil_ ? 1 : 0);
        if (waiting[task] == 0)
            order_[count++] = task;
    }
    for (int rank = 0; rank < nil_; ++rank) {
        assert(rank < count && "the graph has no circuit");
        ranks_[order_[rank]] = rank;
        for (const int next : after_[order_[rank]])
            if (next != nil_ && --waiting[next] == 0)
                order_[count++] = next;
    }
}

Time ShopGraph::makespan() const {
    Time latest = -never;
    for (const int task : last_[Route])
        latest = std::max(latest, ends_[task]);
    return latest;
}

} // namespace switchyard
