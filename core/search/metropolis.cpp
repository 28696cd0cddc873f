#include "core/search/metropolis.hpp"

#include <cassert>
#include <cmath>

namespace switchyard {

Metropolis::Metropolis(const Run& run, const Interlude& interlude, bool givesUpEarly)
    : run_(run), budget_(run, interlude), random_(run.seed), walk_(makeWalk(run.problem)),
      recorder_(run, *walk_), givesUpEarly_(givesUpEarly) {}

void Metropolis::begin(const Sequence& start) {
    walk_->load(start);
    record_ = walk_->cost();
    idle_ = 0;
    noteChange();
}

Cost Metropolis::tryMove(double temperature, bool measures) {
    const Move move = nextMove();
    const Cost before = walk_->cost();
    // Drawing the ceiling first lets the walk stop evaluating a move that is beyond it.
    const Cost ceiling = before - temperature * std::log(1 - random_.unit());
    if (move.task == none || !walk_->apply(move, givesUpEarly_ && !measures ? ceiling : infiniteCost))
        return 0;
    const Cost rise = walk_->cost() - before;
    if (isCheaper(ceiling, walk_->cost())) {
        walk_->undo();
        assert(walk_->cost() == before);
        return rise;
    }
    walk_->keep();
    noteChange();
    recorder_.consider(budget_.steps());
    return rise;
}

bool Metropolis::runLevel(double temperature, std::int64_t steps, std::optional<std::int64_t> patience) {
    for (std::int64_t step = 0; step < steps; ++step) {
        if (!budget_.step() || (patience && ++idle_ > *patience))
            return false;
        tryMove(temperature);
        if (isCheaper(walk_->cost(), record_)) {
            record_ = walk_->cost();
            idle_ = 0;
        }
    }
    return true;
}

Move Metropolis::drawByCost(std::span<const Move> moves) {
    constexpr double shareOfEquals = 1e-12; // Where all cost the same.
    std::vector<std::pair<Cost, Move>> rated;
    Cost best = infiniteCost;
    Cost worst = -infiniteCost;
    for (const Move& move : moves) {
        if (run_.shouldStop() || move.task == none || !walk_->apply(move, infiniteCost))
            continue;
        rated.emplace_back(walk_->cost(), move);
        best = std::min(best, walk_->cost());
        worst = std::max(worst, walk_->cost());
        walk_->undo();
    }
    Move chosen;
    double total = 0;
    for (const auto& [cost, move] : rated) {
        const double share =
            worst - cost + (worst - best) / static_cast<double>(rated.size()) + shareOfEquals;
        if (total += share; random_.chance(share / total))
            chosen = move;
    }
    return chosen;
}

} // namespace switchyard
