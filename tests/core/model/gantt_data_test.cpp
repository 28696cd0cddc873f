#include "core/model/gantt_data.hpp"
#include "core/model/time_format.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

TEST(GanttData, HasSetupsBlockingClearingAndDowntime) {
    Scenario scenario = twoJobShop();
    scenario.jobs[0].operations[0].family = "red";
    Operation& second = scenario.jobs[1].operations[0];
    second.family = "blue";
    second.blocking = true;
    second.clear = 2;
    scenario.processors[0].setup["red"]["blue"] = 1;
    scenario.processors[1].unavailable = {{5, 8}};
    const GanttData data(roundRobinTimetable(scenario), GanttRows::ByProcessor);
    EXPECT_THAT(*data.barOf(2), testing::FieldsAre(3, 4, 5, 8, 10, 2, 1, 1, 1));
    EXPECT_THAT(data.rows[1].downtime, testing::ElementsAre(TimeRange{5, 8}));
    EXPECT_EQ(data.extent, (TimeRange{0, 12}));
}

TEST(GanttData, ShowsReleasesDueTimesAndLatenessByJob) {
    Scenario scenario = twoJobShop();
    scenario.jobs[1].release = 1;
    scenario.jobs[1].due = 7;
    const GanttData data(roundRobinTimetable(scenario), GanttRows::ByJob);
    EXPECT_THAT(data.rows[1].marks, testing::ElementsAre(testing::FieldsAre(GanttMark::Kind::Release, 1, 1),
                                                         testing::FieldsAre(GanttMark::Kind::Due, 7, 1)));
    EXPECT_THAT(data.rows[1].lateness, testing::ElementsAre(TimeRange{7, 9}));
    EXPECT_THAT(data.figures, testing::FieldsAre(9, 6.5, 2, 1, 1, std::vector{4 / 9.0, 6 / 9.0, 0.0}));
}

TEST(TimeFormat, ShowsClockUnitsAsAClock) {
    EXPECT_EQ(formatTime(425, "hh:mm"), "07:05");
    EXPECT_EQ(formatTime(425.5, "hh:mm"), "07:05:30");
    EXPECT_EQ(formatTime(3600, "hh:mm:ss"), "01:00:00");
    EXPECT_EQ(formatTime(425.5, "min"), "425.5");
    EXPECT_EQ(formatDuration(3, "hh:mm"), "3 min");
    EXPECT_EQ(roundStep(11, "hh:mm"), 15);
    EXPECT_EQ(roundStep(11, "min"), 20);
}

} // namespace
} // namespace switchyard::test
