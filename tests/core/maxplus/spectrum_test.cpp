#include "core/maxplus/spectrum.hpp"
#include "core/maxplus/star.hpp"
#include "tests/core/maxplus/random_matrix.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace switchyard::maxplus {
namespace {

void expectEigenpair(const Matrix& a, double value, const Vector& vector) {
    const Vector image = otimes(a, vector);
    EXPECT_NE(std::ranges::max(vector), epsilon);
    for (std::size_t i = 0; i < vector.size(); ++i) {
        if (value + vector[i] == epsilon)
            EXPECT_EQ(image[i], epsilon);
        else
            EXPECT_NEAR(image[i], value + vector[i], 1e-9);
    }
}

double greatestMeanByPowers(const Matrix& a) {
    double greatest = epsilon;
    for (int length = 1; length <= a.rows(); ++length)
        for (int i = 0; i < a.rows(); ++i)
            greatest = oplus(greatest, power(a, length)(i, i) / length);
    return greatest;
}

/// An edge is critical if the best way back makes it a circuit of weight 0 in A − λ.
std::vector<int> criticalEdgesByStar(const Matrix& a, double value) {
    const Matrix paths = star(otimes(-value, a)).value.value_or(Matrix(a.rows(), a.rows()));
    std::vector<int> critical;
    for (int index = 0; const Edge& edge : communicationGraph(a).edges) {
        if (edge.weight - value + paths(edge.from, edge.to) > -1e-9)
            critical.push_back(index);
        ++index;
    }
    return critical;
}

TEST(MaxPlusSpectrum, Example21) {
    const Matrix a0{{epsilon, epsilon, epsilon}, {3, epsilon, epsilon}, {epsilon, epsilon, epsilon}};
    const Matrix a = otimes(star(a0).value.value_or(a0), Matrix{{3, 4, 6}, {3, 4, 6}, {3, 4, 6}});
    EXPECT_EQ(a, (Matrix{{3, 4, 6}, {6, 7, 9}, {3, 4, 6}}));
    for (const Matrix& matrix : {a, Matrix{{epsilon, 4, 6}, {6, 7, 9}, {epsilon, 4, 6}}}) {
        const Spectrum result = spectrum(matrix);
        EXPECT_EQ(result.eigenvalue, 7);
        EXPECT_EQ(result.eigenvector, (Vector{0, 3, 0}));
        EXPECT_EQ(result.criticalCircuit.value_or(Circuit()).nodes, std::vector{1});
        EXPECT_TRUE(isIrreducible(matrix));
    }
}

TEST(MaxPlusSpectrum, AgreesWithTheDefinitions) {
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const int n = random.between(1, 8);
        const Matrix a =
            test::randomMatrix(random, n, n, 0.1 + random.unit() / 2, -3, 5, seed % 2 == 0 ? 1 : 10);
        const Spectrum result = spectrum(a, n);
        expectEigenpair(a, result.eigenvalue, result.eigenvector);
        for (const Eigenpair& pair : result.basis)
            expectEigenpair(a, pair.value, pair.vector);
        if (!result.criticalCircuit) {
            EXPECT_EQ(greatestMeanByPowers(a), epsilon);
            continue;
        }
        EXPECT_NEAR(result.eigenvalue, greatestMeanByPowers(a), 1e-12);
        EXPECT_EQ(eigenvalue(a), result.eigenvalue);
        EXPECT_EQ(result.criticalEdges, criticalEdgesByStar(a, result.eigenvalue));
        constexpr unsigned far = 1 << 20;
        const Vector state = otimes(power(a, far), Vector(n, 0));
        for (int i = 0; i < n; ++i)
            EXPECT_TRUE(state[i] == result.cycleTimes[i] ||
                        std::abs(state[i] / far - result.cycleTimes[i]) < 1e-3);
    }
}

TEST(MaxPlusSpectrum, AComponentThatFeedsASlowerOneHasNoEigenvalue) {
    const Spectrum fastFirst = spectrum(Matrix{{1, epsilon}, {0, 2}});
    EXPECT_EQ(fastFirst.eigenvalues, Vector{2});
    EXPECT_EQ(fastFirst.cycleTimes, (Vector{1, 2}));
    const Spectrum slowFirst = spectrum(Matrix{{2, epsilon}, {0, 1}});
    EXPECT_EQ(slowFirst.eigenvalues, (Vector{2, 1}));
    EXPECT_EQ(slowFirst.cycleTimes, (Vector{2, 2}));
    EXPECT_EQ(slowFirst.components.of, (std::vector{0, 1}));
}

TEST(MaxPlusSpectrum, GivesAnEigenvectorForEachCriticalClassAndTheCyclicity) {
    const Spectrum twoClasses = spectrum(Matrix{{2, 1}, {1, 2}}, 5);
    ASSERT_EQ(twoClasses.basis.size(), 2);
    EXPECT_EQ(twoClasses.basis[0].vector, (Vector{0, -1}));
    EXPECT_EQ(twoClasses.basis[1].vector, (Vector{0, 1}));
    EXPECT_EQ(twoClasses.cyclicity, 1);
    EXPECT_EQ(spectrum(Matrix{{2, 5}, {3, 3}}).cyclicity, 2);
}

TEST(MaxPlusSpectrum, DividesByTheDelaysOfACircuit) {
    EXPECT_EQ(spectrum(Graph{2, {{0, 1, 4, 0}, {1, 0, 5, 3}, {1, 1, 2, 1}}}).eigenvalue, 3);
    EXPECT_EQ(spectrum(Graph{2, {{0, 1, 4, -1}, {1, 0, 5, 3}}}).eigenvalue, 4.5);
    EXPECT_EQ(spectrum(Graph{2, {{0, 1, 4, 0}, {1, 0, -4, 0}}}).eigenvalue, epsilon);
    EXPECT_TRUE(spectrum(Graph{2, {{0, 1, 4, -1}, {1, 0, 5, 1}}}).deadlock);
    // Each cycle takes 5, and may take 3 at most.
    EXPECT_TRUE(spectrum(Graph{1, {{0, 0, 5, 1}, {0, 0, -3, -1}}}).deadlock);
}

TEST(MaxPlusSpectrum, HandlesALongChainOfCircuitsThatDifferLittle) {
    constexpr int size = 20'000;
    std::vector<SparseMatrix::Entry> entries;
    Random random(1);
    for (int i = 1; i < size; ++i) {
        const double weight = i == size / 2 ? 1.0001 : random.between(0, 10'000) / 1e4;
        entries.insert(entries.end(), {{i, i - 1, weight}, {i - 1, i, weight}});
    }
    const Spectrum result = spectrum(SparseMatrix(size, size, entries));
    EXPECT_DOUBLE_EQ(result.eigenvalue, 1.0001);
    EXPECT_NE(std::ranges::min(result.eigenvector), epsilon);
}

} // namespace
} // namespace switchyard::maxplus
