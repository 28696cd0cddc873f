#include "core/control/simulation.hpp"
#include "core/cycle/shortest_period.hpp"
#include "core/edit/adoption.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/model/periodic.hpp"
#include "core/model/system/bottleneck.hpp"
#include "core/model/system/stability.hpp"
#include "core/solve/latest_timing.hpp"
#include "core/study/schedule_difference.hpp"
#include "core/study/span_curve.hpp"
#include "core/study/stability_report.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

#include <algorithm>

namespace switchyard {
namespace {

const SolveOptions quickPatternSearch{.algorithm = "annealing", .iterations = 40, .threads = 1};

/// Calls `visit(scenario, pattern)` for seeded scenarios of all features, and returns how many had a pattern.
template <class Visit>
int forSeededPatterns(Visit visit) {
    int count = 0;
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        const auto scenario =
            std::make_shared<const Scenario>(test::randomScenario(seed, {.plant = seed % 2 == 1}));
        const Schedule pattern = shortestPeriod(scenario, 1 + static_cast<int>(seed % 3), quickPatternSearch);
        if (pattern.period > Decimal(0)) {
            visit(scenario, pattern);
            ++count;
        }
    }
    return count;
}

TEST(PatternAnalysis, KeepsThePatternsTimesAndFindsWhatLimitsItsPeriod) {
    int explained = 0;
    const int count =
        forSeededPatterns([&](const std::shared_ptr<const Scenario>& scenario, const Schedule& pattern) {
            const auto analysis = std::make_shared<const CycleAnalysis>(timetableFor(scenario, pattern), 0);
            ASSERT_EQ(usualPeriod(*analysis), pattern.period);
            const DelayNetwork network(analysis, pattern.period);
            EXPECT_EQ(network.cycleTimes().starts, cycleTimesOf(analysis->scheduled).starts);
            const Bottleneck bottleneck = bottleneckOf(network);
            const double spare = pattern.period->toDouble() - bottleneck.time / bottleneck.cycles;
            EXPECT_GT(spare, -1e-9);
            explained += spare < 1e-6 ? 1 : 0;
        });
    EXPECT_GT(count, 60);
    // Rules of order, and values of other cycles, may ask for more than one cycle's circuits do.
    EXPECT_GT(explained, 0.85 * count);
}

TEST(Adoption, MakesThePatternAScheduleOfTheScenarioItself) {
    forSeededPatterns([](const std::shared_ptr<const Scenario>& scenario, const Schedule& pattern) {
        Scenario adopted = *scenario;
        adoptPattern(adopted, pattern);
        EXPECT_TRUE(hasAdopted(adopted, pattern));
        Schedule schedule = adoptedPattern(scenario, pattern, adopted);
        EXPECT_EQ(check(adopted, schedule).fault, std::nullopt);
        schedule.period.reset();
        schedule.span.reset();
        schedule.objective.reset();
        schedule.bound.reset();
        schedule.status = Status::Feasible;
        EXPECT_EQ(check(atPeriod(adopted, adopted.cycles.period), schedule).fault, std::nullopt);
    });
}

TEST(Adoption, MovesDelayCostsWithTheTimetableAndLetsControlRunIt) {
    Scenario shop = test::twoJobShop();
    Operation& last = shop.jobs[0].operations[1];
    last.earliestStart = 1;
    last.costs = {{.after = 2, .rate = 1}};
    const auto scenario = std::make_shared<const Scenario>(shop);
    const Schedule pattern = shortestPeriod(scenario, 2, quickPatternSearch);
    EXPECT_FALSE(hasAdopted(shop, pattern));
    adoptPattern(shop, pattern);
    EXPECT_EQ(shop.cycles.period, pattern.period);
    EXPECT_GT(shop.cycles.count, 3);
    EXPECT_EQ(last.costs[0].after, PerCycle(last.earliestStart.value_or(0).at(0) + 1));

    const Schedule timetable = adoptedPattern(scenario, pattern, shop);
    const Schedule carriedOut = simulate(std::make_shared<const Scenario>(shop),
                                         {.solve = {.iterations = 0, .threads = 1, .start = timetable}}, {});
    EXPECT_THAT(carriedOut.operations, testing::UnorderedElementsAreArray(timetable.operations));
    EXPECT_THROW(adoptPattern(shop, carriedOut), InputError);
}

TEST(SpanCurve, FallsToTheBusiestProcessorsLoad) {
    EXPECT_EQ(spansUpTo(4), (std::vector{1, 2, 3, 4}));
    EXPECT_THAT(spansUpTo(1000),
                testing::AllOf(testing::SizeIs(12), testing::Contains(2), testing::Contains(1000)));
    const auto scenario = std::make_shared<const Scenario>(test::twoJobShop());
    std::vector<Schedule> schedules;
    const auto keep = [&](const Schedule& schedule) { schedules.push_back(schedule); };
    keep(periodsBySpan(scenario, spansUpTo(3), {.threads = 1}, keep));
    ASSERT_EQ(schedules.size(), 3U);
    const Plot plot =
        spanPlot(*scenario, std::vector<SpanResult>{{&schedules[2]}, {&schedules[0]}, {&schedules[1]}});
    ASSERT_EQ(plot.series.size(), 1U) << "all are proved";
    std::vector<double> periods;
    for (const Plot::Point& point : plot.series[0].points)
        periods.push_back(point.y);
    EXPECT_EQ(periods, (std::vector<double>{7, 6, 6}));
}

TEST(PatternExports, CountFromThePatternsOwnPeriod) {
    Scenario shop = test::twoJobShop();
    shop.cycles = {.count = 2, .period = 100};
    const auto scenario = std::make_shared<const Scenario>(shop);
    const Schedule pattern = shortestPeriod(scenario, 1, {.threads = 1});
    const ScheduleTables tables = tablesOf(shop, pattern);
    EXPECT_THAT(tables.summary.rows, testing::Contains(std::vector<TableCell>{"Period", Decimal(7)}));
    EXPECT_EQ(tables.jobs.rows.back()[2], TableCell(Decimal(7))) << "the release of the second cycle";

    const Schedule plain = test::roundRobinSchedule(shop);
    const Table compared = differenceTable({"A", plain, *timetableFor(scenario, plain)},
                                           {"B", pattern, *timetableFor(scenario, pattern)});
    EXPECT_THAT(compared.rows, testing::Contains(std::vector<TableCell>{"Period", {}, Decimal(7), {}, {}}));
    EXPECT_THAT(compared.rows,
                testing::Contains(std::vector<TableCell>{"Objective", Decimal(109), {}, {}, {}}));
    EXPECT_THROW(withLatestTiming(scenario, pattern), InputError);
}

TEST(TimeClasses, HaveRoundLimitsAndKeepZeroApart) {
    const TimeClasses classes(
        std::vector<double>{0, 1e-6, 0.7, 3, 4, 18, 400, std::numeric_limits<double>::infinity()});
    EXPECT_EQ(classes.label(classes.classOf(1e-6)), "0");
    EXPECT_EQ(classes.label(classes.classOf(4)), "≤ 5");
    EXPECT_EQ(classes.label(classes.classOf(20)), "≤ 20");
    EXPECT_EQ(classes.classOf(std::numeric_limits<double>::infinity()), classes.count() - 1);
}

} // namespace
} // namespace switchyard
