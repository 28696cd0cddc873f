#include "core/model/compile.hpp"
#include "core/search/bounds/lower_bound.hpp"
#include "core/search/bounds/one_processor.hpp"
#include "core/search/bounds/prover.hpp"
#include "core/search/construct/construction.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gtest/gtest.h>

namespace switchyard {

TEST(Bounds, OneProcessorRelaxations) {
    EXPECT_EQ(preemptiveMakespan({{0, 4, 0}, {1, 2, 5}}), 8);
    EXPECT_EQ(preemptiveWeightedSum({{0, 3, 0, 1}, {0, 1, 2, 1}}), 7);
    EXPECT_EQ(parallelMakespan({{1, 3, 0}, {1, 3, 0}, {1, 3, 0}}, 2), 6);
}

TEST(Bounds, NeverExceedTheOptimum) {
    int tight = 0;
    for (int seed = 0; seed < 800; ++seed) {
        const Problem problem =
            compile(test::randomScenario(seed, {.tasks = 6, .rich = seed % 2 == 0, .plant = seed % 5 == 0}));
        const Cost optimum = test::bruteForceOptimum(problem).value_or(infiniteCost);
        const Cost bound = quickLowerBound(problem);
        ASSERT_LE(bound, optimum + 1e-6) << "seed " << seed;
        tight += bound > optimum - 1e-6 ? 1 : 0;
    }
    EXPECT_GT(tight, 200);
    for (const test::KnownCase& known : test::knownCases())
        EXPECT_LE(quickLowerBound(compile(test::loadCase(known.name))),
                  known.optimum.value_or(infiniteCost) + 1e-6)
            << known.name;
}

TEST(Prover, SettlesPlainShopsAndBoundsTheRest) {
    int settled = 0;
    for (int seed = 0; seed < 1000; ++seed) {
        Scenario scenario = test::randomScenario(
            seed, {.jobs = 4, .tasks = 7, .rich = seed % 4 == 0, .plant = seed % 16 < 2});
        scenario.objective = {{Term::Makespan, 2}};
        const Problem problem = compile(scenario);
        if (!Prover::appliesTo(problem))
            continue;
        const Cost optimum = test::bruteForceOptimum(problem).value_or(infiniteCost);
        Incumbent incumbent(problem);
        Prover prover(problem);
        while (prover.advance({.problem = problem, .incumbent = incumbent}))
            ASSERT_LE(incumbent.bound(), optimum) << "seed " << seed;
        if (prover.isComplete()) {
            ++settled;
            ASSERT_EQ(incumbent.cost(), optimum) << "seed " << seed;
        }
    }
    EXPECT_GT(settled, 50);
}

} // namespace switchyard
