#include "core/milp/formulation/options.hpp"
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
        expectOptimum(solveBare(scenario), test::bruteForceOptimum(compile(scenario)));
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
        const Schedule plan = solveBare(scenario);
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
        expectOptimum(solveBare(test::loadCase(known.name), milpOptions({{"start", "on"}})), known.optimum);
    }
}

} // namespace
} // namespace switchyard::milp
