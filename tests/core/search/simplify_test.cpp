#include "core/model/compile.hpp"
#include "core/search/simplify.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shaped_shops.hpp"

#include <gtest/gtest.h>

namespace switchyard {
namespace {

/// The traits of the problem that a search gets to see.
Problem::Traits searchedTraits(const Scenario& scenario) {
    const Problem problem = compile(scenario);
    Incumbent incumbent(problem);
    Problem::Traits traits;
    searchSimplified({.problem = problem, .incumbent = incumbent},
                     [&](const Run& run) { traits = run.problem.traits; });
    return traits;
}

} // namespace

TEST(Simplify, KeepsTheOptimum) {
    int simpler = 0;
    for (int seed = 0; seed < 500; ++seed) {
        const Problem problem = compile(test::randomScenario(seed, {.tasks = 6, .plant = seed % 2 == 0}));
        if (const std::optional<Problem> simple = simplified(problem, problem.horizon + 1)) {
            ++simpler;
            ASSERT_NEAR(test::bruteForceOptimum(*simple).value_or(-1e9),
                        test::bruteForceOptimum(problem).value_or(-1e9), 1e-6)
                << "seed " << seed;
        }
    }
    EXPECT_GT(simpler, 50);
}

TEST(Simplify, LeavesAPlainShopOfOneWithHarmlessFeatures) {
    Scenario scenario = test::shapedShop(test::Shape::JobShop, 10, 10);
    scenario.jobs[0].deadline = 2500;
    scenario.processors[0].unavailable = {{3000, 3100}};
    scenario.links = {{{"J1", "0"}, {"J1", "4"}}};
    scenario.processors.push_back({"Tool"});
    scenario.jobs[2].operations[3].modes[0].on.emplace_back("Tool");
    scenario.processors.push_back({.id = "Crew", .capacity = 10});
    for (Job& job : scenario.jobs)
        job.operations[1].modes[0].on.emplace_back("Crew");
    EXPECT_TRUE(searchedTraits(scenario).isShop());
    scenario.jobs[0].deadline = 700;
    scenario.processors.back().capacity = 2;
    EXPECT_TRUE(searchedTraits(scenario).deadlines && searchedTraits(scenario).capacities);
}

TEST(Simplify, TurnsALinkThatLimitsAWaitIntoALongestWait) {
    Scenario scenario = test::shapedShop(test::Shape::JobShop, 3, 3);
    scenario.jobs[0].operations[0].modes[0].duration = 10;
    scenario.links = {{{"J0", "1"}, {"J0", "0"}, LinkKind::StartStart, -13}};
    const Problem problem = simplified(compile(scenario), never).value();
    EXPECT_TRUE(problem.links.empty());
    EXPECT_EQ(problem.toUnits(problem.tasks[0].maxWait), 3);
}

TEST(Simplify, TakesBackAFarLimitThatTurnsOutToBind) {
    // The first schedule ends at 102. The best one lets the long job wait for the heavy one, and ends at 151.
    Scenario scenario{
        .processors = {{"M"}},
        .jobs = {{.id = "long", .operations = {{"1", {{{"M"}, 100}}}}, .deadline = 140},
                 {.id = "heavy", .operations = {{"1", {{{"M"}, 1}}}}, .release = 50, .weight = 100},
                 {.id = "light", .operations = {{"1", {{{"M"}, 1}}}}, .release = 20}},
        .objective = {{Term::Completion, 1}}};
    EXPECT_FALSE(searchedTraits(scenario).deadlines);
    EXPECT_EQ(solve(scenario, {.algorithm = "annealing", .iterations = 2000, .threads = 1}).objective,
              100 + 10'100 + 102);
}

} // namespace switchyard
