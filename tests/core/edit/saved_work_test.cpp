#include "core/edit/meaning.hpp"
#include "core/edit/saved_work.hpp"
#include "core/io/scenario_json.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

/// A run of an earlier scenario, and a current one with a pin and a disturbance.
SavedWork workWithTwoRuns() {
    Scenario now = twoJobShop();
    now.jobs[0].release = 2;
    now.notes.view = R"({"zoom":2})";
    const auto scenario = std::make_shared<const Scenario>(now);
    const auto schedule = std::make_shared<const Schedule>(roundRobinSchedule(now));
    return {.scenario = scenario,
            .runs = {{"old \"run\"",
                      std::make_shared<Scenario>(twoJobShop()),
                      {},
                      std::make_shared<Schedule>(roundRobinSchedule(twoJobShop()))},
                     {"new",
                      scenario,
                      {.disturbances = {{"J1", 0, "a", 1}}, .pins = {schedule->operations[0]}},
                      schedule}},
            .currentRun = 1,
            .pins = {schedule->operations[1]}};
}

TEST(SavedWork, ComesBackWhole) {
    const SavedWork work = workWithTwoRuns();
    std::vector<std::string> remarks;
    const SavedWork back = unpackWork(parseScenario(writeWork(work)), remarks);
    EXPECT_THAT(remarks, testing::IsEmpty());
    EXPECT_EQ(meaningOf(*back.scenario), meaningOf(*work.scenario));
    EXPECT_THAT(back.scenario->notes.view, testing::MatchesRegex(R"(\{"zoom": ?2\})"));
    EXPECT_EQ(back.pins, work.pins);
    EXPECT_EQ(back.currentRun, 1);
    ASSERT_EQ(back.runs.size(), 2U);
    EXPECT_EQ(back.runs[0].label, work.runs[0].label);
    EXPECT_EQ(*back.runs[0].scenario, twoJobShop());
    EXPECT_EQ(back.runs[1].scenario, back.scenario);
    EXPECT_EQ(*back.runs[1].schedule, *work.runs[1].schedule);
    EXPECT_EQ(back.runs[1].conditions.pins, work.runs[1].conditions.pins);
    EXPECT_EQ(back.runs[1].conditions.disturbances, work.runs[1].conditions.disturbances);
}

TEST(SavedWork, KeepsAReplanning) {
    SavedWork work = workWithTwoRuns();
    work.now = Decimal::parse("2.5");
    work.overruns = {{"J2", 0, "a", 2}};
    work.runs[1].conditions.now = 2;
    work.runs[1].replans = 0;
    work.runs[1].isJustInTime = true;
    std::vector<std::string> remarks;
    const SavedWork back = unpackWork(parseScenario(writeWork(work)), remarks);
    EXPECT_EQ(back.now, work.now);
    EXPECT_EQ(back.overruns, work.overruns);
    ASSERT_EQ(back.runs.size(), 2U);
    for (const int run : {0, 1}) {
        EXPECT_EQ(back.runs[run].conditions.now, work.runs[run].conditions.now);
        EXPECT_EQ(back.runs[run].replans, work.runs[run].replans);
        EXPECT_EQ(back.runs[run].isJustInTime, work.runs[run].isJustInTime);
    }
}

TEST(SavedWork, WithoutRunsIsAPlainScenario) {
    EXPECT_EQ(writeWork({std::make_shared<Scenario>(twoJobShop())}), writeScenario(twoJobShop()));
}

TEST(SavedWork, RunsLoseAScenarioThatAnotherProgramChanged) {
    Scenario edited = parseScenario(writeWork(workWithTwoRuns()));
    std::vector<std::string> remarks;
    edited.jobs[0].notes.description = "harmless";
    EXPECT_TRUE(unpackWork(edited, remarks).runs.at(1).scenario);
    edited.jobs[0].release = 1;
    EXPECT_FALSE(unpackWork(edited, remarks).runs.at(1).scenario);
}

TEST(SavedWork, UnreadableRunsAreReportedAndKept) {
    Scenario scenario = twoJobShop();
    scenario.notes.view = R"({"workbench":{"runs":3}})";
    std::vector<std::string> remarks;
    EXPECT_EQ(*unpackWork(scenario, remarks).scenario, scenario);
    EXPECT_THAT(remarks, testing::ElementsAre(testing::HasSubstr("cannot be read")));
    const std::string saved =
        writeWork({.scenario = std::make_shared<Scenario>(scenario), .pins = {{"J1", 0, "a"}}});
    EXPECT_EQ(unpackWork(parseScenario(saved), remarks).scenario->notes.view,
              R"({"unread_workbench":{"runs":3}})");
}

} // namespace
} // namespace switchyard::test
