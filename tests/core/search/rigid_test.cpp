#include "core/model/compile.hpp"
#include "core/model/evaluator.hpp"
#include "core/search/construct/construction.hpp"
#include "core/search/rigid/rigid_walk.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/shops.hpp"

#include <gtest/gtest.h>

namespace switchyard {
namespace {

/// A shop without waiting, with releases, due times, clear times and setups that differ by seed.
Scenario noWaitShop(int jobs, int processors, int seed) {
    Random random(seed);
    Scenario shop = test::seededJobShop(jobs, processors);
    shop.objective = {{seed % 2 == 0 ? Term::Makespan : Term::Tardiness, 1}};
    shop.processors[0].setup = {{"0", {{"1", random.below(30)}}}, {"1", {{"0", random.below(30)}}}};
    for (Job& job : shop.jobs) {
        job.release = random.below(40);
        job.due = random.below(200);
        random.shuffle(job.operations);
        for (std::size_t i = 0; i < job.operations.size(); ++i) {
            Operation& operation = job.operations[i];
            operation.modes[0].duration = random.between(1, 50);
            operation.clear = random.below(3);
            operation.family = std::to_string(random.below(2));
            if (i > 0)
                shop.links.push_back({{job.id, operation.id},
                                      {job.id, job.operations[i - 1].id},
                                      LinkKind::StartStart,
                                      -job.operations[i - 1].modes[0].duration.at(0)});
        }
    }
    return shop;
}

TEST(RigidShop, IsOnlyOneInWhichNoJobMayWait) {
    Scenario shop = noWaitShop(3, 3, 1);
    EXPECT_TRUE(RigidShop::of(compile(shop)));
    shop.links.back().lag += -1;
    EXPECT_FALSE(RigidShop::of(compile(shop)));
    shop = noWaitShop(3, 3, 1);
    shop.links.push_back({shop.links.front().from, shop.links.back().to});
    EXPECT_FALSE(RigidShop::of(compile(shop)));
}

TEST(RigidWalk, AgreesWithTheEvaluatorAfterEveryMove) {
    for (int seed = 0; seed < 10; ++seed) {
        const Problem problem = compile(noWaitShop(7, 4, seed));
        Incumbent incumbent(problem);
        RigidWalk walk(problem, RigidShop::of(problem).value());
        walk.load(goodStart({.problem = problem, .incumbent = incumbent}).value());
        Random random(seed);
        for (int step = 0; step < 200; ++step) {
            if (walk.apply(walk.randomMove(random), step % 3 == 0 ? walk.cost() : infiniteCost))
                random.chance(0.6) ? walk.keep() : walk.undo();
            const Evaluation evaluation = evaluate(problem, walk.sequence().decisions(problem));
            ASSERT_TRUE(evaluation.solution) << "seed " << seed << ": " << evaluation.conflict->message;
            ASSERT_EQ(walk.cost(), evaluation.solution->cost) << "seed " << seed;
        }
    }
}

TEST(RigidWalk, LeadsAnnealingToTheOptimum) {
    for (int seed = 0; seed < 30; ++seed) {
        const Scenario shop = noWaitShop(3, 3, seed);
        EXPECT_EQ(solve(shop, {.algorithm = "annealing", .timeLimit = 600, .iterations = 3000, .threads = 1})
                      .objective,
                  test::bruteForceOptimum(compile(shop)))
            << "seed " << seed;
    }
}

} // namespace
} // namespace switchyard
