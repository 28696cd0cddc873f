#pragma once

#include "core/search/general/insertion.hpp"
#include "core/search/walk.hpp"

namespace switchyard {

/// The number of tasks at the beginning of a route that stay where they are: those that have started, or a
/// first task whose time is fixed, such as a train that stands on the line.
std::size_t anchoredLength(const Problem& problem, std::span<const int> route);

/// The moves that take out a few instances, whole or from some moment on, and insert each again:
/// ruin and recreate (Schrimpf and others). Instances that meet are taken together, since none of them can
/// gain while the others stay. The past and a first task at a fixed time are never taken out.
class Rebuilder {
public:
    /// The probabilities of a move's choices.
    struct Odds {
        double oneMore;     ///< To take out one more instance.
        double whole;       ///< To take routes out whole, not from the conflict on.
        double push;        ///< To let an instance push others.
        double leaveHoles;  ///< To keep the others' times until all are back.
        double ignoreSlack; ///< To charge for every push.
    };

    explicit Rebuilder(const Problem& problem);

    /// Applies a Reinsert or Yield move. If it returns false, the list is in no defined state.
    bool apply(EventList& list, const Move& move) { return apply(list, move, infiniteCost); }
    /// The same, but it may give up once the result is sure to cost more than `ceiling`.
    bool apply(EventList& list, const Move& move, Cost ceiling);

private:
    struct Removed {
        int instance;
        std::vector<int> route;
    };

    void choose(const EventList& list, int instance);
    void chooseNeighbours(const EventList& list, int task, Random& random);
    int removeFrom(EventList& list, int position);
    InsertionStyle randomStyle(Random& random) const;

    const Problem& problem_;
    Insertion insertion_;
    Slack slack_;
    Odds odds_;
    std::vector<Removed> removed_;
    std::vector<bool> isUnfinished_;
};

} // namespace switchyard
