#pragma once

#include "core/model/system/system_matrices.hpp"

namespace switchyard {

/// What a row or column stands for, and a node of the communication graph.
struct SystemNode {
    std::string name;
    int job = none;       ///< Its position in the scenario.
    int operation = none; ///< Its position in the job.
    int lane = 0;
    std::optional<double> time; ///< None for an operation off its route, and in a typed matrix.
};

/// A matrix as users see it.
struct LabelledMatrix {
    struct Column {
        int node;
        int delay;
    };

    std::string name;
    std::vector<SystemNode> nodes;
    std::vector<std::string> lanes; ///< Processors, and a lane for what has none.
    std::vector<int> rows;          ///< Their nodes.
    std::vector<Column> columns;
    maxplus::SparseMatrix values;
    std::vector<Influence> influences; ///< In the order of values.entries().
    bool showsDelays = false;
    bool absentIsInfinite = false; ///< What `values` leaves out is +∞, and not ε.

    const std::string& rowLabel(int row) const { return nodes[rows[row]].name; }
    std::string columnLabel(int column) const;
    Influence influenceAt(int row, int column) const;
};

/// A matrix whose rows and columns are called as given, or else 1, 2, …
LabelledMatrix labelMatrix(std::string name, maxplus::SparseMatrix values,
                           std::vector<std::string> names = {});

/// "k", "k−1", "k+2".
std::string cycleLabel(int delay);
/// "routing", "ordering", "synchronization", "capacity", "longest wait", or nothing.
std::string influenceName(Influence influence);

} // namespace switchyard
