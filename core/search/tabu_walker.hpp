#pragma once

#include "core/search/budget.hpp"
#include "core/search/recorder.hpp"
#include "core/search/tabu_list.hpp"

namespace switchyard {

/// What sets one variant of the search below apart from another.
struct TabuRules {
    std::int64_t tenure;
    std::int64_t tenureSpread;   ///< A ban lasts longer by a random number of steps below this.
    std::int64_t backtrackAfter; ///< Steps without gain, before going back to this start's best.
    std::int64_t restartAfter;   ///< Steps without gain, before a new start.
    bool aspires;                ///< A tabu move is allowed if it beats this start's best.
    bool givesUpEarly;           ///< A move is dropped as soon as it looks dearer than the best so far.
    void (*listMoves)(const Problem&, Walk&, std::vector<Move>&, Random&);
};

/// One thread of tabu search (Glover) on any walk. Each step evaluates the listed moves and makes the best,
/// even uphill. Its reverse is then forbidden for a while, so that the search does not fall straight back.
class TabuWalker {
public:
    TabuWalker(const Run& run, const TabuRules& rules, const Interlude& interlude);

    /// Searches from `start`, and then from random starts until the budget is spent.
    void run(std::optional<Sequence> start);

private:
    void improve(Sequence best);
    void step(Cost record);

    const Run& run_;
    TabuRules rules_;
    Budget budget_;
    Random random_;
    std::unique_ptr<Walk> walk_;
    Recorder recorder_;
    TabuList tabu_;
    std::vector<Move> moves_;
};

} // namespace switchyard
