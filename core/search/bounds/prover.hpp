#pragma once

#include "core/run/run.hpp"
#include "core/search/bounds/propagator.hpp"

namespace switchyard {

/// Refutes makespan targets by propagation, shaving and branching, and so raises a run's bound. Where its
/// model is the whole problem, a target that it cannot refute yields a schedule. It works in slices beside a
/// search. It learns nothing, and so can take several times as many pairs as learning::Proof.
///
/// Every makespan below the run's bound is refuted, and every one from the best schedule's on is met; the
/// targets between are open. An attempt at one narrows the tasks' windows, cuts off their ends where trying
/// them fails at once (shaving, after Martin and Shmoys), and then branches on the order of pairs. It
/// restarts often, with the pairs that failed most first (Grimes and Hebrard). No step drops a schedule that
/// meets the target, so a refutation holds for the problem even where the model is only a relaxation of it.
class Prover {
public:
    /// Whether the objective is the makespan, and the problem is small enough to list its pairs of tasks.
    static bool appliesTo(const Problem& problem);

    explicit Prover(const Problem& problem);

    std::int64_t pairCount() const { return model_.pairCount(); }
    /// Whether it can settle the problem, given time.
    bool isComplete() const { return model_.isWhole; }
    /// A rough guess, for planning.
    double firstRoundSeconds() const;
    /// Plays one round; they grow as targets get harder. Returns false if its model has nothing left to show.
    bool advance(const Run& run);

private:
    enum class Outcome { Refuted, Satisfied, Open };

    void raiseByPropagation(const Run& run);
    void playRound(const Run& run);
    Outcome attempt(const Run& run, Time target);
    bool shave(const Run& run, std::int64_t until);
    Outcome branch(const Run& run, std::int64_t failures, std::int64_t until);
    int choosePair();
    void offerSolution(const Run& run) const;
    Time lowestOpen(const Run& run) const;
    Time highestOpen(const Run& run) const;
    void refute(const Run& run, Time target) const;
    std::int64_t work() const { return propagator_.work() + ownWork_; }

    const Problem& problem_;
    DisjunctiveModel model_;
    Propagator propagator_;
    std::vector<float> weights_; ///< By node, how often it was at fault.
    std::shared_ptr<const Solution> guide_;
    std::int64_t ownWork_ = 0;

    std::int64_t roundWork_ = 0;
    Time stride_ = 1;
    Time satisfied_ = never; ///< The least target that the model is known to meet.
};

} // namespace switchyard
