#pragma once

#include "core/search/shop/shop_editor.hpp"
#include "core/search/walk.hpp"

namespace switchyard {

/// The walk for plain shops with any objective: small moves on the critical forest, with cheap deltas.
/// The forest is the chains of causes to whatever costs, and only a change on it can lower the cost (van
/// Laarhoven, Aarts and Lenstra; definition 7.3). A move that would close a circuit or break a rule of order
/// is refused, so the graph is always a schedule. The list of critical tasks may lag behind; it only guides.
class ShopWalk final : public Walk {
public:
    explicit ShopWalk(const Problem& problem)
        : problem_(problem), editor_(problem), graph_(editor_.graph()) {}

    void load(const Sequence& sequence) override;
    Sequence sequence() const override;
    Cost cost() const override { return editor_.cost(); }
    bool isFeasible() const override { return true; }
    Move randomMove(Random& random) override;
    void listCriticalMoves(std::vector<Move>& moves, Random& random) override;
    bool apply(const Move& move, Cost ceiling) override;
    void keep() override;
    void undo() override { editor_.undo(); }
    int movesPerOffer() const override { return problem_.taskCount() < 100 ? 0 : problem_.taskCount(); }

private:
    using Chain = ShopGraph::Chain;

    void findCriticalTasks(bool ofEveryInstance);
    bool waitsForProcessor(int task) const;
    bool hasRouteChoice(int task) const {
        return !problem_.routingOf(problem_.tasks[task].instance).isFixed();
    }
    Move reorderingMove(int task, Random& random) const;
    bool reorder(const Move& move);
    bool changeMode(const Move& move);
    bool changeRoute(const Move& move);
    std::optional<Time> placeByTime(int task, Time ready, Random& random);

    const Problem& problem_;
    ShopEditor editor_;
    const ShopGraph& graph_;
    std::vector<int> critical_;
    std::vector<bool> isCritical_;
    std::vector<int> costly_;
    std::vector<int> route_;
    std::size_t staleness_ = 0;
    std::size_t keptMoves_ = 0;
};

} // namespace switchyard
