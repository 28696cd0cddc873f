#pragma once

#include "core/search/learning/ladder.hpp"

#include <map>

namespace switchyard::learning {

/// Bounds a sum over instances by the proved costs of disjoint groups, each as if the others were not there.
/// Groups that hold each other up in the best schedule are merged, the smallest first. It suits problems in
/// which few instances meet at a time, such as railways.
class GroupBound {
public:
    /// Whether it is likely to gain, and the problem small enough to go through once for each instance.
    static bool appliesTo(const Problem& problem);

    explicit GroupBound(const Problem& problem);

    /// Works on one group, and raises the run's bound. The run must have a schedule. Returns false if it has
    /// nothing left to show.
    bool advance(const Run& run);
    Cost bound() const;

private:
    struct Group {
        std::vector<int> instances; ///< Sorted; empty once it is merged into another.
        Cost bound = 0;
    };

    using Merger = std::pair<int, int>;

    void read(std::shared_ptr<const Solution> best);
    std::optional<Merger> chooseMerger() const;
    Cost ownCostOf(std::span<const int> instances) const;
    /// Raises the group's bound. Returns whether that is its least cost.
    bool prove(const Run& run, Group& group) const;

    const Problem& problem_;
    HeadsAndTails alone_;
    Cost otherTerms_;
    std::vector<Group> groups_;
    std::vector<int> groupOf_;                  ///< By instance.
    std::map<Merger, std::int64_t> failedWith_; ///< The work that was not enough for them.
    std::int64_t work_ = 100'000;               ///< For one group.

    std::shared_ptr<const Solution> best_;
    std::vector<Cost> ownCosts_;                ///< By instance.
    std::vector<std::pair<int, int>> contacts_; ///< Instances of which one waits for the other.
};

} // namespace switchyard::learning
