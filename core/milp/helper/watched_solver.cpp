#include "core/milp/helper/watched_solver.hpp"

namespace switchyard::milp {

OsiSolverInterface* WatchedSolver::clone(bool copyData) const {
    return copyData ? new WatchedSolver(*this) : new WatchedSolver(*hasFailed_);
}

bool WatchedSolver::isUndecided() const {
    // After three attempts that run into trouble, Clp itself calls the LP infeasible.
    return !isProvenOptimal() && (!isProvenPrimalInfeasible() || isAbandoned() ||
                                  (disasterHandler() != nullptr && disasterHandler()->inTrouble()));
}

void WatchedSolver::resolve() {
    OsiClpSolverInterface::resolve();
    if (!isUndecided())
        return;
    getModelPtr()->allSlackBasis(true);
    setWarmStart(nullptr);
    OsiClpSolverInterface::resolve();
    *hasFailed_ = *hasFailed_ || isUndecided();
}

// Strong branching stops at a limit on iterations, which is no failure.
void WatchedSolver::solveFromHotStart() {
    OsiClpSolverInterface::solveFromHotStart();
    *hasFailed_ = *hasFailed_ || isAbandoned();
}

} // namespace switchyard::milp
