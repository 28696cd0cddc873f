#include "core/search/rigid/rigid_walk.hpp"

#include "core/model/objective.hpp"

#include <algorithm>
#include <cassert>

namespace switchyard {

RigidWalk::RigidWalk(const Problem& problem, RigidShop shop)
    : problem_(problem), shop_(std::move(shop)), scales_(problem), completions_(problem.instances.size()) {}

void RigidWalk::load(const Sequence& sequence) {
    state_.list.clear();
    std::vector<bool> isListed(problem_.instances.size());
    for (const int task : sequence.events)
        if (const int instance = problem_.tasks[task].instance; !isListed[instance]) {
            isListed[instance] = true;
            state_.list.push_back({instance});
        }
    place(0, infiniteCost);
    keep();
}

Sequence RigidWalk::sequence() const {
    std::vector<RigidShop::Place> places;
    places.reserve(state_.list.size());
    for (const Entry& entry : state_.list)
        places.push_back({entry.instance, entry.start});
    return shop_.sequenceOf(problem_, places);
}

int RigidWalk::positionOf(int task) const {
    return static_cast<int>(std::ranges::find(state_.list, problem_.tasks[task].instance, &Entry::instance) -
                            state_.list.begin());
}

Move RigidWalk::moveBetween(int position, int otherPosition, Move::Kind kind) const {
    const auto taskAt = [&](int at) { return problem_.instances[state_.list[at].instance].tasks.first; };
    return {kind, taskAt(position), taskAt(otherPosition)};
}

Move RigidWalk::randomMove(Random& random) {
    constexpr double shareOfSwaps = 0.2;
    const int position = random.below(state_.list.size());
    const int other = random.below(state_.list.size());
    const bool swaps = position != other && random.chance(shareOfSwaps);
    Move move = moveBetween(position, other, swaps ? Move::Kind::Swap : Move::Kind::Reinsert);
    move.seed = random.next();
    return move;
}

void RigidWalk::listCriticalMoves(std::vector<Move>& moves, Random&) {
    moves.clear();
    for (int position = 1; position < std::ssize(state_.list); ++position)
        moves.push_back(moveBetween(position, position - 1, Move::Kind::Swap));
}

bool RigidWalk::apply(const Move& move, Cost ceiling) {
    constexpr double oddsOfOneMore = 0.6;
    constexpr double oddsOfPassing = 0.1;
    std::vector<Entry>& list = state_.list;
    Random random(move.seed);
    const int from = positionOf(move.task);
    const int to = positionOf(move.other);
    if (move.kind == Move::Kind::Swap) {
        std::swap(list[from], list[to]);
    } else if (from == to) {
        list[from].passesFirstWindow = !list[from].passesFirstWindow;
    } else {
        // Neighbours that interlock well move together.
        int count = 1;
        while (count < std::abs(to - from) && random.chance(oddsOfOneMore))
            ++count;
        list[from].passesFirstWindow = random.chance(oddsOfPassing);
        const auto first = list.begin() + std::min(from, to);
        const auto last = list.begin() + std::max(from, to) + 1;
        std::rotate(first, from < to ? first + count : last - count, last);
    }
    if (place(std::min(from, to), ceiling))
        return true;
    undo();
    return false;
}

/// Goes round the obstacles until none of them moves the start.
Time RigidWalk::fitFrom(Time start) {
    for (Time tried = -never; tried != start;) {
        tried = start;
        for (auto& [collisions, base] : obstacles_)
            for (; !collisions.empty() && base + collisions.front().from < start;
                 collisions = collisions.subspan(1))
                start = std::max(start, base + collisions.front().to);
        std::erase_if(obstacles_, [](const Obstacle& it) { return it.collisions.empty(); });
    }
    return start;
}

Time RigidWalk::startAt(int position) {
    const Entry& entry = state_.list[position];
    obstacles_.clear();
    for (const Entry& placed : std::span(state_.list).first(position))
        obstacles_.push_back({shop_.collisions(placed.instance, entry.instance), placed.start});
    const Time start = fitFrom(shop_.earliest(entry.instance));
    if (!entry.passesFirstWindow || obstacles_.empty())
        return start;
    Time windowEnd = never;
    for (const auto& [collisions, base] : obstacles_)
        windowEnd = std::min(windowEnd, base + collisions.front().from);
    return fitFrom(windowEnd + 1);
}

/// Returns false as soon as the makespan alone is beyond the ceiling.
bool RigidWalk::place(int first, Cost ceiling) {
    Cost startCosts = 0;
    state_.excess = 0;
    for (int position = 0; position < std::ssize(state_.list); ++position) {
        Entry& entry = state_.list[position];
        if (position >= first)
            entry.start = startAt(position);
        assert(entry.start >= shop_.earliest(entry.instance));
        const Time completion = completions_[entry.instance] = entry.start + shop_.length(entry.instance);
        if (problem_.traits.makespanOnly &&
            problem_.weights.makespan * static_cast<double>(completion) > ceiling)
            return false;
        state_.excess += std::max<Time>(0, entry.start - shop_.latest(entry.instance));
        if (problem_.traits.startCosts)
            for (const int task : problem_.instances[entry.instance].tasks)
                startCosts += startCost(problem_, task, entry.start + shop_.offset(task));
    }
    state_.cost =
        termsCost(problem_, completions_) + startCosts + priceOfExcess(problem_, scales_, state_.excess);
    return true;
}

} // namespace switchyard
