#pragma once

#include "core/model/objective.hpp"
#include "core/run/run.hpp"
#include "core/search/walk.hpp"

#include <cassert>
#include <cmath>

namespace switchyard {

/// Offers a walk's solution to the run when it is the best so far, but not so often that the offers slow it
/// down.
class Recorder {
public:
    Recorder(const Run& run, const Walk& walk) : run_(run), walk_(walk) {}

    /// To be called between moves, with the number of steps so far.
    void consider(std::int64_t steps) {
        if (steps >= nextOffer_ && offer())
            nextOffer_ = steps + walk_.movesPerOffer();
    }

    bool offer() {
        if (!walk_.isFeasible() && walk_.excess() < run_.incumbent.leastExcess())
            run_.incumbent.offer(walk_.sequence().decisions(run_.problem)); // It is the nearest miss.
        if (!walk_.isFeasible() || !isCheaper(walk_.cost(), std::min(run_.incumbent.cost(), refused_)))
            return false;
        const bool isTaken = run_.incumbent.offer(walk_.sequence().decisions(run_.problem));
        // Sums that are kept by their changes drift a little, so the same solution can look better again and
        // again.
        constexpr double drift = 1e-7;
        const bool isMet = run_.incumbent.cost() - walk_.cost() < drift * (1 + std::abs(walk_.cost()));
        if (!isTaken && isMet)
            refused_ = walk_.cost();
        assert((std::isfinite(run_.incumbent.cost()) || run_.problem.traits.started) &&
               "the evaluator accepts what a walk calls feasible");
        return true;
    }

private:
    const Run& run_;
    const Walk& walk_;
    std::int64_t nextOffer_ = 0;
    Cost refused_ = infiniteCost;
};

} // namespace switchyard
