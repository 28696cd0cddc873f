#include "core/solve/solve.hpp"
#include "tests/support/shaped_shops.hpp"

#include <gtest/gtest.h>

namespace switchyard {
namespace {

using test::Shape;

struct QualityCase {
    const char* algorithm;
    Shape shape;
    int jobs;
    int size;
    std::optional<Term> term;
    std::int64_t iterations;
    /// A little above the mean of the three seeds as the search stands, and well below what it starts from.
    double most;
    bool hasLink = false;
};

} // namespace

TEST(Quality, NoSearchGetsMarkedlyWorse) {
    constexpr int seeds = 3;
    for (const QualityCase& it : std::initializer_list<QualityCase>{
             {"tabu", Shape::JobShop, 15, 10, {}, 10'000, 1040},
             {"annealing", Shape::JobShop, 12, 8, Term::Completion, 30'000, 8100},
             {"annealing", Shape::BlockingLine, 10, 5, {}, 1000, 810},
             {"annealing", Shape::Factory, 12, 4, {}, 5000, 1900},
             {"auto", Shape::JobShop, 15, 10, {}, 10'000, 1040, true},
             {"auto", Shape::JobShop, 12, 8, Term::Completion, 100'000, 8000},
             {"auto", Shape::FlowLine, 30, 10, {}, 3000, 2018},
             {"auto", Shape::FlowLine, 30, 10, Term::Completion, 500, 38300},
             {"auto", Shape::BlockingLine, 30, 10, {}, 3000, 2305},
             {"auto", Shape::NoWaitLine, 30, 10, {}, 500, 2690},
             {"auto", Shape::Machines, 50, 4, {}, 300, 290},
             {"auto", Shape::Project, 50, 4, {}, 1000, 108},
             {"auto", Shape::Factory, 25, 5, {}, 30'000, 1600},
         }) {
        Scenario scenario = test::shapedShop(it.shape, it.jobs, it.size);
        if (it.term)
            scenario.objective = {{*it.term, 1}};
        if (it.hasLink)
            scenario.links = {{{"J0", "1"}, {"J1", "5"}}};
        double sum = 0;
        for (int seed = 1; seed <= seeds; ++seed)
            sum += solve(scenario, {.algorithm = it.algorithm,
                                    .timeLimit = 600,
                                    .iterations = it.iterations,
                                    .threads = 1,
                                    .seed = static_cast<std::uint64_t>(seed)})
                       .objective.value();
        EXPECT_LE(sum / seeds, it.most)
            << it.algorithm << " on shape " << static_cast<int>(it.shape) << " of " << it.jobs
            << " jobs, against greedy's " << solve(scenario, {.algorithm = "greedy"}).objective.value();
    }
}

TEST(Quality, EveryShapeTakesEveryFeatureAndThePast) {
    int improved = 0;
    for (int seed = 0; seed < 210; ++seed) {
        const auto shape = static_cast<Shape>(seed % 7);
        Scenario varied =
            test::shapedShop(shape, shape == Shape::Machines || shape == Shape::Project ? 45 : 12, 4, seed);
        test::addVariety(varied, seed);
        const auto scenario = std::make_shared<const Scenario>(varied);
        const Schedule plan = solve(scenario, {.algorithm = "edd"});
        if (!plan.objective)
            continue;
        CompileOptions conditions;
        if (seed % 3 == 0) {
            conditions.now = plan.operations[plan.operations.size() / 5].start;
            std::ranges::copy_if(plan.operations, std::back_inserter(conditions.pins),
                                 [&](const ScheduledOperation& it) { return it.start < conditions.now; });
        }
        const std::int64_t iterations = shape == Shape::Machines ? 20 : 150;
        const Schedule better = solve(
            scenario, {.timeLimit = 600, .iterations = iterations, .threads = 1, .start = plan}, conditions);
        ASSERT_LE(better.objective.value(), *plan.objective + 1e-6) << "seed " << seed;
        improved += *better.objective < *plan.objective ? 1 : 0;
    }
    EXPECT_GT(improved, 140);
}

} // namespace switchyard
