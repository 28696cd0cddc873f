#pragma once

#include "core/search/bounds/prover.hpp"
#include "core/search/bounds/sum_bounds.hpp"
#include "core/search/learning/proof.hpp"

namespace switchyard {

/// Decides when the first thread leaves its search to work on a proof, and with what.
class ProofPlan {
public:
    explicit ProofPlan(const Run& run);

    void consider(const Run& run);

private:
    void prove(const Run& run);
    double shareOfProof(const Run& run);
    void proveLightly(const Run& run);
    void tryMilp(const Run& run);

    double seconds_;
    double largestShare_; ///< Of the first thread, for a method that may well finish its proof.
    SumBounds sumBounds_;
    Clock::time_point sumsTime_;
    std::optional<learning::Proof> proof_;
    std::optional<Prover> lightProof_; ///< In its place, for a large shop.
    int lightRounds_ = 0;
    Clock::time_point proofTime_;
    Clock::time_point milpTime_;
    Cost lastCost_ = infiniteCost;
    double lastGain_ = 0; ///< In seconds of the run.
    Clock::time_point began_ = Clock::now();
};

} // namespace switchyard
