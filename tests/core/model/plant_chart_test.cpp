#include "core/model/closed_spans.hpp"
#include "core/model/date_axis.hpp"
#include "core/model/folded_time.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shift_shop.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

#include <bit>

namespace switchyard::test {
namespace {

using testing::ElementsAre;

GanttData chartOf(Scenario scenario) {
    return {roundRobinTimetable(std::move(scenario)), GanttRows::ByProcessor};
}

std::vector<std::string> labelsOf(const std::vector<DateAxis::Mark>& marks) {
    std::vector<std::string> labels;
    labels.reserve(marks.size());
    for (const DateAxis::Mark& mark : marks)
        labels.push_back(mark.label);
    return labels;
}

TEST(PlantChart, UtilizationCountsOpenTimeAndUnits) {
    EXPECT_THAT(chartOf(shiftShop()).figures.utilization,
                ElementsAre(12 / 14.0, 7 / 14.0, 4 / 14.0, 23 / 28.0));
    Scenario broken = shiftShop();
    broken.processors[shift_shop::Saw].unavailable = {{15, 34}};
    EXPECT_EQ(chartOf(broken).figures.utilization[shift_shop::Saw], 4 / 11.0);
}

TEST(PlantChart, ACrewWithoutACalendarIsAtHandWheneverAMachineIsOpen) {
    Scenario plant = shiftShop();
    plant.processors[shift_shop::Crew].calendar.reset();
    EXPECT_EQ(chartOf(plant).figures.utilization[shift_shop::Crew], 23 / 28.0);
    plant.calendars.push_back({.id = "long", .period = 168, .open = {{8, 18}}});
    plant.processors[shift_shop::Saw].calendar = "long";
    EXPECT_EQ(chartOf(plant).figures.utilization[shift_shop::Crew], 23 / 32.0);
}

TEST(PlantChart, HasPausesAndClosedTimeAnywhereInTheFuture) {
    const GanttData data = chartOf(shiftShop());
    EXPECT_TRUE(data.features.pauses);
    EXPECT_THAT(pausesOf(*data.timetable, shift_shop::ATurn, data.extent, 9), ElementsAre(TimeRange{16, 32}));
    EXPECT_THAT(pausesOf(*data.timetable, shift_shop::BMill, data.extent, 9), testing::IsEmpty());
    constexpr double monday = 168e8;
    EXPECT_THAT(closedSpans(data.problem(), shift_shop::Mill, {monday + 1.5, monday + 33}, 9),
                ElementsAre(TimeRange{monday + 1.5, monday + 8}, TimeRange{monday + 16, monday + 32}));
    EXPECT_EQ(closedSpans(data.problem(), shift_shop::Mill, {0, monday}, 9).size(), 9U);
    EXPECT_DOUBLE_EQ(closedShare(data.problem(), shift_shop::Mill, {0, monday}), 128 / 168.0);
}

TEST(PlantChart, SetupsLieInOpenTimeAndFollowTheInitialFamily) {
    Scenario scenario = shiftShop();
    Processor& mill = scenario.processors[shift_shop::Mill];
    mill.initialFamily = "cold";
    mill.setup = {{"cold", {{"b", 1}}}, {"b", {{"a", 3}}}};
    scenario.jobs[0].operations[1].family = "a";
    scenario.jobs[1].operations[0].family = "b";
    const GanttData data = chartOf(scenario);
    EXPECT_EQ(data.barOf(shift_shop::BMill)->setupFrom, 8);
    EXPECT_EQ(data.barOf(shift_shop::BMill)->start, 9);
    EXPECT_EQ(data.barOf(shift_shop::AMill)->setupFrom, 15) << "an hour on Monday, and two on Tuesday";
    EXPECT_EQ(data.barOf(shift_shop::AMill)->setup, 3);
}

TEST(PlantChart, ManyUnitsGetALoadProfile) {
    Scenario scenario = shiftShop();
    scenario.processors[shift_shop::Crew].capacity = 20;
    scenario.jobs[2].operations[0].demand.on["Crew"] = 5;
    const GanttData data = chartOf(scenario);
    const GanttRow& crew = data.rows[shift_shop::Crew];
    ASSERT_TRUE(crew.showsLoad());
    EXPECT_THAT(
        (std::array{crew.loadAt(7), crew.loadAt(8), crew.loadAt(11), crew.loadAt(12), crew.loadAt(38)}),
        ElementsAre(0, 7, 6, 1, 0));
}

TEST(PlantChart, EachBarHasALaneForEachUnitAndSharesNone) {
    int sideBySide = 0;
    for (int seed = 0; seed < 300; ++seed) {
        const auto problem = std::make_shared<const Problem>(
            compile(randomScenario(seed, {.jobs = 5, .tasks = 12, .plant = true})));
        const Schedule schedule =
            solveProblem(*problem, {.algorithm = "fifo", .iterations = 1, .threads = 1});
        if (schedule.operations.empty())
            continue;
        const GanttData data(std::make_shared<Timetable>(timetableOf(problem, schedule)),
                             GanttRows::ByProcessor);
        for (int row = 0; row < problem->processorCount(); ++row)
            for (const GanttBar& bar : data.rows[row].bars) {
                const int mode = data.timetable->solution.decisions.modes[bar.task];
                ASSERT_EQ(std::popcount(bar.lanes), problem->findUse(mode, row)->units) << "seed " << seed;
                ASSERT_EQ(data.rows[row].findBar(bar.task, bar.start), &bar) << "seed " << seed;
                for (const GanttBar& other : data.rows[row].bars)
                    if (&other != &bar &&
                        std::max(bar.start, other.start) < std::min(bar.leave, other.leave)) {
                        EXPECT_EQ(bar.lanes & other.lanes, 0) << "seed " << seed;
                        ++sideBySide;
                    }
            }
    }
    EXPECT_GT(sideBySide, 50);
}

TEST(FoldedTime, SqueezesNightsAndCanBeUndone) {
    const FoldedTime folds = foldClosedTime(chartOf(shiftShop()));
    EXPECT_DOUBLE_EQ(folds.positionsOf({8, 16}).length(), 8);
    EXPECT_LT(folds.positionsOf({16, 32}).length(), 0.5);
    EXPECT_TRUE(folds.hides(24));
    EXPECT_FALSE(folds.hides(32));
    for (int time = -5; time < 60; ++time)
        EXPECT_NEAR(folds.timeAt(folds.positionOf(time)), time, 1e-9);
    EXPECT_TRUE(foldClosedTime(chartOf(twoJobShop())).isEmpty());
}

TEST(FoldedTime, LeavesTheTimeInWhichSomethingWorks) {
    Scenario scenario = shiftShop();
    scenario.processors.push_back({"Oven"});
    scenario.jobs.push_back({.id = "D", .operations = {{"bake", {{{"Oven"}, 2}}}}, .release = 20});
    EXPECT_FALSE(foldClosedTime(chartOf(scenario)).hides(24));

    scenario.jobs.pop_back();
    scenario.calendars.push_back({.id = "evenings", .period = 24, .open = {{16, 22}}});
    scenario.processors.back().calendar = "evenings";
    const FoldedTime folds = foldClosedTime(chartOf(scenario));
    EXPECT_FALSE(folds.hides(20));
    EXPECT_TRUE(folds.hides(24));
}

TEST(DateAxis, MarksRoundHoursDaysMondaysAndMonths) {
    const TimeDisplay display("h", DateTime::fromIso("2027-03-03T07:30"));
    const auto axis = [&](double to, double step) {
        return dateAxis(display, {0, to}, step).value_or(DateAxis());
    };
    EXPECT_THAT(labelsOf(axis(20, 5).fine), ElementsAre("06:00", "12:00", "18:00", "00:00"));
    EXPECT_EQ(axis(20, 5).fine.at(1).span.from, 4.5);
    EXPECT_THAT(labelsOf(axis(20, 5).coarse), ElementsAre("Wed 3 Mar", "Thu 4 Mar"));
    EXPECT_THAT(labelsOf(axis(50, 20).fine), ElementsAre("Wed 3", "Thu 4", "Fri 5"));
    EXPECT_THAT(labelsOf(axis(300, 100).fine), ElementsAre("1 Mar", "8 Mar", "15 Mar"));
    EXPECT_THAT(labelsOf(axis(2000, 500).fine), ElementsAre("Mar", "Apr", "May"));
    EXPECT_THAT(labelsOf(axis(80'000, 30'000).fine), ElementsAre("2025", "2030", "2035"));
    EXPECT_FALSE(dateAxis(TimeDisplay("h"), {0, 20}, 5));
}

TEST(DateAxis, RoundsToTimesThatTheUnitCanExpress) {
    const std::optional<DateTime> start = DateTime::fromIso("2027-03-03T07:30");
    EXPECT_EQ(nearestRoundTime(TimeDisplay("h", start), 2.3, 0.1), 2.25);
    EXPECT_EQ(nearestRoundTime(TimeDisplay("min", start), 140, 40), 150);
    EXPECT_EQ(nearestRoundTime(TimeDisplay(), 23, 4), 25);
}

} // namespace
} // namespace switchyard::test
