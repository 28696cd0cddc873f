#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// The tasks that every schedule performs in one way, with the precedences and exclusions between them.
/// It holds links, longest waits, deadlines and closed time too. With modes, setups, blocking, pauses or
/// several units it is only a relaxation.
struct DisjunctiveModel {
    struct Node {
        int task;
        Time duration;
        Time head;
        Time tail;
        int before = none; ///< On a fixed route.
        int after = none;
        std::vector<int> resources;
        Time latestEnd = never;
        int closedMode = none; ///< Its only mode, if that can meet closed time.
        std::vector<int> lags; ///< Those that begin or end here.
    };

    /// One node starts at least this long after another. It may be negative.
    struct Lag {
        int from;
        int to;
        Time distance;
    };

    std::vector<Node> nodes;
    /// Nodes that cannot overlap: those of a processor, or of an instance whose order is open.
    std::vector<std::vector<int>> resources;
    bool isWhole; ///< Whether its solutions are schedules.
    std::vector<Lag> lags;
    const Problem* source;

    explicit DisjunctiveModel(const Problem& problem);

    std::int64_t pairCount() const;

private:
    void addLags();
};

} // namespace switchyard
