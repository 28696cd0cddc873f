#include "core/milp/formulation/options.hpp"
#include "core/run/random.hpp"
#include "tests/core/milp/milp_support.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard::milp {
namespace {

using test::milpOptions;

/// MILP_SEEDS=5000 makes the property tests look further.
std::uint64_t seedCount(std::uint64_t usual) {
    const char* given = std::getenv("MILP_SEEDS");
    return given ? std::stoull(given) : usual;
}

void expectOptimum(const Schedule& schedule, std::optional<Cost> optimum) {
    ASSERT_EQ(schedule.status, optimum ? Status::Optimal : Status::Infeasible);
    if (optimum) {
        EXPECT_NEAR(schedule.objective.value_or(infiniteCost), *optimum, 1e-6);
    }
}

SettingValues randomSearchSettings(Random& random) {
    const auto any = [&](std::vector<const char*> choices) { return random.pick(choices); };
    return {{"circuits", any({"on", "off"})},
            {"branching", any({"reliability", "fractional", "strong"})},
            {"search", any({"hybrid", "depth-first", "best-bound"})},
            {"tree_cuts", any({"on", "off"})},
            {"transitivity", any({"on", "off"})}};
}

TEST(Milp, AgreesWithBruteForce) {
    for (std::uint64_t seed = 0; seed < seedCount(150); ++seed) {
        SCOPED_TRACE(seed);
        const Scenario scenario = test::randomScenario(seed);
        expectOptimum(solve(scenario, milpOptions()), test::bruteForceOptimum(compile(scenario)));
    }
}

TEST(Milp, EveryEncodingWithAndWithoutCutsAgreesWithBruteForce) {
    std::map<std::string, int> withChoice;
    for (std::uint64_t seed = 0; seed < seedCount(45); ++seed) {
        const Problem problem = compile(test::randomScenario(10'000 + seed, {.tasks = 5}));
        const std::optional<Cost> optimum = test::bruteForceOptimum(problem);
        Random random(seed);
        for (std::size_t variant = 0; variant < 2 * routingNames.size(); ++variant) {
            SettingValues settings = randomSearchSettings(random);
            settings["routing"] = routingNames[variant / 2];
            settings["ordering"] = orderingNames[(variant / 2 + seed) % orderingNames.size()];
            settings["cuts"] = variant % 2 == 0 ? "on" : "off";
            SCOPED_TRACE(testing::PrintToString(std::pair(seed, settings)));
            try {
                expectOptimum(solveProblem(problem, milpOptions(settings)), optimum);
                withChoice[settings["routing"]] += problem.traits.routeChoice ? 1 : 0;
            } catch (const InputError& error) {
                EXPECT_THAT(error.what(), testing::HasSubstr("does not apply"));
            }
        }
    }
    for (const char* routing : routingNames)
        EXPECT_GT(withChoice[routing], 5) << routing;
}

TEST(Milp, ImprovesOnAStartOrProvesIt) {
    for (std::uint64_t seed = 0; seed < seedCount(120); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = compile(test::randomScenario(20'000 + seed));
        SolveOptions options = milpOptions();
        int count = 0;
        Random random(seed);
        test::forEachSolution(problem, [&](const Solution& solution) {
            if (random.below(++count) == 0)
                options.start = scheduleOf(problem, solution);
        });
        expectOptimum(solveProblem(problem, options), test::bruteForceOptimum(problem));
    }
}

TEST(Milp, RespectsThePastOfAControlStep) {
    for (std::uint64_t seed = 0; seed < seedCount(120); ++seed) {
        SCOPED_TRACE(seed);
        const Scenario scenario = test::randomScenario(30'000 + seed);
        const Schedule plan = solve(scenario, milpOptions());
        if (plan.operations.empty())
            continue;
        CompileOptions step{.now = plan.operations[plan.operations.size() / 2].start};
        std::ranges::copy_if(
            plan.operations, std::back_inserter(step.pins),
            [&](const ScheduledOperation& operation) { return operation.start < *step.now; });
        const Problem problem = compile(scenario, step);
        expectOptimum(solveProblem(problem, milpOptions()), test::bruteForceOptimum(problem));
    }
}

TEST(Milp, ProvesKnownCases) {
    for (const test::KnownCase& known : test::knownCases()) {
        SCOPED_TRACE(known.name);
        expectOptimum(solve(test::loadCase(known.name), milpOptions({{"start", "on"}})), known.optimum);
    }
}

TEST(Milp, NeverOverstatesABoundOnFineTimes) {
    for (std::uint64_t seed = 0; seed < seedCount(30); ++seed) {
        Scenario scenario = test::seededJobShop(3, 3, seed);
        Random random(seed);
        for (Job& job : scenario.jobs)
            for (Operation& operation : job.operations)
                operation.modes[0].duration =
                    operation.modes[0].duration.at(0) * (seed % 2 == 0 ? 1 : 1'000'000) +
                    Decimal::fromMillionths(random.below(1000));
        const Cost optimum = test::bruteForceOptimum(compile(scenario)).value_or(0);
        const Schedule schedule = solve(scenario, milpOptions());
        EXPECT_LE(schedule.bound.value_or(infiniteCost), optimum * (1 + 1e-12)) << seed;
        EXPECT_LT(relativeGap(schedule.objective, schedule.bound).value_or(1), 1e-4) << seed;
        EXPECT_EQ(schedule.notes.empty(), schedule.status == Status::Optimal) << seed;
    }
}

TEST(Milp, TellsOneTickInAMillionApart) {
    for (std::uint64_t seed = 0; seed < seedCount(30); ++seed) {
        SCOPED_TRACE(seed);
        Scenario scenario = test::seededJobShop(3, 3, seed);
        scenario.objective = {{seed % 2 == 0 ? Term::Makespan : Term::Completion, 1}};
        Random random(seed);
        for (Job& job : scenario.jobs) {
            for (Operation& operation : job.operations) {
                operation.modes[0].duration = random.between(1, 2) * 100'000 + random.below(3);
                operation.blocking = random.chance(0.2);
            }
        }
        expectOptimum(solve(scenario, milpOptions()), test::bruteForceOptimum(compile(scenario)));
    }
}

TEST(Milp, ProvesScenariosWithLargeAbsoluteTimes) {
    Scenario scenario = test::seededJobShop(3, 3);
    for (Job& job : scenario.jobs)
        job.release = Decimal(1'700'000'000);
    expectOptimum(solve(scenario, milpOptions()), test::bruteForceOptimum(compile(scenario)));
}

} // namespace
} // namespace switchyard::milp
