#include "core/solve/portfolio.hpp"

#include "core/search/simplify.hpp"
#include "core/search/suited_search.hpp"
#include "core/solve/milp_algorithm.hpp"
#include "core/solve/proof_plan.hpp"

namespace switchyard {
namespace {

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
