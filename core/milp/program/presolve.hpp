#pragma once

#include "core/milp/program/linear_program.hpp"
#include "core/milp/program/sequencing.hpp"

#include <optional>

namespace switchyard::milp {

/// A smaller and tighter program with the same solutions below a cutoff.
struct Presolved {
    LinearProgram program;
    Sequencing sequencing;
    std::vector<int> origins;        ///< By column, the column of the original.
    std::vector<double> fixedValues; ///< By column of the original; meaningful for those that were dropped.

    std::vector<double> expand(std::span<const double> values) const;
    std::vector<double> reduce(std::span<const double> originalValues) const;
};

/// Narrows bounds, drops fixed integers and implied rows, and shrinks each big-M to what the bounds need.
/// Gives nothing if it finds that no solution is left.
std::optional<Presolved> presolve(const LinearProgram& program, const Sequencing& sequencing, double cutoff);

} // namespace switchyard::milp
