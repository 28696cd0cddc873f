#pragma once

#include "core/milp/formulation/expression.hpp"
#include "core/milp/formulation/label.hpp"
#include "core/milp/formulation/options.hpp"
#include "core/milp/formulation/replay.hpp"
#include "core/milp/program/cuts.hpp"

namespace switchyard::milp {

/// A problem as a MILP whose objective is the problem's, with the way from its values to decisions and back.
struct Formulation {
    /// How a column's value follows from a solution.
    struct Meaning {
        std::function<double(const Replay&)> valueIn;
        bool isTime = false; ///< The column is (ticks − origin) × unit.
        double origin = 0;
    };

    /// One task goes before another where the condition holds.
    struct Precedence {
        int from;
        int to;
        Condition when;
    };

    /// One task has given back its units of a processor when another starts, where the condition holds.
    struct Handover {
        int processor;
        Precedence arc;
    };

    LinearProgram program;
    Sequencing sequencing;
    std::vector<Label> columnLabels;
    std::vector<Label> rowLabels;
    std::vector<Meaning> meanings;
    std::vector<Precedence> precedences;
    std::vector<Condition> modeConditions; ///< By mode of the problem, where it is chosen.
    double unit = 1;
    std::vector<Handover> handovers;

    ModelSize size() const;

    /// The decisions in an integer solution of the program, or nothing if its orders hold a circuit.
    std::optional<Decisions> decode(const Problem& problem, std::span<const double> values) const;
    /// The values of all columns for a solution that costs no more than the cutoff.
    std::vector<double> encode(const Problem& problem, const Solution& solution) const;
};

/// Throws what requireBuildable() throws, and Interrupted.
Formulation formulate(const Problem& problem, const FormulationOptions& options = {});

} // namespace switchyard::milp
