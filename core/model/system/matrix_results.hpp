#pragma once

#include "core/maxplus/spectrum.hpp"
#include "core/model/system/labelled_matrix.hpp"

namespace switchyard {

/// x(0), …, x(steps) under x(k) = A ⊗ x(k − 1).
std::vector<maxplus::Vector> evolve(const maxplus::SparseMatrix& a, maxplus::Vector start, int steps);

/// Something computed from a typed matrix, or the reason why it does not exist.
struct MatrixResult {
    std::string label;
    std::shared_ptr<const LabelledMatrix> matrix;
    std::string reason;
    bool isSquare = true; ///< Its rows and columns are the nodes, so it has a graph.
};

/// All that the scratch pad shows of a square matrix.
struct MatrixResults {
    MatrixResults(const LabelledMatrix& matrix, const maxplus::Vector& start, int steps);

    maxplus::Spectrum spectrum;
    std::vector<maxplus::Vector> evolution;
    std::vector<MatrixResult> results; ///< The matrix itself comes first.
};

} // namespace switchyard
