#include "core/maxplus/star.hpp"
#include "tests/core/maxplus/random_matrix.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

namespace switchyard::maxplus {
namespace {

template <class AnyMatrix>
void expectSemiringLaws(std::uint64_t seed) {
    Random random(seed);
    const int n = random.between(1, 7);
    const AnyMatrix a = test::randomMatrix(random, n, n);
    const AnyMatrix b = test::randomMatrix(random, n, n);
    const AnyMatrix c = test::randomMatrix(random, n, n);
    const AnyMatrix zero(n, n);
    const AnyMatrix one = AnyMatrix::identity(n);
    EXPECT_EQ(oplus(a, b), oplus(b, a));
    EXPECT_EQ(oplus(a, a), a);
    EXPECT_EQ(oplus(a, zero), a);
    EXPECT_EQ(oplus(oplus(a, b), c), oplus(a, oplus(b, c)));
    EXPECT_EQ(otimes(otimes(a, b), c), otimes(a, otimes(b, c)));
    EXPECT_EQ(otimes(a, oplus(b, c)), oplus(otimes(a, b), otimes(a, c)));
    EXPECT_EQ(otimes(oplus(a, b), c), oplus(otimes(a, c), otimes(b, c)));
    EXPECT_EQ(otimes(a, one), a);
    EXPECT_EQ(otimes(one, a), a);
    EXPECT_EQ(otimes(a, zero), zero);
    EXPECT_EQ(schur(a, oplus(b, c)), oplus(schur(b, a), schur(a, c)));
    EXPECT_EQ(otimes(otimes(3, a), b), otimes(3, otimes(a, b)));
    EXPECT_EQ(power(a, 0), one);
    EXPECT_EQ(power(a, 5), otimes(a, otimes(a, otimes(a, otimes(a, a)))));
}

TEST(MaxPlusAlgebra, MatricesFormASemiring) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        SCOPED_TRACE(seed);
        expectSemiringLaws<Matrix>(seed);
        expectSemiringLaws<SparseMatrix>(seed);
    }
}

TEST(MaxPlusAlgebra, ComputesAKnownProduct) {
    const Matrix a{{2, epsilon}, {1, 3}};
    EXPECT_EQ(otimes(a, Matrix{{0, 5}, {4, epsilon}}), (Matrix{{2, 7}, {7, 6}}));
    EXPECT_EQ(otimes(a, Vector{0, 4}), (Vector{2, 7}));
    EXPECT_EQ(schur(a, a), (Matrix{{4, epsilon}, {2, 6}}));
}

// The widths reach each of the vector kernels, with every remainder.
TEST(MaxPlusAlgebra, DenseAndSparseProductsAgree) {
    Random random(1);
    for (int columns = 0; columns <= 40; ++columns) {
        const Matrix a = test::randomMatrix(random, random.between(0, 11), random.between(0, 9));
        const Matrix b = test::randomMatrix(random, a.columns(), columns);
        EXPECT_EQ(otimes(a, b), otimes(SparseMatrix(a), SparseMatrix(b)).toDense()) << columns;
    }
}

TEST(MaxPlusAlgebra, RefusesSizesThatDoNotFit) {
    EXPECT_THROW(otimes(Matrix(2, 3), Matrix(2, 3)), std::invalid_argument);
    EXPECT_THROW(oplus(SparseMatrix(2, 3), SparseMatrix(2, 2)), std::invalid_argument);
    EXPECT_THROW((Matrix{{1, 2}, {3}}), std::invalid_argument);
    EXPECT_THROW(SparseMatrix(2, 2, {{2, 0, 1}}), std::invalid_argument);
    EXPECT_THROW(star(Matrix(2, 3)), std::invalid_argument);
}

void expectPositiveCircuitOf(const Matrix& a, const Circuit& circuit) {
    double weight = 0;
    for (std::size_t i = 0; i < circuit.nodes.size(); ++i)
        weight += a(circuit.nodes[(i + 1) % circuit.nodes.size()], circuit.nodes[i]);
    EXPECT_GT(weight, 0);
    EXPECT_EQ(weight, circuit.weight);
}

TEST(MaxPlusStar, IsTheSumOfPowersOrGivesAPositiveCircuit) {
    int circuits = 0;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const int n = random.between(1, 8);
        const Matrix a = test::randomMatrix(random, n, n, 0.4, -9, 4);
        const OrCircuit<Matrix> dense = star(a);
        const OrCircuit<SparseMatrix> sparse = star(SparseMatrix(a));
        if (!dense.value) {
            ++circuits;
            expectPositiveCircuitOf(a, dense.circuit);
            expectPositiveCircuitOf(a, sparse.circuit);
            continue;
        }
        const Matrix sum = power(oplus(Matrix::identity(n), a), n);
        EXPECT_EQ(dense.value, sum);
        EXPECT_EQ(sparse.value, SparseMatrix(sum));
        EXPECT_EQ(plus(a).value, otimes(a, sum));
        EXPECT_EQ(plus(SparseMatrix(a)).value, SparseMatrix(otimes(a, sum)));
        const Vector b = otimes(test::randomMatrix(random, n, 1), Vector{0});
        EXPECT_EQ(leastSolution(a, b).value, otimes(sum, b));
    }
    EXPECT_GT(circuits, 50);
    EXPECT_LT(circuits, 250);
}

TEST(MaxPlusStar, OnlyACircuitThatIsReachedForbidsASolution) {
    const Matrix a{{1, epsilon}, {epsilon, 0}};
    EXPECT_EQ(leastSolution(a, Vector{epsilon, 2}).value, (Vector{epsilon, 2}));
    EXPECT_EQ(leastSolution(a, Vector{0, 2}).circuit.nodes, std::vector{0});
}

TEST(MaxPlusStar, RoundingDoesNotMakeAZeroCircuitPositive) {
    const auto circuitOf = [](double last) {
        return findPositiveCircuit(SparseMatrix(3, 3, {{1, 0, 0.1}, {2, 1, 0.2}, {0, 2, last}}));
    };
    EXPECT_FALSE(circuitOf(-0.3));
    EXPECT_TRUE(circuitOf(-0.299999));
    EXPECT_EQ(toText(0.1 + 0.2 - 0.3), "0");
}

} // namespace
} // namespace switchyard::maxplus
