#pragma once

#include "core/run/run.hpp"
#include "core/search/bounds/propagator.hpp"

namespace switchyard {

namespace learning {
class Proof;
}

/// Refutes targets for the objective by conflict-driven search, and so raises a run's bound. A target that it
/// cannot refute yields a schedule. It works in slices beside a search.
class Prover {
public:
    /// Whether the problem is small enough to list its pairs of tasks.
    static bool appliesTo(const Problem& problem);

    explicit Prover(const Problem& problem);

    std::int64_t pairCount() const;
    /// Whether it can settle the problem, given time.
    bool isComplete() const;
    /// A rough guess, for planning.
    double firstRoundSeconds() const;
    /// Works for some milliseconds. Returns false if it has nothing left to show.
    bool advance(const Run& run);

private:
    const Problem& problem_;
    std::shared_ptr<learning::Proof> proof_;
};

} // namespace switchyard
