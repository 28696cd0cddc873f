#include "core/search/bounds/prover.hpp"

#include "core/search/learning/proof.hpp"

namespace switchyard {

bool Prover::appliesTo(const Problem& problem) {
    return learning::Proof::appliesTo(problem);
}

Prover::Prover(const Problem& problem) : problem_(problem) {}

std::int64_t Prover::pairCount() const {
    return learning::Model::pairCount(problem_);
}

bool Prover::isComplete() const {
    return learning::Proof::isCompleteFor(problem_);
}

double Prover::firstRoundSeconds() const {
    return learning::Proof::secondsToBegin(problem_);
}

bool Prover::advance(const Run& run) {
    // A copy begins afresh, from what its run knows.
    if (proof_.use_count() != 1)
        proof_ = std::make_shared<learning::Proof>(problem_);
    return proof_->advance(run);
}

} // namespace switchyard
