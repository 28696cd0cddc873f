#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

ProgramResult runOnFault(const std::string& command, const std::string& file,
                         std::vector<std::string> options = {}) {
    options.insert(options.begin(), {command, sourcePath("tests/faults/" + file)});
    return runProgram(options);
}

TEST(Causes, InfeasibleComesWithTheLimitsThatClash) {
    const ProgramResult result = runOnFault("solve", "two-deadlines-clash.smpl.json");
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.err, HasSubstr("the deadline of A at 6; the deadline of B at 7\n"));
    EXPECT_EQ(parseSchedule(result.out).status, Status::Infeasible);
}

TEST(Causes, ALinkThatCannotBindGetsANote) {
    const ProgramResult result = runOnFault("solve", "idle-link.smpl.json");
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.err, HasSubstr("note: link 1: it can never bind"));
}

TEST(Causes, SimulateFailsIfALimitBreaksWithoutADelay) {
    for (const char* file : {"short-horizon.smpl.json", "short-horizon-infeasible.smpl.json"}) {
        const ProgramResult result = runOnFault("simulate", file, {"--horizon", "1"});
        EXPECT_EQ(result.status, 1) << file;
        EXPECT_THAT(parseSchedule(result.out).operations, testing::IsEmpty());
        EXPECT_THAT(result.err, HasSubstr("no plan"));
    }
}

TEST(Causes, ATrainWithTwoExitsIsRefused) {
    const ProgramResult result = runOnFault("solve", "displib-two-exits.json");
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr("a train has one exit"));
}

/// One lathe that works from 08:00 to 16:00. A takes all Monday and half of Tuesday, and B follows.
class PlannedLathe : public testing::Test {
protected:
    PlannedLathe() { EXPECT_EQ(solve({"-o", plan}).status, 0); }

    ProgramResult solve(std::vector<std::string> options) const {
        options.insert(options.begin(), {"solve", folder.write("plant.json", writeScenario(scenario))});
        return runProgram(options);
    }
    /// "A 8-36 B 36-38", of a schedule that `check` accepts.
    std::string timesIn(const ProgramResult& result) const {
        EXPECT_EQ(
            runProgram({"check", folder / "plant.json", folder.write("result.json", result.out)}).status, 0)
            << result.err;
        std::string text;
        for (const ScheduledOperation& it : parseSchedule(result.out).operations)
            text += (text.empty() ? "" : " ") + it.job + " " + it.start.toString() + "-" + it.end.toString();
        return text;
    }

    ScratchFolder folder;
    std::string plan = folder / "plan.json";
    Scenario scenario = parseScenario(R"({"format": "switchyard-scenario", "version": 2,
        "time_unit": "h", "start": "2027-03-01T00:00", "objective": {"tardiness": 1},
        "calendars": [{"id": "days", "period": 24, "open": [[8, 16]]}], "processors": [{"id": "Lathe", "calendar": "days"}],
        "jobs": [{"id": "A", "due": 36, "operations": [{"id": "turn", "on": "Lathe", "duration": 12, "pausable": true}]},
                 {"id": "B", "due": 48, "operations": [{"id": "turn", "on": "Lathe", "duration": 2}]}]})");
};

TEST_F(PlannedLathe, ARushOrderFromADateOnLeavesStartedWorkAndTellsWhatMoved) {
    scenario.jobs.push_back(
        {.id = "Rush", .operations = {{.id = "turn", .modes = {{{"Lathe"}, 4}}}}, .due = 40, .weight = 9});
    const ProgramResult result = solve({"--start", plan, "--now", "2027-03-02T10:00"});
    EXPECT_EQ(timesIn(result), "A 8-36 Rush 36-40 B 56-58");
    EXPECT_THAT(result.err, HasSubstr("1 of 2 operations moved, 1 is new; 1 order became late"));
    EXPECT_THAT(result.err, HasSubstr("B/turn starts at Wed 3 Mar 08:00 instead of Tue 2 Mar 12:00"));
}

TEST_F(PlannedLathe, LatestTimingEndsWithTheLastShiftBeforeTheDueTime) {
    EXPECT_EQ(timesIn(solve({"--timing", "latest"})), "A 8-36 B 38-40");
}

TEST_F(PlannedLathe, BadUsageOfReplanningIsNamed) {
    const std::pair<std::vector<std::string>, std::string> cases[]{
        {{"--now", "10"}, "--now needs --start"},
        {{"--start", plan, "--now", "2027-02-30"}, "--now: there is no 30 Feb 2027"},
        {{"--shift-past"}, "--shift-past needs --now"},
        {{"--timing", "late"}, "--timing takes earliest or latest"}};
    for (const auto& [options, message] : cases) {
        const ProgramResult result = solve(options);
        EXPECT_EQ(result.status, 2) << message;
        EXPECT_THAT(result.err, HasSubstr(message));
    }
}

} // namespace
} // namespace switchyard::test
