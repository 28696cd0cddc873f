#pragma once

#include "core/milp/program/linear_program.hpp"
#include "core/milp/program/sequencing.hpp"

namespace switchyard::milp {

/// Which cuts to separate. Numbers are those of the thesis.
struct CutFamilies {
    bool orderPairs = false;   ///< (8.7) and (8.8), and their sum over all that may go first.
    bool releasePairs = false; ///< (8.14).
    bool subsets = false;      ///< (8.13) and (8.15), and their mirror images from the makespan.

    static CutFamilies all() { return {true, true, true}; }
    bool any() const { return orderPairs || releasePairs || subsets; }
};

/// entries · x ≥ lower
struct Cut {
    std::vector<Entry> entries;
    double lower = 0;
    double depth = 0; ///< The distance by which it cuts the point off.
};

/// At most `limit` cuts that the point violates, deepest first. They hold wherever the columns' bounds do.
std::vector<Cut> separateCuts(const LinearProgram& program, const Sequencing& sequencing,
                              std::span<const double> point, CutFamilies families, int limit);

} // namespace switchyard::milp
