#include "core/model/compile.hpp"
#include "core/search/beam/floor_beam.hpp"
#include "core/search/beam/rigid_beam.hpp"
#include "core/search/construct/construction.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/shaped_shops.hpp"

#include <gtest/gtest.h>

namespace switchyard {
namespace {

Scenario blockingShop(int jobs, int processors, int seed) {
    Scenario shop = test::shapedShop(test::Shape::JobShop, jobs, processors, seed);
    for (Job& job : shop.jobs)
        for (Operation& operation : job.operations)
            operation.blocking = true;
    return shop;
}

Cost annealedCost(const Scenario& shop) {
    return solve(shop, {.algorithm = "annealing", .timeLimit = 600, .iterations = 2000, .threads = 1})
        .objective.value();
}

} // namespace

TEST(FloorBeam, BeatsAnnealingOnABlockingShop) {
    for (const Term term : {Term::Makespan, Term::Completion}) {
        Scenario shop = blockingShop(20, 6, 1);
        shop.objective = {{term, 1}};
        const Problem problem = compile(shop);
        Incumbent incumbent(problem);
        const switchyard::Run run{.problem = problem, .incumbent = incumbent, .iterations = 100'000};
        goodStart(run);
        searchFloorBeams(run, {});
        EXPECT_LT(incumbent.cost(), 0.97 * annealedCost(shop));
    }
}

TEST(FloorBeam, GainsWithBuffersModesAndTheOtherFeatures) {
    int suited = 0;
    int improved = 0;
    for (int seed = 0; seed < 60; ++seed) {
        Scenario shop = blockingShop(8, 4, seed);
        shop.processors[0].capacity = 1 + seed % 2;
        for (Job& job : shop.jobs)
            if (seed % 3 == 0)
                job.operations[1].modes.push_back({{shop.processors[1].id}, 50});
        test::addVariety(shop, seed);
        const Problem problem = compile(shop);
        Incumbent incumbent(problem);
        const switchyard::Run run{.problem = problem, .incumbent = incumbent, .iterations = 10'000};
        goodStart(run);
        if (!suitsFloorBeam(run))
            continue;
        const Cost before = incumbent.cost();
        searchFloorBeams(run, {});
        ++suited;
        improved += incumbent.cost() < before ? 1 : 0;
    }
    EXPECT_GT(suited, 20);
    EXPECT_GT(improved, 0.6 * suited);
}

TEST(RigidBeam, BeatsAnnealingOnANoWaitShop) {
    Scenario shop = test::shapedShop(test::Shape::JobShop, 25, 6);
    for (Job& job : shop.jobs)
        for (Operation& operation : job.operations)
            operation.maxWait = 0;
    const Problem problem = compile(shop);
    Incumbent incumbent(problem);
    const switchyard::Run run{.problem = problem, .incumbent = incumbent, .iterations = 50'000};
    goodStart(run);
    searchRigidBeams(run, RigidShop::of(problem).value(), {});
    EXPECT_LT(incumbent.cost(), 0.97 * annealedCost(shop));
}

} // namespace switchyard
