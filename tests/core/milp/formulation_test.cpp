#include "core/milp/coarsen.hpp"
#include "core/milp/formulation/formulation.hpp"
#include "core/milp/logic/codes.hpp"
#include "core/model/evaluator.hpp"
#include "core/run/random.hpp"
#include "tests/core/milp/milp_support.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard::milp {
namespace {

using test::sampleSolutions;
using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

bool applies(const Problem& problem, const FormulationOptions& options) {
    try {
        requireBuildable(problem, options);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

TEST(Formulation, EveryScheduleIsAPointOfEveryEncodingWithItsCost) {
    int checked = 0;
    for (std::uint64_t seed = 0; seed < test::seedCount(392); ++seed) {
        const bool isPlant = seed / 4 % 2 == 1;
        const Problem problem =
            compile(test::randomScenario(seed, {.tasks = isPlant ? 5 : 6, .plant = isPlant}));
        const std::vector<Solution> solutions = sampleSolutions(problem, 12);
        FormulationOptions options{.routing = static_cast<RoutingEncoding>(seed % 7),
                                   .ordering = static_cast<OrderingEncoding>(seed % 4),
                                   .circuits = seed % 3 == 0,
                                   .cuts = seed % 5 != 0,
                                   .userUnits = seed % 11 < 5};
        if (solutions.empty() || !applies(problem, options))
            continue;
        if (seed % 13 < 7)
            options.cutoff = solutions.front().cost;
        const Formulation formulation = formulate(problem, options);
        for (const Solution& solution : solutions) {
            if (solution.cost > options.cutoff)
                continue;
            const std::vector<double> values = formulation.encode(problem, solution);
            ASSERT_LT(formulation.program.violation(values), 1e-7) << seed;
            ASSERT_NEAR(formulation.program.objective(values), solution.cost, 1e-6) << seed;
            const Decisions decoded = formulation.decode(problem, values).value_or(Decisions());
            if (problem.traits.capacities) // Many orders of taking and giving back have the same times.
                ASSERT_LE(evaluate(problem, decoded).solution.value_or(Solution()).cost, solution.cost + 1e-9)
                    << seed;
            else
                ASSERT_EQ(decoded, solution.decisions) << seed;
            ++checked;
        }
    }
    EXPECT_GT(checked, 500);
}

TEST(Formulation, NoCutRemovesASchedule) {
    std::size_t cutCount = 0;
    for (std::uint64_t seed = 0; seed < test::seedCount(320); ++seed) {
        const bool isPlant = seed % 5 < 2;
        const Problem problem = compile(test::randomScenario(
            seed, {.processors = 2, .tasks = isPlant ? 5 : 6, .rich = seed % 2 == 0, .plant = isPlant}));
        const Formulation formulation =
            formulate(problem, {.ordering = static_cast<OrderingEncoding>(seed % 3)});
        std::vector<Cut> cuts;
        Random random(seed);
        for (int trial = 0; trial < 8; ++trial) {
            std::vector<double> point;
            for (const LinearProgram::Column& column : formulation.program.columns)
                point.push_back(column.lower +
                                random.unit() *
                                    (column.integer ? 1 : trial * 0.02 * (column.upper - column.lower)));
            std::ranges::move(
                separateCuts(formulation.program, formulation.sequencing, point, CutFamilies::all(), 100),
                std::back_inserter(cuts));
        }
        for (const Solution& solution : sampleSolutions(problem, 40)) {
            const std::vector<double> values = formulation.encode(problem, solution);
            for (const Cut& cut : cuts)
                ASSERT_GE(activity(cut.entries, values), cut.lower - 1e-6) << seed;
            cutCount += cuts.size();
        }
    }
    EXPECT_GT(cutCount, 10'000);
}

TEST(Formulation, SubsetCutCountsEachPairOnce) {
    LinearProgram program{.columns = {{0, 9}, {0, 9}, {0, 9}}};
    const Sequencing sequencing{{{{{0, 1, 0}, {1, 2, 0}, {2, 3, 0}}, std::vector<OrderLiteral>(9)}}};
    const std::vector<Cut> cuts =
        separateCuts(program, sequencing, std::vector{0.0, 0.0, 0.0}, {.subsets = true}, 9);
    ASSERT_EQ(cuts.size(), 1);
    EXPECT_EQ(cuts[0].lower, 1 * 2 + 1 * 3 + 2 * 3); // (8.10)
    EXPECT_EQ(activity(cuts[0].entries, std::vector{0.0, 1.0, 3.0}), cuts[0].lower);
}

TEST(Formulation, ReleasePairCutPassesThroughBothEarliestSchedules) {
    LinearProgram program{.columns = {{1, 99}, {2, 99}}};
    const Sequencing sequencing{{{{{0, 4, 0}, {1, 3, 0}}, std::vector<OrderLiteral>(4)}}};
    const std::vector<Cut> cuts =
        separateCuts(program, sequencing, std::vector{1.0, 2.0}, {.releasePairs = true}, 9);
    ASSERT_EQ(cuts.size(), 1);
    EXPECT_EQ(activity(cuts[0].entries, std::vector{1.0, 5.0}), cuts[0].lower);
    EXPECT_EQ(activity(cuts[0].entries, std::vector{5.0, 2.0}), cuts[0].lower);
}

/// Jobs of four operations without processors, each with the given number of routes.
Problem jobsWithRoutes(const std::vector<int>& counts) {
    Scenario scenario;
    for (const int count : counts) {
        Job& job = scenario.jobs.emplace_back(Job{"J" + std::to_string(scenario.jobs.size())});
        for (const char* id : {"0", "1", "2", "3"})
            job.operations.push_back({id, {{{}, 1}}});
        job.routeKind = RouteKind::Alternatives;
        for (const std::vector<int>& order : listOrders(4))
            if (std::ssize(job.routes) < count)
                job.routes.push_back({std::to_string(order[0]), std::to_string(order[1]),
                                      std::to_string(order[2]), std::to_string(order[3])});
    }
    return compile(scenario);
}

double binariesOf(const Problem& problem, RoutingEncoding routing) {
    const double count = formulate(problem, {.routing = routing}).size().binaries;
    EXPECT_EQ(predictSize(problem, {.routing = routing}).binaries, count);
    return count;
}

TEST(Formulation, HasTheBinariesOfExample9_1) {
    const Problem problem = jobsWithRoutes({5, 5, 5});
    EXPECT_EQ(binariesOf(problem, RoutingEncoding::Plain), 15);
    EXPECT_EQ(binariesOf(problem, RoutingEncoding::R1QM), 9);
    EXPECT_EQ(binariesOf(problem, RoutingEncoding::R2QM), 7);
    EXPECT_EQ(binariesOf(problem, RoutingEncoding::R3), 36);
}

TEST(Formulation, BinariesObeyPropositions5_2And5_3) {
    Random random(3);
    for (int trial = 0; trial < 20; ++trial) {
        std::vector<int> counts(random.between(1, 3));
        std::ranges::generate(counts, [&] { return random.between(1, 9); });
        const Problem problem = jobsWithRoutes(counts);
        const double first = binariesOf(problem, RoutingEncoding::R1);
        const double second = binariesOf(problem, RoutingEncoding::R2);
        EXPECT_GE(first - second, 0);
        EXPECT_LE(first - second, std::ssize(counts) - 1);
        EXPECT_LE(first, binariesOf(problem, RoutingEncoding::R3));
    }
}

TEST(Formulation, OrderingEncodingsHaveTheirSizes) {
    const Problem problem = compile(test::seededJobShop(5, 1));
    const auto size = [&](OrderingEncoding ordering, bool circuits = false) {
        return formulate(problem, {.ordering = ordering, .circuits = circuits}).size();
    };
    EXPECT_EQ(size(OrderingEncoding::Plain).binaries, 20);
    EXPECT_EQ(size(OrderingEncoding::O1).binaries, 10);
    EXPECT_EQ(size(OrderingEncoding::O2).binaries, 7);
    EXPECT_EQ(size(OrderingEncoding::O1, true).rows - size(OrderingEncoding::O1).rows, 5 * 4 * 3 / 3);
    EXPECT_LT(size(OrderingEncoding::O2QM).rows, size(OrderingEncoding::O2).rows / 2);
}

TEST(Formulation, RefusesEncodingsThatDoNotApplyOrExplode) {
    const auto building = [](const Scenario& scenario, RoutingEncoding routing) {
        return [=] { formulate(compile(scenario), {.routing = routing}); };
    };
    EXPECT_THAT(building(test::loadCase("shop-graph"), RoutingEncoding::R3),
                ThrowsMessage<InputError>(AllOf(HasSubstr("R3 does not apply"), HasSubstr("job J1"))));
    EXPECT_THAT(building(test::anyOrderJob(10), RoutingEncoding::R1),
                ThrowsMessage<ModelTooLarge>(HasSubstr("about 22 binaries, 36288")));
    EXPECT_THAT(building(test::anyOrderJob(7), RoutingEncoding::R3QM),
                ThrowsMessage<ModelTooLarge>(HasSubstr("5040 codes")));
}

TEST(Formulation, CoarseTimesGiveALowerBound) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        const Problem problem = compile(test::randomScenario(seed, {.tasks = 5, .plant = seed % 2 == 0}));
        const Problem coarse = coarsened(problem, 3);
        for (const Solution& solution : sampleSolutions(problem, 10)) {
            const std::optional<Solution> image = evaluate(coarse, solution.decisions).solution;
            ASSERT_TRUE(image) << seed;
            ASSERT_LE(image->cost, solution.cost + 1e-9) << seed;
        }
    }
}

} // namespace
} // namespace switchyard::milp
