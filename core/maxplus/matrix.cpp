#include "core/maxplus/matrix.hpp"

#include <stdexcept>

namespace switchyard::maxplus {
namespace {

template <class Combine>
Matrix entrywise(Matrix a, const Matrix& b, const char* operation, Combine combine) {
    requireSameSize(a.rows(), b.rows(), operation);
    requireSameSize(a.columns(), b.columns(), operation);
    for (int i = 0; i < a.rows(); ++i)
        for (int j = 0; j < a.columns(); ++j)
            a(i, j) = combine(a(i, j), b(i, j));
    return a;
}

} // namespace

Matrix::Matrix(int rows, int columns) : rows_(rows), columns_(columns) {
    if (rows < 0 || columns < 0)
        throw std::invalid_argument("a matrix cannot have a negative size");
    values_.assign(offset(rows), epsilon);
}

Matrix::Matrix(std::initializer_list<std::initializer_list<double>> rows)
    : rows_(static_cast<int>(rows.size())),
      columns_(rows_ == 0 ? 0 : static_cast<int>(rows.begin()->size())) {
    for (const auto& values : rows) {
        requireSameSize(values.size(), columns_, "rows of a matrix");
        values_.insert(values_.end(), values);
    }
}

Matrix Matrix::identity(int size) {
    Matrix result(size, size);
    for (int i = 0; i < size; ++i)
        result(i, i) = 0;
    return result;
}

Matrix oplus(Matrix a, const Matrix& b) {
    return entrywise(std::move(a), b, "⊕", [](double x, double y) { return oplus(x, y); });
}

Matrix schur(Matrix a, const Matrix& b) {
    return entrywise(std::move(a), b, "⊙", [](double x, double y) { return otimes(x, y); });
}

Vector otimes(const Matrix& a, const Vector& x) {
    requireSameSize(a.columns(), x.size(), "⊗");
    Vector result(a.rows(), epsilon);
    for (int i = 0; i < a.rows(); ++i)
        for (int j = 0; j < a.columns(); ++j)
            result[i] = oplus(result[i], otimes(a(i, j), x[j]));
    return result;
}

Matrix otimes(double scalar, Matrix a) {
    for (int i = 0; i < a.rows(); ++i)
        for (int j = 0; j < a.columns(); ++j)
            a(i, j) = otimes(scalar, a(i, j));
    return a;
}

} // namespace switchyard::maxplus
