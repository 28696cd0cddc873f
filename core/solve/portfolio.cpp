#include "core/solve/portfolio.hpp"

#include "core/search/bounds/prover.hpp"
#include "core/search/simplify.hpp"
#include "core/search/suited_search.hpp"
#include "core/solve/milp_algorithm.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

/// Decides when the first thread leaves its search to work on a proof, and with what.
class ProofPlan {
public:
    explicit ProofPlan(const Run& run)
        : seconds_(std::min(run.secondsLeft(), 3600.0)), share_(run.threads > 1 ? 0.7 : 0.4) {
        // Beyond these sizes a proof within seconds is rare, and the search can use the time better.
        constexpr std::int64_t provablePairs = 1200;
        constexpr double provableBinaries = 600;
        constexpr double shareForBoundAlone = 0.05;
        const Problem& problem = run.problem;
        if (Prover::appliesTo(problem)) {
            prover_.emplace(problem);
            if (prover_->firstRoundSeconds() > seconds_ / 4)
                prover_.reset();
        }
        const bool isComplete = isProverComplete() && problem.traits.makespanOnly;
        // Open routes leave so much freedom that branching finds the schedules which meet the bound.
        const bool isHopeful =
            isComplete && (prover_->pairCount() <= provablePairs || problem.traits.routeChoice);
        proverShare_ = isHopeful ? share_ : shareForBoundAlone;
        isMilpHopeful_ = !isComplete && problem.taskCount() <= provableBinaries &&
                         milp::predictSize(problem).binaries <= provableBinaries;
        milpTime_ =
            after(Clock::now(), std::min(seconds_ / 5, isMilpHopeful_ ? 2e-3 * problem.taskCount() : 5.0));
    }

    void consider(const Run& run) {
        const Clock::time_point now = Clock::now();
        if (prover_ && now >= proverTime_)
            prove(run, now);
        if (now < milpTime_)
            return;
        milpTime_ = Clock::time_point::max();
        // Without a schedule so far there may be none, which only a complete method can show.
        if (isMilpHopeful_ || (!run.incumbent.best() && !isProverComplete()))
            solveMilp(run.limitedTo(share_ * run.secondsLeft()));
    }

private:
    bool isProverComplete() const { return prover_ && prover_->isComplete(); }

    void prove(const Run& run, Clock::time_point began) {
        // The first rounds try the bound itself, which is often all that it takes.
        constexpr int eagerRounds = 2;
        const bool goesOn = prover_->advance(run);
        const double spent = std::chrono::duration<double>(Clock::now() - began).count();
        proverTime_ =
            after(began, ++rounds_ < eagerRounds
                             ? 0
                             : spent / (!run.incumbent.best() && isProverComplete() ? share_ : proverShare_));
        if (!goesOn)
            prover_.reset();
    }

    double seconds_;
    double share_; ///< Of the first thread, for a method that may well finish its proof.
    std::optional<Prover> prover_;
    double proverShare_;
    int rounds_ = 0;
    Clock::time_point proverTime_ = after(Clock::now(), std::min(seconds_ / 20, 0.01));
    bool isMilpHopeful_;
    Clock::time_point milpTime_;
};

void searchAndProve(const Run& run) {
    // Proofs are scheduled by the clock, which would keep a run with an iteration limit from being
    // repeatable.
    if (run.iterations) {
        searchByShape(run);
        if (!run.incumbent.best() && !run.shouldStop())
            solveMilp(run);
        return;
    }
    ProofPlan plan(run);
    // A proof is not bound to the slice of the search that happens to call it.
    searchByShape(run, [&](const Run& own) {
        Run whole = own;
        whole.deadline = run.deadline;
        plan.consider(whole);
    });
}

} // namespace

void solveAutomatically(const Run& run) {
    searchSimplified(run, searchAndProve);
}

} // namespace switchyard
