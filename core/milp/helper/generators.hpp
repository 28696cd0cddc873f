#pragma once

#include "core/milp/program/cuts.hpp"
#include "core/milp/program/propagator.hpp"

#include <CglCutGenerator.hpp>
#include <OsiRowCut.hpp>

namespace switchyard::milp {

/// The cut as CBC takes it, scaled to a largest coefficient of 1.
OsiRowCut toRowCut(const Cut& cut);

/// What CBC's generators for any MILP find at the solver's point.
std::vector<Cut> separateGeneralCuts(const OsiSolverInterface& solver, int round);

/// Separates the scheduling cuts at the nodes of CBC's tree.
class SchedulingCuts : public CglCutGenerator {
public:
    SchedulingCuts(const LinearProgram& program, const Sequencing& sequencing, CutFamilies families)
        : program_(program), sequencing_(sequencing), families_(families) {}

    CglCutGenerator* clone() const override { return new SchedulingCuts(*this); }
    void generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, CglTreeInfo info) override;

private:
    const LinearProgram& program_;
    const Sequencing& sequencing_;
    CutFamilies families_;
};

/// Fixes the binaries that a node's branchings imply, by transitivity and through the time windows.
class ImpliedFixing : public CglCutGenerator {
public:
    ImpliedFixing(const LinearProgram& program, const Sequencing& sequencing)
        : program_(program), sequencing_(sequencing), propagator_(program), root_(program) {}

    CglCutGenerator* clone() const override { return new ImpliedFixing(*this); }
    void generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, CglTreeInfo info) override;

private:
    const LinearProgram& program_;
    const Sequencing& sequencing_;
    Propagator propagator_;
    Box root_;
};

} // namespace switchyard::milp
