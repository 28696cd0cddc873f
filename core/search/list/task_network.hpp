#pragma once

#include "core/model/problem.hpp"

#include <optional>

namespace switchyard {

/// The work that has not started, as the items of a priority list and what must be listed before each. An
/// item is a task, or a stretch of a route whose waits are limited, since that must be placed as a whole.
struct TaskNetwork {
    struct Item {
        int instance;
        IndexRange tasks; ///< In `steps`.
        std::vector<int> before;
        std::vector<int> after;
    };

    struct Step {
        int task;
        int instance;
        int previous; ///< On its route, or `none`.
        bool isLast;
        Time latest;
        std::vector<int> linksIn;
    };

    std::vector<Item> items; ///< An instance's are consecutive.
    std::vector<Step> steps;
    std::vector<IndexRange> itemsOf; ///< By instance.

    /// Nothing unless a list can stand for a schedule: routes are fixed, nothing blocks, and links run one
    /// way.
    static std::optional<TaskNetwork> of(const Problem& problem);

    int itemCount() const { return static_cast<int>(items.size()); }
    int firstTaskOf(int item) const { return steps[items[item].tasks.first].task; }

    /// The items by rising key, but each after all that must be before it. It leaves out those on a circuit.
    std::vector<int> listByKeys(std::span<const double> keys) const;
};

} // namespace switchyard
