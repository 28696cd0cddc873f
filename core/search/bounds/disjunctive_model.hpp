#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// The tasks that every schedule performs in one way, with the precedences and exclusions between them.
/// For a plain shop with fixed or free routes it is the whole problem; for any other, a relaxation.
struct DisjunctiveModel {
    struct Node {
        int task;
        Time duration;
        Time head;
        Time tail;
        int before = none; ///< On a fixed route.
        int after = none;
        std::vector<int> resources;
    };

    std::vector<Node> nodes;
    /// Nodes that cannot overlap: those of a processor, or of an instance whose order is open.
    std::vector<std::vector<int>> resources;
    bool isWhole; ///< Whether its solutions are schedules.

    explicit DisjunctiveModel(const Problem& problem);

    std::int64_t pairCount() const;
};

} // namespace switchyard
