#include "core/maxplus/switching_system.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace switchyard::maxplus {
namespace {

Trajectory trajectoryOf(const OrCircuit<Trajectory>& result) {
    EXPECT_TRUE(result.value);
    return result.value.value_or(Trajectory());
}

/// Example A.1: each job goes over machine 0 and then over machine 1 or 2, which has state 1 or 2.
SystemMode oneJobMode(int k) {
    const Matrix durations{{3, 4, 4}, {2, 6, 5}, {1, 7, 7}, {1, 5, 2}};
    const std::vector second{1, 2, 1, 1};
    const int before = std::max(k - 1, 0);
    Matrix a0(3, 3);
    a0(second[k], 0) = durations(k, 0);
    Matrix a1 = Matrix::identity(3);
    for (const int machine : {0, second[before]})
        a1(machine, machine) = durations(before, machine);
    Matrix c(1, 3);
    c(0, second[k]) = durations(k, second[k]);
    return {{{0, a0}, {1, a1}}, Matrix{{0}, {epsilon}, {epsilon}}, {{0, c}}};
}

TEST(SwitchingSystem, SimulatesExampleA1ImplicitlyAndExplicitly) {
    const SimulationInput input{3, 4, {{0}, {1}, {5}, {12}}, {}};
    const Trajectory implicit =
        trajectoryOf(simulate([](int k, auto&, auto&) { return oneJobMode(k); }, input));
    // A machine that a job skips holds the last completion on it.
    EXPECT_EQ(implicit.states, (std::vector<Vector>{{0, 3, epsilon}, {3, 7, 5}, {5, 7, 10}, {12, 14, 10}}));
    EXPECT_EQ(implicit.outputs, (std::vector<Vector>{{7}, {10}, {14}, {19}}));

    const auto explicitMode = [](int k, auto&, auto&) {
        return explicitForm(oneJobMode(k)).value.value_or(SystemMode());
    };
    EXPECT_FALSE(explicitMode(0, input, input).a.contains(0));
    EXPECT_EQ(trajectoryOf(simulate(explicitMode, input)).states, implicit.states);
}

/// Example A.2 with the times of table A.1: two jobs a cycle, and state 2 × machine + job.
struct TwoJobExample {
    struct Choice {
        std::array<int, 2> second; ///< By job.
        int firstJob;
    };
    const std::vector<Choice> choices{{{1, 2}, 0}, {{2, 2}, 1}, {{1, 2}, 0}};
    const Matrix durations{{3, 4, 4, 5, 4, 6}, {6, 2, 6, 8, 4, 6}, {2, 3, 7, 6, 7, 6}};

    bool isUsed(int k, int state) const { return state < 2 || choices[k].second[state % 2] == state / 2; }

    Matrix ordering(int k, int delay) const {
        Matrix p(6, 6), q(6, 6), h(6, 6);
        for (int row = 0; row < 6; ++row) {
            for (const int column : {row / 2 * 2, row / 2 * 2 + 1}) {
                p(row, column) = isUsed(k, row) && isUsed(k - delay, column) ? 0 : epsilon;
                q(row, column) =
                    delay > 0 || (row != column && column % 2 == choices[k].firstJob) ? 0 : epsilon;
                h(row, column) = durations(k - delay, column);
            }
        }
        return schur(schur(p, q), h);
    }

    SystemMode mode(int k) const {
        Matrix routing(6, 6), c(2, 6);
        for (const int job : {0, 1}) {
            const int last = 2 * choices[k].second[job] + job;
            routing(last, job) = durations(k, job);
            c(job, last) = durations(k, last);
        }
        SystemMode result{
            {{0, oplus(routing, ordering(k, 0))}}, SparseMatrix(6, 2, {{0, 0, 0}, {1, 1, 0}}), {{0, c}}};
        for (int delay = 1; delay <= k; ++delay)
            result.a[delay] = ordering(k, delay);
        return result;
    }
};

TEST(SwitchingSystem, SimulatesExampleA2) {
    const TwoJobExample example;
    const SimulationInput input{6, 3, {{0, 1}, {6, 6}, {13, 12}}, {}};
    const Trajectory result =
        trajectoryOf(simulate([&](int k, auto&, auto&) { return example.mode(k); }, input));
    EXPECT_EQ(result.states, (std::vector<Vector>{{0, 3, 3, epsilon, epsilon, 7},
                                                  {9, 7, epsilon, epsilon, 19, 13},
                                                  {15, 17, 17, epsilon, epsilon, 23}}));
    EXPECT_EQ(result.outputs, (std::vector<Vector>{{7, 13}, {23, 19}, {24, 29}}));
    const std::vector modes{example.mode(0), example.mode(1), example.mode(2)};
    EXPECT_EQ(trajectoryOf(solveHorizon(modes, input)).outputs, result.outputs);
}

TEST(SwitchingSystem, SwitchesOnTheStateAndReadsItsHistory) {
    const auto rule = [](int, const std::vector<Vector>& states, const Vector&) {
        const bool isLate = !states.empty() && states.back()[0] > 10;
        return SystemMode{{{2, Matrix{{isLate ? 1.0 : 8.0}}}}, {}, {{1, Matrix{{100}}}}};
    };
    const Trajectory result = trajectoryOf(simulate(rule, {1, 4, {}, {{4}, {0}}}));
    EXPECT_EQ(result.states, (std::vector<Vector>{{8}, {12}, {9}, {20}}));
    EXPECT_EQ(result.outputs, (std::vector<Vector>{{104}, {108}, {112}, {109}}));
}

TEST(SwitchingSystem, WaitsForALaterCycleOrNamesTheCircuit) {
    const SimulationInput input{1, 2, {{0}, {5}}, {}};
    std::vector<SystemMode> modes{{{{-1, Matrix{{2}}}}, Matrix{{0}}, {}}, {{}, Matrix{{0}}, {}}};
    EXPECT_EQ(trajectoryOf(solveHorizon(modes, input)).states, (std::vector<Vector>{{7}, {5}}));
    EXPECT_THROW(simulate([&](int k, auto&, auto&) { return modes[k]; }, input), std::invalid_argument);
    modes[1].a[1] = Matrix{{1}};
    EXPECT_EQ(solveHorizon(modes, input).circuit.nodes, (std::vector{0, 1}));
}

} // namespace
} // namespace switchyard::maxplus
