#include "core/model/compile.hpp"
#include "core/model/objective.hpp"
#include "core/model/units.hpp"
#include "core/search/bounds/lagrangian.hpp"
#include "core/search/bounds/lower_bound.hpp"
#include "core/search/learning/group_bound.hpp"
#include "core/search/learning/proof.hpp"
#include "core/search/learning/window_search.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shaped_shops.hpp"

#include <gtest/gtest.h>

namespace switchyard::learning {
namespace {

std::optional<Solution> bestByBruteForce(const Problem& problem) {
    std::optional<Solution> best;
    test::forEachSolution(problem, [&](const Solution& solution) {
        if (!best || solution.cost < best->cost)
            best = solution;
    });
    return best;
}

/// Every third has ticks 100,000 times as fine.
Problem randomProblem(int seed, test::ScenarioShape shape) {
    shape.rich = seed % 4 > 0;
    shape.plant = seed % 2 == 0;
    Scenario scenario = test::randomScenario(seed, shape);
    return seed % 3 == 0 ? withFinerTick(compile(scenario), 100'000) : compile(scenario);
}

/// Runs it to its end, with all that it learns checked against the known schedule.
void prove(const Run& run, const std::optional<Solution>& known) {
    Proof proof(run.problem);
    if (known)
        proof.model.checkAgainst(*known);
    while (proof.advance(run)) {
    }
}

Solution solutionBy(const Problem& problem, const std::string& algorithm, std::int64_t iterations) {
    const Schedule schedule =
        solveProblem(problem, {.algorithm = algorithm, .iterations = iterations, .threads = 1});
    return evaluate(problem, decisionsOf(problem, schedule)).solution.value();
}

} // namespace

TEST(Learning, AgreesWithBruteForceOnEveryFeature) {
    int infeasible = 0;
    int complete = 0;
    for (int seed = 0; seed < 600; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = randomProblem(seed, {.jobs = 4, .tasks = seed % 2 == 0 ? 5 : 6});
        const std::optional<Solution> best = bestByBruteForce(problem);
        Incumbent incumbent(problem);
        ASSERT_NO_THROW(prove({.problem = problem, .incumbent = incumbent}, best));
        ASSERT_TRUE(best ? incumbent.bound() <= best->cost + 1e-9 && incumbent.status() != Status::Infeasible
                         : !incumbent.best());
        if (!Proof::isCompleteFor(problem))
            continue;
        ASSERT_EQ(incumbent.status(), best ? Status::Optimal : Status::Infeasible);
        ++(best ? complete : infeasible);
    }
    EXPECT_GT(complete, 400);
    EXPECT_GT(infeasible, 20);
}

TEST(Learning, LearnsNothingThatABetterScheduleRefutes) {
    std::int64_t clashes = 0;
    for (int seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem =
            randomProblem(seed, {.jobs = 7, .operations = 4, .processors = 4, .tasks = 18});
        Incumbent first(problem);
        Proof finder(problem);
        for (int slice = 0; slice < 10 && finder.advance({.problem = problem, .incumbent = first});)
            ++slice;
        const Schedule annealed =
            solveProblem(problem, {.algorithm = "annealing", .iterations = 300, .threads = 1});
        if (annealed.objective)
            first.offer(decisionsOf(problem, annealed));
        if (!first.best())
            continue;
        Incumbent second(problem);
        Proof proof(problem);
        ASSERT_NO_THROW(proof.model.checkAgainst(*first.best()));
        for (int slice = 0; slice < 10 && proof.advance({.problem = problem, .incumbent = second});)
            ++slice;
        ASSERT_FALSE(isCheaper(first.cost(), second.bound()));
        clashes += proof.model.engine.clashes();
    }
    EXPECT_GT(clashes, 1000);
}

TEST(Learning, NoticesAClauseThatDeniesAKnownSchedule) {
    const Problem problem = compile(test::shapedShop(test::Shape::JobShop, 4, 3));
    Incumbent incumbent(problem);
    Proof proof(problem);
    proof.model.checkAgainst(solutionBy(problem, "tabu", 100));
    proof.model.engine.network.addClause({falsity});
    EXPECT_THROW(proof.advance({.problem = problem, .incumbent = incumbent}), std::logic_error);
}

TEST(Learning, FindsACircuitAtOnceHoweverLittleItGains) {
    Engine engine;
    const Moment a{engine.network.addVariable(0, 1'000'000'000'000)};
    const Moment b{engine.network.addVariable(0, 1'000'000'000'000)};
    const Literal flag = engine.addChoice();
    engine.network.addArc(a + 5, b);
    engine.network.addArc(b + -4, a, flag);
    const Problem problem = compile(test::shapedShop(test::Shape::JobShop, 1, 1));
    Incumbent incumbent(problem);
    EXPECT_EQ(engine.search({.problem = problem, .incumbent = incumbent}, 1000), Engine::Outcome::Found);
    EXPECT_TRUE(engine.network.trail.fails(flag));
}

TEST(Learning, ProvesEveryKnownCase) {
    for (const test::KnownCase& known : test::knownCases()) {
        const Schedule schedule =
            solve(test::loadCase(known.name),
                  {.algorithm = "prover", .settings = {{"start", "off"}}, .timeLimit = 600, .threads = 1});
        EXPECT_EQ(schedule.status, known.optimum ? Status::Optimal : Status::Infeasible) << known.name;
        EXPECT_NEAR(schedule.objective.value_or(0), known.optimum.value_or(0), 1e-6) << known.name;
    }
}

TEST(Learning, WindowsImproveAScheduleWithLimitedWaits) {
    Scenario scenario = test::shapedShop(test::Shape::JobShop, 12, 5);
    for (Job& job : scenario.jobs)
        for (Operation& operation : job.operations)
            operation.maxWait = 20;
    const Problem problem = compile(scenario);
    const Solution start = solutionBy(problem, "fifo", 1);
    Incumbent incumbent(problem);
    incumbent.offer(start.decisions);
    searchWindows({.problem = problem, .incumbent = incumbent, .iterations = 1000});
    EXPECT_LT(incumbent.cost(), 0.9 * start.cost);
}

TEST(SumBounds, NeverExceedTheOptimum) {
    int pricesGain = 0;
    int groupsGain = 0;
    for (int seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = randomProblem(seed, {.jobs = 4, .tasks = seed % 2 == 0 ? 5 : 6});
        std::optional<Solution> any;
        test::forEachSolution(problem, [&](const Solution& solution) { any = any.value_or(solution); });
        if (!any || !Lagrangian::appliesTo(problem))
            continue;
        const Cost optimum = *test::bruteForceOptimum(problem);
        const auto boundBy = [&](auto method, int slices) {
            Incumbent incumbent(problem);
            incumbent.offer(any->decisions);
            while (slices-- > 0 && method.advance({.problem = problem, .incumbent = incumbent})) {
            }
            EXPECT_LE(method.bound(), optimum + 1e-9);
            return method.bound() > quickLowerBound(problem) + 0.1 ? 1 : 0;
        };
        pricesGain += boundBy(Lagrangian(problem), 1);
        groupsGain += boundBy(GroupBound(problem), 100);
    }
    EXPECT_GT(pricesGain, 5);
    EXPECT_GT(groupsGain, 5);
}

TEST(SumBounds, PricesComeCloseOnACyclicShop) {
    const Problem problem = compile(test::loadCase("large-cyclic-8x8-1-route"));
    Incumbent incumbent(problem);
    incumbent.offer(solutionBy(problem, "annealing", 2000).decisions);
    for (Lagrangian prices(problem); prices.advance({.problem = problem, .incumbent = incumbent});) {
    }
    EXPECT_GT(incumbent.bound(), 600);
    EXPECT_LT(incumbent.bound(), 630.2);
}

} // namespace switchyard::learning
