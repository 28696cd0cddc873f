#pragma once

#include "core/run/random.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// A change to a solution. Applying it to the same solution again has the same effect.
struct Move {
    enum class Kind : std::uint8_t {
        Swap,        ///< `task` goes just before `other`, which preceded it on a processor.
        Postpone,    ///< `other` goes just after `task`, which followed it on a processor.
        ChangeMode,  ///< `task` takes the mode `other`.
        ChangeRoute, ///< The route changes from `task` on.
        Reinsert,    ///< The instances of `task`, `other` and some near them are taken out and put back.
        Yield,       ///< The instance of `other` lets that of `task` go first, there and on all that follows.
    };
    Kind kind = Kind::Swap;
    int task = none;
    int other = none;
    /// With Swap, the moves 2 to 4 of section 7.2: `other` goes one later on its route, `task` one earlier.
    bool delaysOther = false;
    bool advancesTask = false;
    std::uint64_t seed = 0; ///< For its further choices.
};

/// A solution and its neighbourhood: what annealing and tabu search move through.
class Walk {
public:
    virtual ~Walk() = default;

    /// The sequence must have earliest times, but may miss deadlines.
    virtual void load(const Sequence& sequence) = 0;
    virtual Sequence sequence() const = 0;
    /// The objective, plus a steep price on missed deadlines. The evaluator never finds it dearer.
    virtual Cost cost() const = 0;
    virtual bool isFeasible() const = 0;

    /// Tells the walk that no move drawn so far will be applied any more, so that it may change its kind of
    /// moves.
    virtual void pause() {}
    /// A move that is likely to matter. Its task is `none` if none was found.
    virtual Move randomMove(Random& random) = 0;
    /// Replaces `moves` by those on the arcs of the critical forest (definition 7.3).
    virtual void listCriticalMoves(std::vector<Move>& moves, Random& random) = 0;

    /// Returns false, with nothing changed, if the move is impossible. Otherwise keep() or undo() must
    /// follow.
    /// It may also refuse a move as soon as that seems to cost more than `ceiling`.
    virtual bool apply(const Move& move, Cost ceiling) = 0;
    virtual void keep() = 0;
    virtual void undo() = 0;

    /// After how many moves another evaluation from scratch is no burden.
    virtual int movesPerOffer() const = 0;

    /// The sum of the times by which it misses limits, if it can.
    virtual Time excess() const { return 0; }
    /// To be called between moves. Until the run has a schedule, a walk that can miss limits prices only
    /// those, and raises the price of the ones that it keeps missing. This changes its cost.
    virtual void adaptPrices(bool /*hasSchedule*/) {}
};

/// The quickest kind of walk that the problem's traits allow.
std::unique_ptr<Walk> makeWalk(const Problem& problem);

} // namespace switchyard
