#pragma once

#include "core/maxplus/graph.hpp"

#include <optional>

namespace switchyard::maxplus {

struct Eigenpair {
    double value = epsilon;
    Vector vector; ///< Scaled so that its first finite entry is 0.
};

/// The long-run behaviour of x(k) = ⊕ A_μ ⊗ x(k − μ), of which x(k) = A ⊗ x(k − 1) is the plain case.
struct Spectrum {
    double eigenvalue = epsilon; ///< The greatest; ε if there is no circuit.
    Vector eigenvector;          ///< For it, with as few ε as possible and 0 as its first finite entry.
    Vector eigenvalues;          ///< All finite ones, descending. Only a reducible system has several.
    /// One eigenvector for each critical class, by descending eigenvalue, up to the number asked for.
    /// Every eigenvector of a finite eigenvalue is a max-plus combination of these.
    std::vector<Eigenpair> basis;
    int basisSize = 0; ///< However many were asked for.
    Vector cycleTimes; ///< χ: the growth per cycle of each entry of x(k), from a finite x(0).
    Components components;
    Vector componentMeans;                  ///< The greatest circuit mean in each component, or ε.
    std::optional<Circuit> criticalCircuit; ///< One circuit whose mean is the eigenvalue.
    std::vector<int> criticalEdges;         ///< The critical graph: the edges of all such circuits.
    std::int64_t cyclicity = 1;             ///< Of the critical graph: the period of the long-run pattern.
    /// A circuit that makes an event wait for itself. It takes delays that are not positive; the rest of the
    /// spectrum is then empty.
    std::optional<Circuit> deadlock;
};

Spectrum spectrum(const Graph& graph, int mostEigenvectors = 0);
Spectrum spectrum(const SparseMatrix& a, int mostEigenvectors = 0);

/// The greatest eigenvalue alone.
double eigenvalue(const SparseMatrix& a);

} // namespace switchyard::maxplus
