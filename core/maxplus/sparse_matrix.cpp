#include "core/maxplus/sparse_matrix.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace switchyard::maxplus {
namespace {

using Entries = std::vector<SparseMatrix::Entry>;

Entries finiteEntries(const Matrix& dense) {
    Entries entries;
    for (int i = 0; i < dense.rows(); ++i)
        for (int j = 0; j < dense.columns(); ++j)
            if (dense(i, j) != epsilon)
                entries.push_back({i, j, dense(i, j)});
    return entries;
}

} // namespace

SparseMatrix::SparseMatrix(int rows, int columns, std::vector<Entry> entries) : columns_(columns) {
    if (rows < 0 || columns < 0)
        throw std::invalid_argument("a matrix cannot have a negative size");
    const auto byPlace = [](const Entry& a, const Entry& b) {
        return a.row != b.row ? a.row < b.row : a.column < b.column;
    };
    if (!std::ranges::is_sorted(entries, byPlace))
        std::ranges::sort(entries, byPlace);
    rowStarts_.assign(rows + 1, 0);
    entries_.reserve(entries.size());
    for (const Entry& entry : entries) {
        if (entry.row < 0 || entry.row >= rows || entry.column < 0 || entry.column >= columns)
            throw std::invalid_argument("an entry lies outside its matrix");
        if (!entries_.empty() && !byPlace(entries_.back(), entry)) {
            entries_.back().value = oplus(entries_.back().value, entry.value);
        } else if (entry.value != epsilon) {
            entries_.push_back(entry);
            ++rowStarts_[entry.row + 1];
        }
    }
    std::partial_sum(rowStarts_.begin(), rowStarts_.end(), rowStarts_.begin());
}

SparseMatrix::SparseMatrix(const Matrix& dense)
    : SparseMatrix(dense.rows(), dense.columns(), finiteEntries(dense)) {}

SparseMatrix SparseMatrix::identity(int size) {
    Entries entries;
    entries.reserve(size);
    for (int i = 0; i < size; ++i)
        entries.push_back({i, i, 0});
    return {size, size, std::move(entries)};
}

double SparseMatrix::operator()(int row, int column) const {
    const auto candidates = this->row(row);
    const auto found = std::partition_point(candidates.begin(), candidates.end(),
                                            [&](const Entry& entry) { return entry.column < column; });
    return found != candidates.end() && found->column == column ? found->value : epsilon;
}

Matrix SparseMatrix::toDense() const {
    Matrix dense(rows(), columns_);
    for (const Entry& entry : entries_)
        dense(entry.row, entry.column) = entry.value;
    return dense;
}

SparseMatrix oplus(const SparseMatrix& a, const SparseMatrix& b) {
    requireSameSize(a.rows(), b.rows(), "⊕");
    requireSameSize(a.columns(), b.columns(), "⊕");
    Entries entries = a.entries();
    entries.insert(entries.end(), b.entries().begin(), b.entries().end());
    return {a.rows(), a.columns(), std::move(entries)};
}

SparseMatrix otimes(const SparseMatrix& a, const SparseMatrix& b) {
    requireSameSize(a.columns(), b.rows(), "⊗");
    Entries entries;
    Vector best(b.columns(), epsilon);
    std::vector<int> touched;
    for (int i = 0; i < a.rows(); ++i) {
        for (const auto& left : a.row(i)) {
            for (const auto& right : b.row(left.column)) {
                if (best[right.column] == epsilon)
                    touched.push_back(right.column);
                best[right.column] = oplus(best[right.column], otimes(left.value, right.value));
            }
        }
        std::ranges::sort(touched);
        for (const int column : touched) {
            entries.push_back({i, column, best[column]});
            best[column] = epsilon;
        }
        touched.clear();
    }
    return {a.rows(), b.columns(), std::move(entries)};
}

Vector otimes(const SparseMatrix& a, const Vector& x) {
    requireSameSize(a.columns(), x.size(), "⊗");
    Vector result(a.rows(), epsilon);
    for (const auto& entry : a.entries())
        result[entry.row] = oplus(result[entry.row], otimes(entry.value, x[entry.column]));
    return result;
}

SparseMatrix otimes(double scalar, const SparseMatrix& a) {
    Entries entries = a.entries();
    for (auto& entry : entries)
        entry.value = otimes(scalar, entry.value);
    return {a.rows(), a.columns(), std::move(entries)};
}

SparseMatrix schur(const SparseMatrix& a, const SparseMatrix& b) {
    requireSameSize(a.rows(), b.rows(), "⊙");
    requireSameSize(a.columns(), b.columns(), "⊙");
    Entries entries = a.entries();
    for (auto& entry : entries)
        entry.value = otimes(entry.value, b(entry.row, entry.column));
    return {a.rows(), a.columns(), std::move(entries)};
}

} // namespace switchyard::maxplus
