#pragma once

#include "core/search/learning/ladder.hpp"

namespace switchyard::learning {

/// Raises a run's bound until it meets the best schedule, or shows that there is none. It works in slices
/// beside a search, follows the best schedule where it can, and offers those that it finds.
class Proof {
public:
    /// Whether the problem is small enough to list its pairs of tasks.
    static bool appliesTo(const Problem& problem);
    /// Whether every solution of the model is a schedule, so that it settles the problem, given time.
    static bool isCompleteFor(const Problem& problem);
    /// A rough guess at the time until its first result, for planning.
    static double secondsToBegin(const Problem& problem);

    explicit Proof(const Problem& problem) : model(problem), ladder_(model) {}

    /// Works for some milliseconds. Returns false if it has nothing left to show.
    bool advance(const Run& run);
    bool isGaining() const { return ladder_.isGaining(); }
    /// A rough guess.
    double secondsLeft() const;

    Model model;

private:
    void catchUp(const Run& run);

    Ladder ladder_;
    std::shared_ptr<const Solution> guide_;
};

} // namespace switchyard::learning
