#pragma once

#include "core/search/bounds/heads_and_tails.hpp"

namespace switchyard {

/// Lets each instance take its cheapest path through time, as if it were alone but had to pay for the
/// processors.
///
/// Time is cut into slots, and a task pays for each slot whose last tick it holds. Starts are rounded down to
/// their slot, which only lowers costs and shortens what is held. So under any prices, no schedule's sums and
/// payments come to less than these paths do, however wide the slots. All time from the last slot on is free.
class PricedPaths {
public:
    struct Grid {
        Time origin; ///< No task starts earlier.
        Time width;
        int slots;

        int slotOf(Time time) const;
        Time beginOf(int slot) const { return origin + slot * width; }
    };

    PricedPaths(const Problem& problem, const HeadsAndTails& alone, Grid grid);

    /// The work of one call grows with this, times the slots.
    static std::int64_t stepCount(const Problem& problem);

    /// Returns what the cheapest paths cost and pay in all, and sets the units that they hold. Both tables
    /// have a row of slots for each processor.
    Cost findPaths(std::span<const double> prices, std::span<double> held);
    /// A count of elementary steps so far.
    std::int64_t work() const { return work_; }

private:
    /// A task at some point of a route.
    struct Node {
        int task;
        std::vector<int> next; ///< Earlier nodes; none where the route ends.
    };

    struct Stay {
        int mode;
        int from;
        int to;
    };

    /// An instance or, if its tasks come in any order, one of them with a share of its cost.
    struct Traveller {
        int instance;
        double share;
        std::vector<Node> nodes;
        std::vector<int> entries;
        std::vector<Stay> path;
        Cost pathCost = infiniteCost; ///< Without the payments.
    };

    /// What a start in each slot means for a mode.
    struct Starts {
        std::vector<int> ends;         ///< The slot in which it ends.
        std::vector<Cost> costs;       ///< Its start costs; infinite if it cannot start there.
        std::vector<Cost> completions; ///< What it costs if the instance completes with it.
    };

    void addTravellers(int instance);
    void tabulate(int task, bool canBeLast, double share);
    Cost travel(Traveller& traveller);
    Time lastCompletion(const Traveller& traveller, Cost budget) const;
    void fillValues(const Traveller& traveller, int node, Time lastCompletion);
    void tracePath(Traveller& traveller);
    Cost payment(const Stay& stay) const;
    std::span<const Cost> valuesAfter(const Node& node, int first);
    std::span<Cost> valuesOf(int node) { return std::span(values_).subspan(node * stride_, stride_); }

    const Problem& problem_;
    const HeadsAndTails& alone_;
    Grid grid_;
    std::size_t stride_; ///< The slots, and one for all time after them.
    std::vector<Traveller> travellers_;
    std::vector<Starts> starts_; ///< By mode.
    std::vector<double> paid_;   ///< By processor and slot, the prices of all slots before.
    std::vector<Cost> values_; ///< By node and slot, the least cost of the rest of a path that is ready then.
    std::vector<Cost> merged_;
    std::int64_t work_ = 0;
};

} // namespace switchyard
