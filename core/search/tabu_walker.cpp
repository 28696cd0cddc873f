#include "core/search/tabu_walker.hpp"

#include "core/search/construct/construction.hpp"

#include <cassert>

namespace switchyard {
namespace {

/// What a move would bring about: an order of two tasks, or any change to one.
std::pair<int, int> outcomeOf(const Move& move) {
    const bool isPair = move.kind != Move::Kind::ChangeMode && move.other != none;
    return {move.task, isPair ? move.other : move.task};
}

} // namespace

TabuWalker::TabuWalker(const Run& run, const TabuRules& rules, const Interlude& interlude)
    : run_(run), rules_(rules), budget_(run, interlude), random_(run.seed), walk_(makeWalk(run.problem)),
      recorder_(run, *walk_) {}

void TabuWalker::run(std::optional<Sequence> start) {
    for (bool isFirst = true; budget_.step(); isFirst = false) {
        if (!isFirst)
            start = randomStart(run_, random_);
        if (start)
            improve(*start);
    }
}

void TabuWalker::improve(Sequence best) {
    tabu_.clear();
    walk_->load(best);
    Cost record = walk_->cost();
    for (std::int64_t idle = 1; idle <= rules_.restartAfter && budget_.step(); ++idle) {
        step(record);
        if (isCheaper(walk_->cost(), record)) {
            record = walk_->cost();
            best = walk_->sequence();
            recorder_.consider(budget_.steps() * std::ssize(moves_));
            idle = 0;
        } else if (idle % rules_.backtrackAfter == 0) {
            walk_->load(best);
        }
    }
    if (isCheaper(record, run_.incumbent.cost())) {
        walk_->load(best);
        recorder_.offer();
    }
}

void TabuWalker::step(Cost record) {
    // A reinsertion that ends at the same cost has most likely put everything back.
    constexpr double oddsOfNoChange = 0.9;
    rules_.listMoves(run_.problem, *walk_, moves_, random_);
    const Cost current = walk_->cost();
    const Move* chosen = nullptr;
    // Free moves by cost; if all are tabu, the one that has been so longest.
    std::pair<std::int64_t, Cost> best{std::numeric_limits<std::int64_t>::max(), infiniteCost};
    for (const Move& move : moves_) {
        if (run_.shouldStop())
            return;
        const Cost ceiling = best.first == 0 && rules_.givesUpEarly ? best.second : infiniteCost;
        if (move.task == none || !walk_->apply(move, ceiling))
            continue;
        const Cost cost = walk_->cost();
        walk_->undo();
        assert(walk_->cost() == current);
        if (move.kind == Move::Kind::Reinsert && cost == current && random_.chance(oddsOfNoChange))
            continue;
        const auto [first, second] = outcomeOf(move);
        const std::int64_t expiry = tabu_.expiry(first, second);
        const bool isFree = expiry <= budget_.steps() || (rules_.aspires && isCheaper(cost, record));
        if (const std::pair rating(isFree ? 0 : expiry, cost); rating < best) {
            best = rating;
            chosen = &move;
        }
    }
    if (chosen == nullptr || !walk_->apply(*chosen, infiniteCost))
        return;
    walk_->keep();
    const auto [first, second] = outcomeOf(*chosen);
    tabu_.forbid(second, first, budget_.steps() + 1 + rules_.tenure + random_.below(rules_.tenureSpread));
}

} // namespace switchyard
