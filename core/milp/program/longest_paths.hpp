#pragma once

#include "core/milp/program/propagator.hpp"

#include <optional>

namespace switchyard::milp {

/// The rows of a program that read x(to) − x(from) ≥ weight, and the longest paths along them: the
/// max-plus star of the part of the system that is decided. Too large a program is treated as having none.
class LongestPaths {
public:
    LongestPaths(const LinearProgram& program, const Box& box);

    bool hasPositiveCircuit() const;
    /// Fixes each binary that would switch on a row which closes a positive circuit, and returns them.
    std::vector<int> fixBinaries(Box& box) const;
    /// By row, whether the paths along the rows that are not flagged imply it.
    std::vector<char> impliedRows() const;

private:
    struct Difference {
        int row;
        int from;
        int to;
        double weight;
        int binary;     ///< The one free binary that switches the row on, or -1.
        double onValue; ///< The value at which it does.
    };

    std::optional<Difference> differenceOf(int row, const Box& box) const;
    double distance(int from, int to) const { return distances_[from * size_ + to]; }
    bool hasDetour(const Difference& arc) const;

    const LinearProgram& program_;
    std::vector<Difference> differences_; ///< Between nodes, not columns.
    std::vector<double> distances_;
    int size_ = 0;
};

} // namespace switchyard::milp
