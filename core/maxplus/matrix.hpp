#pragma once

#include "core/maxplus/scalar.hpp"

#include <initializer_list>
#include <span>

namespace switchyard::maxplus {

/// A dense matrix, stored by row.
class Matrix {
public:
    Matrix() = default;
    /// A matrix full of ε.
    Matrix(int rows, int columns);
    Matrix(std::initializer_list<std::initializer_list<double>> rows);
    /// E: 0 on the diagonal and ε elsewhere.
    static Matrix identity(int size);

    int rows() const { return rows_; }
    int columns() const { return columns_; }
    double& operator()(int row, int column) { return values_[offset(row) + column]; }
    double operator()(int row, int column) const { return values_[offset(row) + column]; }
    std::span<const double> row(int row) const { return std::span(values_).subspan(offset(row), columns_); }

    bool operator==(const Matrix&) const = default;

private:
    std::size_t offset(int row) const { return static_cast<std::size_t>(row) * columns_; }

    int rows_ = 0;
    int columns_ = 0;
    Vector values_;
};

Matrix oplus(Matrix a, const Matrix& b);
/// Uses the widest vector instructions that the processor turns out to have.
Matrix otimes(const Matrix& a, const Matrix& b);
Vector otimes(const Matrix& a, const Vector& x);
Matrix otimes(double scalar, Matrix a);
/// The Schur product A ⊙ B: ⊗ entry by entry.
Matrix schur(Matrix a, const Matrix& b);

/// A ⊗ … ⊗ A, by squaring, for dense and sparse matrices.
template <class AnyMatrix>
AnyMatrix power(AnyMatrix a, unsigned exponent) {
    requireSameSize(a.rows(), a.columns(), "power");
    AnyMatrix result = AnyMatrix::identity(a.rows());
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1)
            result = otimes(result, a);
        if (exponent > 1)
            a = otimes(a, a);
    }
    return result;
}

} // namespace switchyard::maxplus
