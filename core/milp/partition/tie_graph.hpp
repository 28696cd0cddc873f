#pragma once

#include "core/milp/program/linear_program.hpp"

namespace switchyard::milp {

/// A program with all that must stay together merged. Integers that share a row form one node with their
/// rows; each continuous column and each other row is a node of its own. An edge counts the entries between
/// two nodes, so that Q is the weight of the edges that a partition cuts.
struct TieGraph {
    struct Edge {
        int to;
        int entries;
    };

    struct Node {
        int columns = 0;
        int integers = 0;
        bool hasRows = false;
        double weight = 0; ///< Its share of the objective's coefficients.
        std::vector<Edge> edges;
    };

    std::vector<Node> nodes;
    std::vector<int> nodeOfColumn;
    std::vector<int> nodeOfRow;

    explicit TieGraph(const LinearProgram& program);
    int size() const { return static_cast<int>(nodes.size()); }
};

} // namespace switchyard::milp
