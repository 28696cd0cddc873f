#include "core/model/compile.hpp"
#include "core/model/evaluator.hpp"
#include "core/search/construct/construction.hpp"
#include "core/search/shop/block_search.hpp"
#include "core/search/walk.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shaped_shops.hpp"

#include <gtest/gtest.h>

namespace switchyard {
namespace {

constexpr test::ScenarioShape walkedShape{
    .jobs = 6, .operations = 5, .processors = 4, .cycles = 3, .tasks = 40};

std::optional<Sequence> startOf(const Problem& problem) {
    Incumbent incumbent(problem);
    return goodStart({.problem = problem, .incumbent = incumbent});
}

/// Makes random moves, and compares the walk's own accounts with the evaluator after each.
int walkAndCompare(const Problem& problem, int seed) {
    const std::optional<Sequence> start = startOf(problem);
    if (!start)
        return 0;
    const std::unique_ptr<Walk> walk = makeWalk(problem);
    walk->load(*start);
    Random random(seed);
    int applied = 0;
    for (int step = 0; step < 150 && !testing::Test::HasFailure(); ++step) {
        walk->pause();
        const Decisions before = walk->sequence().decisions(problem);
        const Move move = walk->randomMove(random);
        const bool isApplied =
            move.task != none && walk->apply(move, step % 3 == 0 ? walk->cost() : infiniteCost);
        const bool isKept = isApplied && random.chance(0.6);
        if (isApplied)
            isKept ? walk->keep() : walk->undo();
        applied += isApplied ? 1 : 0;
        const Decisions after = walk->sequence().decisions(problem);
        EXPECT_TRUE(isKept || after == before) << "seed " << seed;
        const Evaluation evaluation = evaluate(problem, after);
        // The walk lets the tasks on several units start in their order, which the evaluator does not ask.
        if (evaluation.solution && problem.traits.capacities)
            EXPECT_GE(walk->cost(), evaluation.solution->cost - 1e-6) << "seed " << seed;
        else if (evaluation.solution)
            EXPECT_NEAR(walk->cost(), evaluation.solution->cost, 1e-6) << "seed " << seed;
        else
            EXPECT_TRUE(evaluation.conflict->kind == Conflict::Kind::TooLate && !walk->isFeasible())
                << "seed " << seed << ": " << evaluation.conflict->message;
    }
    return applied;
}

} // namespace

TEST(Walk, AgreesWithTheEvaluatorAfterEveryMove) {
    for (const int level : {0, 1, 2}) {
        test::ScenarioShape shape = walkedShape;
        shape.rich = level > 0;
        shape.plant = level > 1;
        int applied = 0;
        for (int seed = 0; seed < 150 && !HasFailure(); ++seed)
            applied += walkAndCompare(compile(test::randomScenario(seed, shape)), seed);
        EXPECT_GT(applied, 5000);
    }
}

TEST(Walk, AgreesWithTheEvaluatorWhereOnlyChangesAreFollowed) {
    int applied = 0;
    for (int seed = 0; seed < 20 && !HasFailure(); ++seed) {
        Random random(seed);
        Scenario scenario = test::shapedShop(test::Shape::JobShop, 55, 4, seed);
        scenario.objective = {{Term::Completion, 1}};
        for (int number = 0; Job & job : scenario.jobs) {
            job.release = 70 * number++;
            for (Operation& operation : job.operations) {
                operation.blocking = random.chance(0.7);
                operation.clear = random.below(3) * 10;
                operation.modes.push_back({{random.pick(scenario.processors).id}, random.below(3) * 20});
            }
        }
        applied += walkAndCompare(compile(scenario), seed);
    }
    EXPECT_GT(applied, 1000);
}

TEST(BlockSearch, AgreesWithTheEvaluatorAfterEveryStep) {
    test::ScenarioShape shape = walkedShape;
    shape.rich = false;
    int steps = 0;
    for (int seed = 0; seed < 400; ++seed) {
        Scenario scenario = test::randomScenario(seed, shape);
        scenario.objective = {{Term::Makespan, 1}};
        const Problem problem = compile(scenario);
        if (!suitsBlockSearch(problem))
            continue;
        Random random(seed);
        BlockSearch search(problem, 3, random);
        Sequence sequence = startOf(problem).value();
        search.load(sequence);
        for (int step = 0; step < 150 && search.step(0); ++step, ++steps) {
            search.save(sequence);
            const Evaluation evaluation = evaluate(problem, sequence.decisions(problem));
            ASSERT_TRUE(evaluation.solution) << "seed " << seed << ": " << evaluation.conflict->message;
            ASSERT_EQ(evaluation.solution->cost, problem.toUnits(search.makespan())) << "seed " << seed;
        }
    }
    EXPECT_GT(steps, 2000);
}

} // namespace switchyard
