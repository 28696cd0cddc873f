#pragma once

#include "core/milp/program/linear_program.hpp"
#include "core/milp/program/sequencing.hpp"

namespace switchyard::milp {

/// The bounds of all columns at some node of a search.
struct Box {
    std::vector<double> lower;
    std::vector<double> upper;

    explicit Box(const LinearProgram& program);
    bool isFixed(int column) const { return lower[column] == upper[column]; }
};

/// Narrows bounds by what the rows imply. On a schedule's program that moves heads and tails along the
/// orders that are fixed, and fixes the orders that they leave no room for.
class Propagator {
public:
    explicit Propagator(const LinearProgram& program);

    /// Looks at the rows of the `changed` columns and at the objective, which may not exceed the cutoff.
    /// Returns false if no solution is left.
    bool narrow(Box& box, std::span<const int> changed, double cutoff);
    bool narrowAll(Box& box, double cutoff);

private:
    bool drain(Box& box, double cutoff);
    /// Applies sign × row ≥ least.
    bool apply(Box& box, std::span<const Entry> row, double sign, double least);
    void wake(int column);

    const LinearProgram& program_;
    std::vector<Entry> objective_;
    std::vector<std::vector<int>> rowsOf_;
    std::vector<int> queue_;
    std::vector<char> queued_;
};

/// Fixes a before c wherever a goes before b and b before c (appendix B.5), and appends the columns to
/// `changed`. Returns false if the fixed orders hold a circuit.
bool fixByTransitivity(const Sequencing& sequencing, Box& box, std::vector<int>& changed);

} // namespace switchyard::milp
