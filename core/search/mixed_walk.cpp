#include "core/search/mixed_walk.hpp"

namespace switchyard {
namespace {

constexpr std::int64_t reinsertionSpell = 16;
constexpr std::int64_t pairsPerTaskMove = 1000;
constexpr int tasksOfEqualShare = 150;

} // namespace

// A reinsertion takes time in proportion to the tasks, and its share of the time falls as they grow many.
MixedWalk::MixedWalk(const Problem& problem)
    : tasks_(problem), instances_(problem),
      taskSpell_(reinsertionSpell *
                 (1 + std::int64_t{problem.taskCount()} * std::max(tasksOfEqualShare, problem.taskCount()) /
                          pairsPerTaskMove)),
      movesLeft_(taskSpell_) {}

bool MixedWalk::apply(const Move& move, Cost ceiling) {
    --movesLeft_;
    return active_->apply(move, ceiling);
}

void MixedWalk::pause() {
    if (movesLeft_ > 0)
        return;
    const Sequence current = sequence();
    active_ = active_ == &tasks_ ? static_cast<Walk*>(&instances_) : &tasks_;
    movesLeft_ = active_ == &tasks_ ? taskSpell_ : reinsertionSpell;
    load(current);
}

} // namespace switchyard
