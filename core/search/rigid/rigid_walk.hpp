#pragma once

#include "core/search/rigid/rigid_shop.hpp"
#include "core/search/scales.hpp"
#include "core/search/walk.hpp"

namespace switchyard {

/// The walk for a rigid shop. It changes a list of the instances, each of which takes the first start at
/// which it fits among those before it. An instance may pass over the first window that it fits in, or the
/// best schedule could be out of reach. In its moves, `task` and `other` stand for their instances.
///
/// This is the usual split of the no-wait job shop into sequencing and timetabling. No two placed instances
/// collide, so every list is a schedule; and a start depends only on the entries before it, so a move places
/// again only from the first that it changes.
class RigidWalk final : public Walk {
public:
    RigidWalk(const Problem& problem, RigidShop shop);

    /// Takes the order of the instances' starts, which may give other times than the sequence has.
    void load(const Sequence& sequence) override;
    Sequence sequence() const override;
    Cost cost() const override { return state_.cost; }
    bool isFeasible() const override { return state_.excess == 0; }
    Move randomMove(Random& random) override;
    void listCriticalMoves(std::vector<Move>& moves, Random& random) override;
    bool apply(const Move& move, Cost ceiling) override;
    void keep() override { kept_ = state_; }
    void undo() override { state_ = kept_; }
    int movesPerOffer() const override { return 0; }
    Time excess() const override { return state_.excess; }

private:
    struct Entry {
        int instance;
        bool passesFirstWindow = false;
        Time start = 0;
    };

    struct State {
        std::vector<Entry> list;
        Cost cost = 0;
        Time excess = 0;
    };

    /// The collisions with a placed instance that the search for a start has not yet left behind.
    struct Obstacle {
        std::span<const RigidShop::Collision> collisions;
        Time base;
    };

    int positionOf(int task) const;
    Move moveBetween(int position, int otherPosition, Move::Kind kind) const;
    Time fitFrom(Time start);
    Time startAt(int position);
    bool place(int first, Cost ceiling);

    const Problem& problem_;
    RigidShop shop_;
    Scales scales_;
    State state_;
    State kept_;
    std::vector<Obstacle> obstacles_;
    std::vector<Time> completions_;
};

} // namespace switchyard
