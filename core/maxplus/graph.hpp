#pragma once

#include "core/maxplus/sparse_matrix.hpp"

#include <cstdint>

namespace switchyard::maxplus {

/// x_to(k) ≥ weight ⊗ x_from(k − delay): an entry of A_delay.
struct Edge {
    int from;
    int to;
    double weight;
    int delay = 1;
};

/// The communication graph of x(k) = ⊕ A_μ ⊗ x(k − μ). Delays may be zero or negative.
struct Graph {
    int nodeCount = 0;
    std::vector<Edge> edges;
};

struct Circuit {
    std::vector<int> edges; ///< Positions in Graph::edges, in order, from the circuit's lowest node on.
    std::vector<int> nodes; ///< Where each of them begins.
    double weight = 0;
    std::int64_t delay = 0;

    /// The time that it takes for each cycle.
    double mean() const { return weight / static_cast<double>(delay); }
};

/// G(A): an edge from j to i for each finite a_ij, in the order of a.entries().
Graph communicationGraph(const SparseMatrix& a);

/// The circuit along consecutive edges.
Circuit circuitAlong(const Graph& graph, std::vector<int> edges);

/// The strongly connected components, numbered so that no edge leads to a lower number.
struct Components {
    int count = 0;
    std::vector<int> of; ///< By node.
};

Components strongComponents(const Graph& graph);
bool isIrreducible(const SparseMatrix& a);

} // namespace switchyard::maxplus
