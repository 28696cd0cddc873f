#pragma once

#include <OsiClpSolverInterface.hpp>

namespace switchyard::milp {

/// Clp, with a record of its failures. CBC takes an LP that Clp could not solve for an infeasible one and
/// drops the node, so a search in which that happens proves nothing from then on.
class WatchedSolver : public OsiClpSolverInterface {
public:
    /// This solver and its clones set `hasFailed`.
    explicit WatchedSolver(bool& hasFailed) : hasFailed_(&hasFailed) {}

    OsiSolverInterface* clone(bool copyData = true) const override;
    void resolve() override;
    void solveFromHotStart() override;

private:
    bool isUndecided() const;

    bool* hasFailed_;
};

} // namespace switchyard::milp
