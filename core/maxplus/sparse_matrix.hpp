#pragma once

#include "core/maxplus/matrix.hpp"

namespace switchyard::maxplus {

/// A matrix that stores its finite entries only.
class SparseMatrix {
public:
    struct Entry {
        int row;
        int column;
        double value;

        bool operator==(const Entry&) const = default;
    };

    SparseMatrix() = default;
    /// Entries may come in any order; those at one place are added with ⊕.
    SparseMatrix(int rows, int columns, std::vector<Entry> entries = {});
    /// Implicit, so that whatever takes a sparse matrix takes a dense one too.
    SparseMatrix(const Matrix& dense);
    static SparseMatrix identity(int size);

    int rows() const { return static_cast<int>(rowStarts_.size()) - 1; }
    int columns() const { return columns_; }
    /// Sorted by row, then by column.
    const std::vector<Entry>& entries() const { return entries_; }
    std::span<const Entry> row(int row) const {
        return std::span(entries_).subspan(rowStarts_[row], rowStarts_[row + 1] - rowStarts_[row]);
    }
    double operator()(int row, int column) const;
    Matrix toDense() const;

    bool operator==(const SparseMatrix&) const = default;

private:
    int columns_ = 0;
    std::vector<Entry> entries_;
    std::vector<std::size_t> rowStarts_{0};
};

SparseMatrix oplus(const SparseMatrix& a, const SparseMatrix& b);
SparseMatrix otimes(const SparseMatrix& a, const SparseMatrix& b);
Vector otimes(const SparseMatrix& a, const Vector& x);
SparseMatrix otimes(double scalar, const SparseMatrix& a);
SparseMatrix schur(const SparseMatrix& a, const SparseMatrix& b);

} // namespace switchyard::maxplus
