#include "core/maxplus/spectrum.hpp"
#include "tests/core/maxplus/random_matrix.hpp"

#include <benchmark/benchmark.h>

namespace switchyard::maxplus {
namespace {

enum class Shape { Random, Banded, Symmetric };

/// Five arcs for each node, one of them on a ring that makes the matrix irreducible.
SparseMatrix sparseMatrix(int size, Shape shape) {
    Random random(1);
    std::vector<SparseMatrix::Entry> entries;
    for (int node = 0; node < size; ++node) {
        entries.push_back({(node + 1) % size, node, 1000 * random.unit()});
        for (int arc = 0; arc < 4; ++arc) {
            const int other =
                shape == Shape::Banded ? (node + size + random.between(-50, 50)) % size : random.below(size);
            entries.push_back({other, node, 1000 * random.unit()});
            if (shape == Shape::Symmetric) {
                entries.push_back({node, other, entries.back().value});
                ++arc;
            }
        }
    }
    return {size, size, std::move(entries)};
}

void sparseEigenvalue(benchmark::State& state, Shape shape) {
    const SparseMatrix a = sparseMatrix(100'000, shape);
    for ([[maybe_unused]] auto round : state)
        benchmark::DoNotOptimize(eigenvalue(a));
}

void sparseSpectrum(benchmark::State& state, Shape shape) {
    const SparseMatrix a = sparseMatrix(100'000, shape);
    for ([[maybe_unused]] auto round : state)
        benchmark::DoNotOptimize(spectrum(a));
}

void denseProduct(benchmark::State& state) {
    Random random(1);
    const Matrix a = test::randomMatrix(random, 1000, 1000, 1);
    const Matrix b = test::randomMatrix(random, 1000, 1000, 1);
    for ([[maybe_unused]] auto round : state)
        benchmark::DoNotOptimize(otimes(a, b));
}

BENCHMARK_CAPTURE(sparseEigenvalue, random, Shape::Random)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(sparseEigenvalue, banded, Shape::Banded)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(sparseEigenvalue, symmetric, Shape::Symmetric)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(sparseSpectrum, random, Shape::Random)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(sparseSpectrum, banded, Shape::Banded)->Unit(benchmark::kMillisecond);
BENCHMARK(denseProduct)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace switchyard::maxplus

BENCHMARK_MAIN();
