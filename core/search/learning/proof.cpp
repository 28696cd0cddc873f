#include "core/search/learning/proof.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::learning {

bool Proof::appliesTo(const Problem& problem) {
    constexpr int mostTasks = 20'000;
    return problem.taskCount() <= mostTasks && Model::pairCount(problem) <= Model::mostPairs;
}

bool Proof::isCompleteFor(const Problem& problem) {
    return !(problem.traits.started && problem.traits.capacities) &&
           std::ranges::none_of(problem.processors, &Problem::Processor::keepsTurns);
}

double Proof::secondsToBegin(const Problem& problem) {
    constexpr double secondsPerPair = 4e-6;
    return secondsPerPair * static_cast<double>(Model::pairCount(problem) + problem.taskCount());
}

double Proof::secondsLeft() const {
    constexpr double secondsPerStep = 1e-7;
    return secondsPerStep * ladder_.workLeft();
}

void Proof::catchUp(const Run& run) {
    if (std::shared_ptr<const Solution> best = run.incumbent.best(); best != guide_) {
        guide_ = std::move(best);
        model.guideBy(*guide_);
#ifndef NDEBUG
        if (model.totalBelow(guide_->cost) < ladder_.highest())
            model.checkAgainst(*guide_);
#endif
    }
    ladder_.narrow(model.leastTotalFrom(run.incumbent.bound()),
                   guide_ ? model.totalBelow(guide_->cost) : never);
}

bool Proof::advance(const Run& run) {
    constexpr std::int64_t workOfSlice = 100'000;
    for (const std::int64_t until = model.engine.work() + workOfSlice;
         model.engine.work() < until && !run.shouldStop();) {
        catchUp(run);
        const Engine::Outcome outcome =
            ladder_.isClosed() ? Engine::Outcome::Refuted : ladder_.climb(run, until - model.engine.work());
        if (outcome == Engine::Outcome::Found)
            run.incumbent.offer(model.decisions());
        if (guide_ || ladder_.isClosed())
            model.report(run, ladder_.least());
        if (ladder_.isClosed() || outcome == Engine::Outcome::Stuck)
            return false;
    }
    return !run.incumbent.isClosed();
}

} // namespace switchyard::learning
