#pragma once

#include "core/maxplus/graph.hpp"

#include <optional>

namespace switchyard::maxplus {

/// A value, or the circuit of positive weight that forbids one.
template <class Value>
struct OrCircuit {
    std::optional<Value> value;
    Circuit circuit;
};

std::optional<Circuit> findPositiveCircuit(const SparseMatrix& a);

/// A* ⊗ b, the least solution of x = A ⊗ x ⊕ b. Only a circuit that b reaches forbids it.
OrCircuit<Vector> leastSolution(const SparseMatrix& a, const Vector& b);
/// A* ⊗ B, without forming A*.
OrCircuit<SparseMatrix> leastSolution(const SparseMatrix& a, const SparseMatrix& b);

/// A⁺ = A ⊕ A² ⊕ …: the heaviest path from each column to each row.
OrCircuit<Matrix> plus(Matrix a);
OrCircuit<SparseMatrix> plus(const SparseMatrix& a);

/// A* = E ⊕ A⁺.
OrCircuit<Matrix> star(Matrix a);
OrCircuit<SparseMatrix> star(const SparseMatrix& a);

} // namespace switchyard::maxplus
