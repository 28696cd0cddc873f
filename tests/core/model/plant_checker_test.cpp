#include "core/io/files.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/checking/work_clock.hpp"
#include "tests/support/cases.hpp"

#include <gmock/gmock.h>

#include <random>

namespace switchyard {

/// A valid schedule of a plant with every feature.
class CheckingAPlant : public testing::Test {
protected:
    enum Row { Prepare, TurnShaft, Harden, TurnBush, Anneal };

    std::string fault() {
        schedule.objective.reset();
        return check(scenario, schedule).fault.value_or("none");
    }
    void expectFault(const std::string& text) { EXPECT_THAT(fault(), testing::HasSubstr(text)); }
    void place(Row row, const char* start, const char* end) {
        schedule.operations[row].start = Decimal::parse(start);
        schedule.operations[row].end = Decimal::parse(end);
    }
    Operation& operation(int job, int index) { return scenario.jobs[job].operations[index]; }

    Scenario scenario = parseFile(test::sourcePath("tests/compatibility/version-2.smpl.json"), parseScenario);
    Schedule schedule =
        parseFile(test::sourcePath("tests/compatibility/version-2.schedule.json"), parseSchedule);
};

TEST_F(CheckingAPlant, RejectsWorkInClosedTime) {
    place(TurnBush, "57.5", "59.5");
    expectFault("Bush/turn in cycle 0: it runs into closed time, but is not pausable");
    place(TurnBush, "58", "60");
    expectFault("it starts at 58, in closed time");
}

TEST_F(CheckingAPlant, APausableOperationEndsAsSoonAsItsWorkIsDone) {
    place(TurnShaft, "6.5", "55");
    expectFault("it works for 9 of open time, but must work for 10");
    operation(0, 0).modes[0].duration = 8;
    place(TurnShaft, "6.5", "54");
    expectFault("it ends at 54, but its work is done before");
}

TEST_F(CheckingAPlant, AnOperationWithoutDurationMayStandInClosedTime) {
    operation(1, 0).modes[0] = {.on = {"Lathe"}, .demand = UnitDemand()};
    scenario.processors[0].initialFamily.reset();
    place(Prepare, "0", "0");
    EXPECT_EQ(fault(), "none");
}

TEST_F(CheckingAPlant, SetupsCountOnlyOpenTime) {
    scenario.processors[0].setup["steel"]["brass"] = Decimal::parse("2.25");
    expectFault("Lathe is not free of Shaft/turn in cycle 0 until 58.75");
    scenario.processors[0].setup["brass"]["steel"] = 1;
    expectFault("the setup of Lathe from 'brass' lasts until 7");
}

TEST_F(CheckingAPlant, OnlyTheNeighbourCountsIfTheProcessorSaysSo) {
    scenario.processors[0].setup["brass"]["brass"] = 100;
    EXPECT_EQ(fault(), "none");
    scenario.processors[0].setupBetweenNeighbours = false;
    expectFault("Bush/turn in cycle 0: it starts at 58.5, but the setup of Lathe from 'brass'");
}

TEST_F(CheckingAPlant, RejectsTooLongAWait) {
    place(Anneal, "62", "63");
    EXPECT_EQ(fault(), "none");
    place(Anneal, "62.25", "63.25");
    expectFault("it waits 1.75 after Bush/turn in cycle 0, but may wait at most 1.5");
}

TEST_F(CheckingAPlant, UnitsAreHeldUntilTheyHaveCleared) {
    operation(1, 0).clear = Decimal::parse("5.5");
    EXPECT_EQ(fault(), "none");
    operation(1, 0).clear = 6;
    expectFault("takes 2 of the 3 units of Crew, but others still hold 3");
    operation(1, 0).demand.each = 1;
    EXPECT_EQ(fault(), "none");
}

TEST_F(CheckingAPlant, AnInstanceDoesNotCompeteWithItself) {
    operation(1, 1).clear = 10;
    operation(1, 2).modes[0].demand = UnitDemand{.on = {{"Crew", 3}}};
    EXPECT_EQ(fault(), "none");
}

TEST(CheckingCapacity, TiesGoByTheOrderOfTheList) {
    const Scenario scenario = parseScenario(R"({"format": "switchyard-scenario", "version": 2,
        "processors": [{"id": "Room", "capacity": 2}], "jobs": [
          {"id": "A", "operations": [{"id": "1", "on": "Room", "duration": 1, "demand": 2, "blocking": true}, {"id": "2"}]},
          {"id": "B", "operations": [{"id": "1", "on": "Room", "duration": 1}]}]})");
    Schedule schedule{.status = Status::Feasible,
                      .operations = {{"A", 0, "1", 0, 0, 1}, {"A", 0, "2", 0, 3, 3}, {"B", 0, "1", 0, 3, 4}}};
    EXPECT_EQ(check(scenario, schedule).fault, std::nullopt);
    std::swap(schedule.operations[1], schedule.operations[2]);
    EXPECT_THAT(check(scenario, schedule).fault.value_or(""), testing::HasSubstr("others still hold 2"));
}

TEST(WorkClock, AgreesWithCountingEachUnitOfTime) {
    std::mt19937 random(1);
    const auto upTo = [&](int most) { return static_cast<int>(random() % (most + 1)); };
    const auto windowsUpTo = [&](int most) {
        std::vector<Interval> windows(upTo(3));
        for (Interval& window : windows) {
            const int from = upTo(most);
            window = {from, std::min(most, from + upTo(9))};
        }
        return windows;
    };
    const auto holds = [](const std::vector<Interval>& windows, int time) {
        return std::ranges::any_of(windows,
                                   [&](const Interval& it) { return it.from <= time && time < it.to; });
    };
    for (int trial = 0; trial < 300; ++trial) {
        const int from = upTo(60) - 20, to = from + upTo(200);
        std::vector<bool> isOpen(to - from, true);
        Scenario scenario;
        for (const char* id : {"a", "b"}) {
            const int period = upTo(9), origin = upTo(20) - 10;
            const Calendar calendar{id,
                                    period > 0 ? std::optional<Decimal>(period) : std::nullopt,
                                    origin,
                                    windowsUpTo(period),
                                    windowsUpTo(200),
                                    windowsUpTo(200)};
            for (int time = from; time < to; ++time) {
                const bool isUsual =
                    period == 0 || holds(calendar.open, (time - origin + 100 * period) % period);
                if (!(isUsual || holds(calendar.extra, time)) || holds(calendar.closed, time))
                    isOpen[time - from] = false;
            }
            scenario.calendars.push_back(calendar);
            scenario.processors.push_back({.id = id, .calendar = id});
        }
        ASSERT_EQ(WorkClock(scenario).openTime(std::array{0, 1}, from, to),
                  std::count(isOpen.begin(), isOpen.end(), true))
            << trial;
    }
}

// Period by period, this would take hours.
TEST(WorkClock, SkipsWholePeriods) {
    const Scenario scenario{.processors = {{.id = "A", .calendar = "2"}, {.id = "B", .calendar = "3"}},
                            .calendars = {{.id = "2", .period = 2, .open = {{0, 1}}},
                                          {.id = "3", .period = 3, .open = {{0, 2}}, .closed = {{0, 6}}}}};
    EXPECT_EQ(WorkClock(scenario).openTime(std::array{0, 1}, 0, std::int64_t{600'000'000'000}),
              std::int64_t{199'999'999'998});
}

} // namespace switchyard
