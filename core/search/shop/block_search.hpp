#pragma once

#include "core/run/random.hpp"
#include "core/search/shop/segment.hpp"
#include "core/search/tabu_list.hpp"

namespace switchyard {

/// Whether BlockSearch covers all of the problem's choices.
bool suitsBlockSearch(const Problem& problem);

/// Tabu search for the makespan of a plain shop. On one critical path it moves tasks to and from the ends of
/// their blocks (N7), on processors and on free routes alike, and to their best place on another processor.
/// Moves are ranked by estimates from heads and tails, and a step does not allocate.
///
/// A block is a run of the path within one chain. Reordering its inside cannot shorten the path, so only
/// moves that change its first or last task are worth rating (Grabowski; Nowicki and Smutnicki; N7 is by
/// Zhang, Li, Guan and Rao). The estimate is the longest path through the moved tasks, with the heads and
/// tails around them as they are now (Balas and Vazacopoulos). After each step the graph has no circuit, and
/// its times are exact.
class BlockSearch {
public:
    /// A reversed pair stays so for `tenure` steps or up to three times as long.
    BlockSearch(const Problem& problem, int tenure, Random& random);

    void load(const Sequence& sequence);
    void save(Sequence& sequence) const { graph_.save(sequence); }
    Time makespan() const { return makespan_; }

    /// Makes the best move that is not tabu or promises to beat `record`. Returns false if there is no move
    /// at all.
    bool step(Time record);

private:
    using Chain = ShopGraph::Chain;

    /// Moves path_[from] just past path_[to] or, if `mode` is set, after `previous` in that mode.
    struct Candidate {
        Time estimate = never;
        Chain chain = Chain::Order;
        int from = none;
        int to = none;
        int mode = none;
        int previous = none;
    };

    void findCriticalPath();
    void rateBlock(Chain chain, int first, int last);
    void rateModes(int position);
    bool isPossible(const Candidate& shift) const;
    std::int64_t expiry(const Candidate& candidate) const;
    void consider(const Candidate& candidate);
    void apply(const Candidate& candidate);

    const Problem& problem_;
    ShopGraph graph_;
    int tenure_;
    Random& random_;
    TabuList tabu_;
    std::int64_t steps_ = 0;
    Time makespan_ = 0;
    Time record_ = 0;

    std::vector<int> pathStore_;
    std::vector<Chain> chainStore_;
    std::span<const int> path_;
    std::span<const Chain> reachedBy_; ///< By position on the path.
    std::vector<Segment> singles_;
    Candidate best_;
    int ties_ = 0;
    Candidate fallback_; ///< A random tabu move, for when all are.
    int tabuCount_ = 0;
};

} // namespace switchyard
