#include "core/model/compile.hpp"
#include "core/run/random.hpp"
#include "core/search/bounds/lower_bound.hpp"
#include "core/search/bounds/one_processor.hpp"
#include "core/search/bounds/prover.hpp"
#include "core/search/construct/construction.hpp"
#include "core/search/learning/proof.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shaped_shops.hpp"

#include <gtest/gtest.h>

#include <algorithm>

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

TEST(Bounds, CountClosedTimeUnitsAndSetups) {
    Scenario scenario;
    scenario.processors = {{.id = "M"}};
    for (const std::string name : {"a", "b", "c"})
        scenario.jobs.push_back({.id = name, .operations = {{.id = "work", .modes = {{{"M"}, Decimal(4)}}}}});
    EXPECT_EQ(quickLowerBound(compile(scenario)), 12);

    Scenario inShifts = scenario;
    inShifts.calendars = {{.id = "days", .period = 24, .open = {{0, 8}}}};
    inShifts.processors[0].calendar = "days";
    EXPECT_EQ(quickLowerBound(compile(inShifts)), 28);

    Scenario withUnits = scenario;
    withUnits.processors[0].capacity = 2;
    EXPECT_EQ(quickLowerBound(compile(withUnits)), 8);

    for (Job& job : scenario.jobs) {
        job.operations[0].family = job.id;
        for (const Job& other : scenario.jobs)
            scenario.processors[0].setup[job.id][other.id] = job.id == other.id ? 0 : 3;
    }
    EXPECT_EQ(quickLowerBound(compile(scenario)), 18);
    scenario.objective = {{Term::SetupTime, 1}};
    EXPECT_EQ(quickLowerBound(compile(scenario)), 6);
    scenario.jobs[0].operations[0].modes.push_back({{"M"}, Decimal(5)});
    EXPECT_EQ(quickLowerBound(compile(scenario)), 6);
}

TEST(Bounds, PackWorkBetweenUnevenBreaks) {
    int beyondSum = 0;
    for (int seed = 0; seed < 400; ++seed) {
        Random random(seed);
        Scenario scenario;
        scenario.processors = {{.id = "M", .capacity = random.between(1, 2)}};
        for (int time = 0, breaks = random.between(1, 4); breaks > 0; --breaks) {
            const int from = time + random.between(5, 16);
            scenario.processors[0].unavailable.push_back({from, time = from + random.between(1, 12)});
        }
        for (const std::string name : {"a", "b", "c"})
            scenario.jobs.push_back(
                {.id = name,
                 .operations = {{.id = "work", .modes = {{{"M"}, Decimal(random.between(3, 9))}}}}});
        const Cost bound = quickLowerBound(compile(scenario));
        ASSERT_LE(bound, *test::bruteForceOptimum(compile(scenario))) << "seed " << seed;
        beyondSum += bound > 40 ? 1 : 0;
    }
    EXPECT_GT(beyondSum, 10);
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
        ASSERT_TRUE(incumbent.status() != Status::Infeasible || optimum == infiniteCost) << "seed " << seed;
        if (prover.isComplete()) {
            ++settled;
            ASSERT_EQ(incumbent.cost(), optimum) << "seed " << seed;
        }
    }
    EXPECT_GT(settled, 50);
}

TEST(Learning, IsExactWithLongestWaitsLinksDeadlinesAndShifts) {
    int infeasible = 0;
    for (int seed = 0; seed < 300; ++seed) {
        Random random(seed);
        Scenario scenario = test::shapedShop(test::Shape::JobShop, 3, 2, seed);
        if (seed % 2 == 0) {
            scenario.calendars = {{.id = "days", .period = 170, .open = {{0, 120}}}};
            scenario.processors[0].calendar = "days";
        }
        scenario.processors[1].unavailable = {{random.below(100), 100 + random.below(30)}};
        scenario.links = {{{"J0", "1"}, {"J1", "0"}, LinkKind::StartStart, random.between(-120, 10)}};
        for (Job& job : scenario.jobs) {
            job.operations[0].maxWait = random.below(20);
            job.deadline = random.between(200, 700);
        }
        const Problem problem = compile(scenario);
        const std::optional<Cost> optimum = test::bruteForceOptimum(problem);
        Incumbent incumbent(problem);
        learning::Proof prover(problem);
        ASSERT_TRUE(learning::Proof::isCompleteFor(problem));
        while (prover.advance({.problem = problem, .incumbent = incumbent})) {
        }
        ASSERT_EQ(incumbent.status(), optimum ? Status::Optimal : Status::Infeasible) << "seed " << seed;
        ASSERT_EQ(incumbent.cost(), optimum.value_or(infiniteCost)) << "seed " << seed;
        infeasible += optimum ? 0 : 1;
    }
    EXPECT_GT(infeasible, 20);
    EXPECT_LT(infeasible, 200);
}

TEST(Learning, MeetsTightDeadlinesWhateverTheObjective) {
    Scenario scenario = test::shapedShop(test::Shape::JobShop, 15, 6);
    scenario.objective = {{Term::Completion, 1}};
    for (Job& job : scenario.jobs)
        for (Operation& operation : job.operations)
            operation.maxWait = 20;
    for (const ScheduledOperation& it : solve(scenario, {.algorithm = "lpt"}).operations)
        std::ranges::find(scenario.jobs, it.job, &Job::id)->deadline = it.end;
    const Problem problem = compile(scenario);
    Incumbent incumbent(problem);
    learning::Proof prover(problem);
    for (int round = 0; round < 10 && !incumbent.best(); ++round)
        prover.advance({.problem = problem, .incumbent = incumbent});
    EXPECT_NE(incumbent.best(), nullptr);
}

} // namespace switchyard
