#pragma once

#include "core/search/line/queues.hpp"
#include "core/search/pricing.hpp"

namespace switchyard {

/// The orders of some queues, with sums over each prefix, so that a queue put together from pieces of the
/// present ones is rated quickly. A piece that stays on its machine is only shifted. Its cost is convex in
/// that shift, so the sum of its slopes bounds it from below, at once.
///
/// For a maximum such as the makespan, the cost is by how much the record is missed, summed over the queues
/// or the jobs. That tells apart the many plans with the same maximum.
class QueuePlan {
public:
    /// The jobs at [from, to) in a queue.
    struct Piece {
        int machine;
        int from;
        int to;
    };

    /// A queue keeps its first jobs, and goes on with some pieces.
    struct Change {
        int machine;
        int kept;
        std::array<Piece, 4> pieces{};
    };

    QueuePlan(const Problem& problem, const Queues& queues);

    /// Whether its cost can stand for the objective.
    static bool suits(const Problem& problem);

    void load(const Queues::Orders& orders, Cost record, Cost limitPrice);
    const Queues::Orders& orders() const { return orders_; }
    int machineOf(int job) const { return places_[job].first; }
    int positionOf(int job) const { return places_[job].second; }
    Cost cost() const { return cost_; }
    Time excess() const;
    bool keepsLimits() const { return excess() == 0; }
    /// Whether it is a valid schedule that is cheaper than the record given to load(). For a sum, that leaves
    /// out the jobs that have started.
    bool beatsRecord() const;
    /// What delaying all jobs of a typical queue by a tick costs.
    Cost typicalSlope() const;

    /// Changes one or two queues, unless that is impossible or costs more than `ceiling`.
    bool tryChanges(std::span<const Change> changes, Cost ceiling);

private:
    /// A queue after some jobs.
    struct Prefix {
        Queues::Stand stand;
        Time completion = -never; ///< Of the last job.
        Cost cost = 0;
        Cost slope = 0;
        Time excess = 0;
    };

    Prefix extended(const Prefix& prefix, int machine, int job) const;
    Prefix leastEndOf(const Change& change) const;
    bool tryExactly(std::span<const Change> changes, Cost ceiling);
    Cost costOf(const Prefix& end) const;
    Cost costWith(std::span<const Change> changes, std::span<const Prefix> ends) const;

    const Problem& problem_;
    const Queues& queues_;
    std::optional<Aim> aim_;
    Cost rate_;
    Cost setupRate_; ///< The distances at an entrance are no setups to be paid for.
    std::vector<CompletionPrice> prices_;
    Time endOfPast_ = 0;

    Cost record_ = infiniteCost;
    Cost limitPrice_ = 0;
    Time endLimit_ = never;
    Queues::Orders orders_;
    std::vector<std::vector<Prefix>> prefixes_;
    std::vector<std::pair<int, int>> places_;
    Cost cost_ = 0;

    std::array<std::vector<int>, 2> newJobs_;
    std::array<std::vector<Prefix>, 2> newPrefixes_;
};

} // namespace switchyard
