#include "core/maxplus/matrix.hpp"

#include <algorithm>
#include <cstring>

namespace switchyard::maxplus {
namespace {

using Lanes2 = double __attribute__((vector_size(16)));
using Lanes4 = double __attribute__((vector_size(32)));
using Lanes8 = double __attribute__((vector_size(64)));

// A tile of the result stays in registers: 4 rows of 2 vectors.
constexpr int tileRows = 4;
constexpr int tileVectors = 2;

template <class Lanes>
constexpr int tileWidth = tileVectors * sizeof(Lanes) / sizeof(double);

/// The tile of `result` at (`top`, `left`), from those rows of `a` and a panel of the right operand's
/// columns.
template <class Lanes>
[[gnu::always_inline]] inline void multiplyTile(const Matrix& a, const double* panel, int top, int left,
                                                Matrix& result) {
    const double* rows[tileRows];
    Lanes best[tileRows][tileVectors];
#pragma GCC unroll 4
    for (int r = 0; r < tileRows; ++r) {
        rows[r] = a.row(std::min(top + r, a.rows() - 1)).data();
        best[r][0] = best[r][1] = Lanes{} + epsilon;
    }
    for (int k = 0; k < a.columns(); ++k, panel += tileWidth<Lanes>) {
#pragma GCC unroll 2
        for (int v = 0; v < tileVectors; ++v) {
            Lanes right;
            std::memcpy(&right, panel + v * tileWidth<Lanes> / tileVectors, sizeof right);
#pragma GCC unroll 4
            for (int r = 0; r < tileRows; ++r) {
                const Lanes sum = right + rows[r][k];
                const Lanes old = best[r][v];
                best[r][v] = old > sum ? old : sum;
            }
        }
    }
    const int width = std::min(tileWidth<Lanes>, result.columns() - left);
#pragma GCC unroll 4
    for (int r = 0; r < tileRows; ++r) {
        const Lanes done[tileVectors] = {best[r][0], best[r][1]};
        if (top + r < a.rows())
            std::memcpy(&result(top + r, left), done, width * sizeof(double));
    }
}

/// Always inlined, so that it is compiled for the instructions of each caller.
template <class Lanes>
[[gnu::always_inline]] inline void multiplyTiles(const Matrix& a, const Matrix& b, Matrix& result) {
    constexpr std::size_t width = tileWidth<Lanes>;
    Vector panel(b.rows() * width, epsilon);
    for (int left = 0; left < b.columns(); left += width) {
        const int used = std::min<int>(width, b.columns() - left);
        for (int k = 0; k < b.rows(); ++k)
            std::copy_n(&b.row(k)[left], used, &panel[k * width]);
        for (int top = 0; top < a.rows(); top += tileRows)
            multiplyTile<Lanes>(a, panel.data(), top, left, result);
    }
}

void multiplyPortably(const Matrix& a, const Matrix& b, Matrix& result) {
    multiplyTiles<Lanes2>(a, b, result);
}

#ifdef __x86_64__
[[gnu::target("avx")]] void multiplyWithAvx(const Matrix& a, const Matrix& b, Matrix& result) {
    multiplyTiles<Lanes4>(a, b, result);
}

[[gnu::target("avx512f")]] void multiplyWithAvx512(const Matrix& a, const Matrix& b, Matrix& result) {
    multiplyTiles<Lanes8>(a, b, result);
}
#endif

/// The widest kernel that the processor has and that the columns fill.
auto kernelFor([[maybe_unused]] int columns) {
#ifdef __x86_64__
    if (columns >= tileWidth<Lanes8> && __builtin_cpu_supports("avx512f"))
        return multiplyWithAvx512;
    if (columns >= tileWidth<Lanes4> && __builtin_cpu_supports("avx"))
        return multiplyWithAvx;
#endif
    return multiplyPortably;
}

} // namespace

Matrix otimes(const Matrix& a, const Matrix& b) {
    requireSameSize(a.columns(), b.rows(), "⊗");
    Matrix result(a.rows(), b.columns());
    kernelFor(b.columns())(a, b, result);
    return result;
}

} // namespace switchyard::maxplus
