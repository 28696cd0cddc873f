#include "core/solve/proof_plan.hpp"

#include "core/model/objective.hpp"
#include "core/solve/milp_algorithm.hpp"

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

constexpr Clock::time_point noMore = Clock::time_point::max();
constexpr double leastShare = 0.04;

double secondsSince(Clock::time_point time) {
    return std::chrono::duration<double>(Clock::now() - time).count();
}

} // namespace

ProofPlan::ProofPlan(const Run& run)
    : seconds_(std::min(run.secondsLeft(), 3600.0)), largestShare_(run.threads > 1 ? 0.95 : 0.6),
      sumBounds_(run.problem, seconds_ * (run.threads > 1 ? 0.15 : 0.08)) {
    // The search has first had as long as a method needs to begin, so that it starts from a fair schedule.
    const double toBegin = learning::Proof::secondsToBegin(run.problem);
    const bool canProve = learning::Proof::appliesTo(run.problem) && toBegin < seconds_ / 20;
    if (!canProve && Prover::appliesTo(run.problem) &&
        lightProof_.emplace(run.problem).firstRoundSeconds() > seconds_ / 4)
        lightProof_.reset();
    proofTime_ = canProve ? after(began_, toBegin) : lightProof_ ? after(began_, seconds_ / 1000) : noMore;
    sumsTime_ = after(began_, std::min(seconds_ / 10, 2e-4 * run.problem.taskCount()));
    milpTime_ = after(began_, std::min(seconds_ / 5, 2.0));
}

void ProofPlan::consider(const Run& run) {
    if (const Clock::time_point now = Clock::now(); now >= sumsTime_ && run.incumbent.best()) {
        sumBounds_.advance(run);
        sumsTime_ = sumBounds_.isDone() ? noMore : after(now, 2 * secondsSince(now));
    } else if (now >= proofTime_) {
        lightProof_ ? proveLightly(run) : prove(run);
    } else if (now >= milpTime_) {
        tryMilp(run);
    }
}

/// A step of the search may be long, so the proof takes all the time that it has fallen behind by.
void ProofPlan::prove(const Run& run) {
    constexpr double longestTurn = 0.1;
    if (!proof_)
        proof_.emplace(run.problem);
    for (const Clock::time_point called = Clock::now();
         Clock::now() >= proofTime_ && secondsSince(called) < longestTurn && !run.shouldStop();) {
        const Clock::time_point began = Clock::now();
        if (!proof_->advance(run)) {
            proof_.reset();
            proofTime_ = noMore;
            return;
        }
        proofTime_ = after(std::max(proofTime_, called - std::chrono::milliseconds(100)),
                           secondsSince(began) / shareOfProof(run));
    }
}

/// The first rounds try the bound itself, which is often all that it takes.
void ProofPlan::proveLightly(const Run& run) {
    constexpr int eagerRounds = 2;
    const Clock::time_point began = Clock::now();
    if (!lightProof_->advance(run))
        proofTime_ = noMore;
    else if (++lightRounds_ >= eagerRounds)
        proofTime_ = after(began, secondsSince(began) / leastShare);
}

/// The proof gets what it can use to finish, and else the time that the search no longer gains from.
double ProofPlan::shareOfProof(const Run& run) {
    constexpr double shareWhenIdle = 0.4;
    constexpr double shareWhileGaining = 0.4;
    const Problem::Traits& traits = run.problem.traits;
    const double now = secondsSince(began_);
    if (isCheaper(run.incumbent.cost(), std::exchange(lastCost_, run.incumbent.cost())))
        lastGain_ = now;
    if (lastCost_ == infiniteCost)
        return 0.7 * largestShare_;
    const double hope = 2 * run.secondsLeft() / proof_->secondsLeft();
    // Searches for other objectives cool down by the clock, and gain most at the end.
    const double idle = traits.makespanOnly ? shareWhenIdle * std::max(0.0, 1 - 2 * lastGain_ / now) : 0;
    const double gaining = proof_->isGaining() ? shareWhileGaining : 0;
    return std::clamp(std::max(hope, idle + gaining), leastShare, largestShare_);
}

/// Linear programs bound some small sums better than the prover does. And without a schedule so far there may
/// be none, which only a complete method can show.
void ProofPlan::tryMilp(const Run& run) {
    constexpr double provableBinaries = 600;
    const Problem& problem = run.problem;
    milpTime_ = noMore;
    const bool isProving = proof_ && learning::Proof::isCompleteFor(problem);
    const bool isSmall = !(isProving && problem.traits.makespanOnly) &&
                         problem.taskCount() <= provableBinaries &&
                         milp::predictSize(problem).binaries <= provableBinaries;
    if (isSmall || (!run.incumbent.best() && !isProving))
        solveMilp(run.limitedTo((isProving ? 0.25 : 0.7) * largestShare_ * run.secondsLeft()));
}

} // namespace switchyard
