#pragma once

#include "core/run/run.hpp"
#include "core/search/bounds/priced_paths.hpp"

namespace switchyard {

/// Bounds sums of completions, tardiness and start costs by putting prices on the processors' time in place
/// of their capacities. Whatever the prices, no schedule pays more than all capacity is worth, so the
/// cheapest paths less that worth are a bound. The prices rise where the paths crowd, first on wide slots and
/// then on narrower ones.
class Lagrangian {
public:
    static bool appliesTo(const Problem& problem);

    explicit Lagrangian(const Problem& problem);

    /// Works for some milliseconds, and raises the run's bound. The run must have a schedule. Returns false
    /// once it has no more to gain.
    bool advance(const Run& run);
    /// The best so far.
    Cost bound() const { return record_; }

private:
    bool narrowSlots(const Run& run);
    void step(Cost goal);
    Cost rate(std::span<const double> prices);
    bool hasSettled(Cost goal);

    const Problem& problem_;
    HeadsAndTails alone_;
    Cost otherTerms_;
    PricedPaths::Grid grid_{};
    std::optional<PricedPaths> paths_;
    Cost record_ = -infiniteCost;

    // On the present grid.
    std::vector<double> prices_; ///< The best so far, by processor and slot.
    Cost value_ = 0;             ///< Their bound.
    std::vector<double> trial_;
    std::vector<double> excess_; ///< Of the last paths, over the capacity.
    std::vector<double> drift_;  ///< A running mean of that.
    double stepShare_ = 0;
    int steps_ = 0;
    int failures_ = 0;
    Cost formerValue_ = 0;
};

} // namespace switchyard
