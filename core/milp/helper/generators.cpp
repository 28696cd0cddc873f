#include "core/milp/helper/generators.hpp"

#include <CglFlowCover.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <CglProbing.hpp>
#include <CglTwomir.hpp>
#include <OsiSolverInterface.hpp>

#include <algorithm>
#include <cmath>

namespace switchyard::milp {
namespace {

constexpr int cutsPerNode = 8;

/// CBC's signal that a node has no solution.
OsiRowCut contradiction() {
    OsiRowCut cut;
    cut.setLb(COIN_DBL_MAX);
    cut.setUb(0);
    return cut;
}

} // namespace

std::vector<Cut> separateGeneralCuts(const OsiSolverInterface& solver, int round) {
    CglProbing probing;
    CglGomory gomory;
    CglKnapsackCover knapsacks;
    CglMixedIntegerRounding2 rounding;
    CglFlowCover flows;
    CglTwomir twoSteps;
    gomory.setLimitAtRoot(solver.getNumCols());
    CglTreeInfo root;
    root.level = 0;
    root.pass = round;
    root.formulation_rows = solver.getNumRows();
    OsiCuts found;
    for (CglCutGenerator* generator :
         std::initializer_list<CglCutGenerator*>{&probing, &gomory, &knapsacks, &rounding, &flows, &twoSteps})
        generator->generateCuts(solver, found, root);
    std::vector<Cut> cuts;
    for (int index = 0; index < found.sizeRowCuts(); ++index) {
        const OsiRowCut& row = found.rowCut(index);
        const double sign = row.lb() > -solver.getInfinity() / 2 ? 1 : -1;
        Cut cut{.lower = sign > 0 ? row.lb() : -row.ub()};
        for (int entry = 0; entry < row.row().getNumElements(); ++entry)
            cut.entries.push_back({row.row().getIndices()[entry], sign * row.row().getElements()[entry]});
        if (!cut.entries.empty())
            cuts.push_back(std::move(cut));
    }
    return cuts;
}

OsiRowCut toRowCut(const Cut& cut) {
    double largest = 0;
    for (const Entry& entry : cut.entries)
        largest = std::max(largest, std::abs(entry.value));
    std::vector<int> columns;
    std::vector<double> values;
    for (const Entry& entry : cut.entries) {
        columns.push_back(entry.column);
        values.push_back(entry.value / largest);
    }
    OsiRowCut row;
    row.setRow(static_cast<int>(columns.size()), columns.data(), values.data(), false);
    row.setLb(cut.lower / largest);
    row.setUb(COIN_DBL_MAX);
    return row;
}

void SchedulingCuts::generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, CglTreeInfo) {
    const std::span point(solver.getColSolution(), program_.columns.size());
    for (const Cut& cut : separateCuts(program_, sequencing_, point, families_, cutsPerNode))
        cuts.insert(toRowCut(cut));
}

void ImpliedFixing::generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, CglTreeInfo) {
    const double* lower = solver.getColLower();
    const double* upper = solver.getColUpper();
    Box box = root_;
    std::vector<int> changed;
    for (int column = 0; column < program_.columnCount(); ++column) {
        if (program_.columns[column].integer && lower[column] == upper[column]) {
            box.lower[column] = box.upper[column] = lower[column];
            changed.push_back(column);
        }
    }
    double cutoff = unbounded;
    solver.getDblParam(OsiDualObjectiveLimit, cutoff);
    if (!fixByTransitivity(sequencing_, box, changed) ||
        !propagator_.narrow(box, changed, cutoff < 1e40 ? cutoff : unbounded)) {
        cuts.insert(contradiction());
        return;
    }
    CoinPackedVector raised(false);
    CoinPackedVector lowered(false);
    for (int column = 0; column < program_.columnCount(); ++column) {
        if (!program_.columns[column].integer || !box.isFixed(column))
            continue;
        if (box.lower[column] > lower[column])
            raised.insert(column, box.lower[column]);
        if (box.upper[column] < upper[column])
            lowered.insert(column, box.upper[column]);
    }
    if (raised.getNumElements() + lowered.getNumElements() == 0)
        return;
    OsiColCut fixings;
    fixings.setLbs(raised);
    fixings.setUbs(lowered);
    cuts.insert(fixings);
}

} // namespace switchyard::milp
