#pragma once

#include "core/search/shop/shop_graph.hpp"

namespace switchyard {

/// Changes a shop graph so that the change can be taken back, and keeps its cost by re-evaluating only the
/// tasks whose times move. The graph's tails are not kept.
class ShopEditor {
public:
    using Chain = ShopGraph::Chain;

    explicit ShopEditor(const Problem& problem);

    const ShopGraph& graph() const { return graph_; }
    Cost cost() const { return cost_; }
    std::span<const Time> completions() const { return completions_; }

    void load(const Sequence& sequence);
    void unlink(Chain chain, int task);
    bool link(Chain chain, int task, int previous);
    void setMode(int task, int mode);

    /// Brings the times and the cost up to date after a complete change.
    /// It gives up and returns false once the cost is well above `ceiling`; undo() must then follow.
    bool evaluate(Cost ceiling);
    void keep();
    void undo();
    /// Between changes, now and then: keeps re-evaluation local.
    void tidy() { graph_.sortOrder(); }

private:
    struct Edit {
        enum Kind { Unlink, Link, SetMode } kind;
        Chain chain;
        int task;
        int former; ///< The predecessor or the mode.
    };

    void setCompletion(int instance, Time completion);
    void setStartCost(int task);
    void account(std::span<const ShopGraph::FormerEnd> moved);
    void total();

    const Problem& problem_;
    ShopGraph graph_;
    bool isAdditive_; ///< No term is a maximum over instances.
    Cost margin_;     ///< What the rest of an evaluation may be expected to win back.
    std::vector<Time> completions_;
    std::vector<Cost> startCosts_;
    Cost completionSum_ = 0;
    Cost startSum_ = 0;
    Cost cost_ = 0;
    std::array<Cost, 3> keptSums_{};

    std::vector<Edit> edits_;
    std::vector<int> touched_;
    std::vector<int> finishers_;
    std::vector<ShopGraph::FormerEnd> formerEnds_;
    std::size_t movedCount_ = 0;
    std::vector<std::pair<int, Time>> formerCompletions_;
    std::vector<std::pair<int, Cost>> formerStartCosts_;
};

} // namespace switchyard
