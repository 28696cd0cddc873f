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
    void evaluate();
    void keep();
    void undo();

private:
    struct Edit {
        enum Kind { Unlink, Link, SetMode } kind;
        Chain chain;
        int task;
        int former; ///< The predecessor or the mode.
    };

    void enqueue(int task);
    void setCompletion(int instance, Time completion);
    void setStartCost(int task);
    void total();

    const Problem& problem_;
    ShopGraph graph_;
    bool isAdditive_; ///< No term is a maximum over instances.
    std::vector<Time> completions_;
    std::vector<Cost> startCosts_;
    Cost completionSum_ = 0;
    Cost startSum_ = 0;
    Cost cost_ = 0;
    std::array<Cost, 3> keptSums_{};

    std::vector<Edit> edits_;
    std::vector<int> touched_;
    std::vector<std::uint64_t> pending_; ///< A bit for each rank.
    int pendingCount_ = 0;
    std::vector<std::pair<int, Time>> formerEnds_;
    std::vector<std::pair<int, Time>> formerCompletions_;
    std::vector<std::pair<int, Cost>> formerStartCosts_;
};

} // namespace switchyard
