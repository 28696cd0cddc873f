#pragma once

#include "core/search/general/event_walk.hpp"
#include "core/search/shop/shop_walk.hpp"

namespace switchyard {

/// The walk for plain shops: spells of quick moves of single tasks alternate with spells of reinsertion,
/// which reorders whole instances and finds their best routes.
class MixedWalk final : public Walk {
public:
    explicit MixedWalk(const Problem& problem);

    void load(const Sequence& sequence) override { active_->load(sequence); }
    Sequence sequence() const override { return active_->sequence(); }
    Cost cost() const override { return active_->cost(); }
    bool isFeasible() const override { return active_->isFeasible(); }
    Move randomMove(Random& random) override { return active_->randomMove(random); }
    void listCriticalMoves(std::vector<Move>& moves, Random& random) override {
        active_->listCriticalMoves(moves, random);
    }
    void pause() override;
    bool apply(const Move& move, Cost ceiling) override;
    void keep() override { active_->keep(); }
    void undo() override { active_->undo(); }
    int movesPerOffer() const override { return active_->movesPerOffer(); }

private:
    ShopWalk tasks_;
    EventWalk instances_;
    Walk* active_ = &tasks_;
    std::int64_t taskSpell_;
    std::int64_t movesLeft_;
};

} // namespace switchyard
