#include "core/milp/formulation/formulation.hpp"
#include "core/run/random.hpp"
#include "tests/core/milp/milp_support.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard::milp {
namespace {

using test::expectOptimum;
using test::milpOptions;
using test::seedCount;
using test::solveBare;

TEST(PlantMilp, AgreesWithBruteForce) {
    for (std::uint64_t seed = 0; seed < seedCount(150); ++seed) {
        SCOPED_TRACE(seed);
        const Scenario scenario =
            test::randomScenario(seed, {.tasks = 5, .rich = seed % 4 != 0, .plant = true});
        expectOptimum(solveBare(scenario), test::bruteForceOptimum(compile(scenario)));
    }
}

TEST(PlantMilp, EveryEncodingAgreesWithBruteForceFromAnyStart) {
    for (std::uint64_t seed = 0; seed < seedCount(100); ++seed) {
        const Problem problem = compile(test::randomScenario(40'000 + seed, {.tasks = 5, .plant = true}));
        Random random(seed);
        const auto onOrOff = [&] { return random.chance(0.5) ? "on" : "off"; };
        SolveOptions options = milpOptions({{"routing", random.pick(routingNames)},
                                            {"ordering", random.pick(orderingNames)},
                                            {"circuits", onOrOff()},
                                            {"cuts", onOrOff()},
                                            {"tree_cuts", onOrOff()}});
        SCOPED_TRACE(testing::PrintToString(std::pair(seed, options.settings)));
        for (const Solution& solution : test::sampleSolutions(problem, seed % 2))
            options.start = scheduleOf(problem, solution);
        try {
            expectOptimum(solveProblem(problem, options), test::bruteForceOptimum(problem));
        } catch (const InputError& error) {
            EXPECT_THAT(error.what(), testing::HasSubstr("does not apply"));
        }
    }
}

TEST(PlantMilp, RespectsThePast) {
    for (std::uint64_t seed = 0; seed < seedCount(60); ++seed) {
        SCOPED_TRACE(seed);
        const Scenario scenario = test::randomScenario(50'000 + seed, {.tasks = 5, .plant = true});
        const Problem whole = compile(scenario);
        for (const Solution& solution : test::sampleSolutions(whole, 1)) {
            const Schedule plan = scheduleOf(whole, solution);
            CompileOptions step{.now = plan.operations[plan.operations.size() / 2].start};
            std::ranges::copy_if(plan.operations, std::back_inserter(step.pins),
                                 [&](const ScheduledOperation& it) { return it.start < *step.now; });
            const Problem problem = compile(scenario, step);
            expectOptimum(solveProblem(problem, milpOptions()), test::bruteForceOptimum(problem));
        }
    }
}

TEST(PlantMilp, ProvesKnownCasesWithoutAStart) {
    const std::vector<test::KnownCase> cases = test::knownCases("plant-");
    ASSERT_FALSE(cases.empty());
    for (const test::KnownCase& known : cases) {
        SCOPED_TRACE(known.name);
        expectOptimum(solveBare(test::loadCase(known.name), milpOptions({}, 600)), known.optimum);
    }
}

TEST(PlantMilp, OneSegmentImprovesAnyStartToTheOptimum) {
    for (std::uint64_t seed = 0; seed < seedCount(40); ++seed) {
        const Problem problem = compile(test::randomScenario(60'000 + seed, {.tasks = 5, .plant = true}));
        for (const Solution& solution : test::sampleSolutions(problem, 1)) {
            const Schedule schedule = solveProblem(
                problem, {.algorithm = "partition",
                          .settings = {{"segments", "1"}, {"starts", "1"}, {"segment_nodes", "1000000"}},
                          .timeLimit = 600,
                          .iterations = 2,
                          .threads = 1,
                          .start = scheduleOf(problem, solution)});
            EXPECT_NEAR(schedule.objective.value_or(infiniteCost),
                        test::bruteForceOptimum(problem).value_or(0), 1e-6)
                << seed;
        }
    }
}

TEST(PlantMilp, PredictsItsSizeWithinAFactorOfThree) {
    for (const test::KnownCase& known : test::knownCases("plant-")) {
        const Problem problem = compile(test::loadCase(known.name));
        const ModelSize predicted = predictSize(problem);
        const ModelSize built = formulate(problem).size();
        for (const auto count : {&ModelSize::binaries, &ModelSize::rows})
            EXPECT_THAT(predicted.*count / built.*count, testing::AllOf(testing::Gt(1.0 / 3), testing::Lt(3)))
                << known.name;
    }
}

/// A late window puts millions of shifts before the horizon.
Scenario shopWithFarHorizon() {
    Scenario scenario = test::seededJobShop(3, 3);
    scenario.calendars = {{.id = "days", .period = 200, .open = {{0, 100}}}};
    scenario.processors[0].calendar = "days";
    scenario.processors[1].unavailable = {{900'000'000, 900'000'001}};
    return scenario;
}

TEST(PlantMilp, CountsOnlyTheShiftsThatTheCutoffLeaves) {
    const Problem problem = compile(shopWithFarHorizon());
    EXPECT_THROW(formulate(problem), ModelTooLarge);
    EXPECT_LT(formulate(problem, {.cutoff = 1000}).size().binaries, 30);
}

TEST(PlantMilp, PartitionsOnlyTheShiftsThatItsStartsLeave) {
    const Scenario scenario = shopWithFarHorizon();
    const Schedule schedule = solveBare(
        scenario, {.algorithm = "partition",
                   .settings = {{"segments", "1"}, {"starts", "3"}, {"start_from", "random-greedy"}},
                   .timeLimit = 600,
                   .threads = 1});
    EXPECT_THAT(schedule.notes, testing::IsEmpty());
    EXPECT_EQ(schedule.objective, test::bruteForceOptimum(compile(scenario)));
}

TEST(PlantMilp, SegmentsGiveCheckedSchedules) {
    for (std::uint64_t seed = 0; seed < seedCount(30); ++seed) {
        SCOPED_TRACE(seed);
        const Scenario scenario = test::randomScenario(70'000 + seed, {.tasks = 5, .plant = true});
        const Schedule schedule =
            solveBare(scenario, {.algorithm = "partition",
                                 .settings = {{"segments", "2"},
                                              {"start_from", "random-greedy"},
                                              {"fix", seed % 2 == 0 ? "all" : "binaries"}},
                                 .timeLimit = 600,
                                 .iterations = 6,
                                 .threads = 1});
        EXPECT_THAT(schedule.notes, testing::IsEmpty());
        EXPECT_EQ(schedule.objective.has_value(), test::bruteForceOptimum(compile(scenario)).has_value());
    }
}

} // namespace
} // namespace switchyard::milp
