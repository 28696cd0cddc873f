#include "core/edit/saved_work.hpp"
#include "core/io/files.hpp"
#include "core/io/import.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/checker.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

std::string versionOneFile(const std::string& kind) {
    return sourcePath("tests/compatibility/version-1." + kind + ".json");
}

std::string versionTwoFile(const std::string& kind) {
    return sourcePath("tests/compatibility/version-2." + kind + ".json");
}

ProgramResult validateBySchema(const std::string& schema, const std::vector<std::string>& files) {
    std::vector<std::string> words{"/usr/bin/python3", "-m", "jsonschema", "--output", "pretty"};
    for (const std::string& file : files)
        words.insert(words.end(), {"-i", file});
    words.push_back(sourcePath("resources/schemas/" + schema + ".schema.json"));
    return Process(words).wait();
}

TEST(VersionOne, EveryFeatureIsStillRead) {
    const Scenario scenario = importFile(versionOneFile("smpl")).scenario;
    const auto number = Decimal::parse;
    EXPECT_EQ(scenario.cycles, (Cycles{3, number("12.5"), 1}));
    EXPECT_EQ(scenario.processors[0].setup.at("oak").at("pine"), number("1.5"));
    EXPECT_EQ(scenario.processors[1].unavailable[1], (Interval{20, number("21.25")}));
    EXPECT_TRUE(scenario.processors[2].listedOrder);
    const Job& job = scenario.jobs[0];
    EXPECT_EQ(job.release, PerCycle(std::vector<Decimal>{0, 1}));
    EXPECT_EQ(job.deadline, PerCycle(60));
    EXPECT_TRUE(job.operations[0].blocking);
    EXPECT_EQ(job.operations[0].clear, number("0.5"));
    EXPECT_EQ(job.operations[1].clearTime("Tool"), number("0.25"));
    EXPECT_EQ(job.operations[1].earliestStart, PerCycle(4));
    EXPECT_EQ(job.operations[1].latestStart, PerCycle(std::vector<Decimal>{50, 55}));
    EXPECT_THAT(job.operations[1].modes[0].on, testing::ElementsAre("Fräse", "Tool"));
    EXPECT_EQ(scenario.jobs[2].forbiddenRoutes, (std::vector<Route>{{"x", "y", "z"}}));
    EXPECT_EQ(scenario.links[1],
              (Link{{"choice", "b"}, {"any", "x"}, LinkKind::StartStart, number("-0.5"), 1}));
    EXPECT_EQ(scenario.sameOrder.size(), 1U);
    EXPECT_EQ(scenario.notes.view, R"({"zoom":1.25,"other":[true,null,"é"]})");
    EXPECT_EQ(parseScenario(writeScenario(scenario)), scenario);
}

TEST(VersionOne, ItsScheduleStillMeansTheSame) {
    const Verdict verdict = check(importFile(versionOneFile("smpl")).scenario,
                                  parseFile(versionOneFile("schedule"), parseSchedule),
                                  parseFile(versionOneFile("disturbances"), parseDisturbances));
    EXPECT_EQ(verdict.fault, std::nullopt);
    EXPECT_NEAR(verdict.objective.value_or(0), 63.24, 1e-7);
}

TEST(VersionOne, TheRunsAndPinsThatTheWindowSavedComeBack) {
    std::vector<std::string> remarks;
    const SavedWork work = unpackWork(importFile(versionOneFile("work.smpl")).scenario, remarks);
    EXPECT_THAT(remarks, testing::IsEmpty());
    EXPECT_EQ(work.pins, (std::vector<ScheduledOperation>{{"listed", 0, "cut", 0, 0, 3}}));
    ASSERT_EQ(work.runs.size(), 3U);
    EXPECT_EQ(work.currentRun, 2);
    EXPECT_EQ(work.runs[2].conditions.pins, work.pins);
    EXPECT_EQ(work.runs[2].scenario, work.scenario);
    for (const SavedRun& run : work.runs) {
        ASSERT_TRUE(run.scenario) << run.label;
        EXPECT_NEAR(check(*run.scenario, *run.schedule).objective.value_or(0),
                    &run == work.runs.data() ? 61.08 : 61.82, 1e-4);
    }
}

TEST(VersionOne, IsWrittenByteForByteAsBefore) {
    EXPECT_EQ(writeScenario(importFile(versionOneFile("smpl")).scenario),
              readFileBytes(versionOneFile("written.smpl")));
}

TEST(VersionTwo, EveryFeatureIsStillRead) {
    const Scenario scenario = importFile(versionTwoFile("smpl")).scenario;
    const auto number = Decimal::parse;
    EXPECT_EQ(scenario.start, DateTime{1'803'859'200});
    EXPECT_EQ(scenario.calendars[0], (Calendar{"days",
                                               24,
                                               6,
                                               {{0, 4}, {number("4.5"), 8}},
                                               {{14, 15}},
                                               {{24, 48}},
                                               {"Day shift", "With overtime on Monday, and Tuesday off",
                                                R"({"color":"#e69f00"})"}}));
    EXPECT_EQ(scenario.calendars[1], (Calendar{.id = "service", .closed = {{7, 8}}}));
    EXPECT_EQ(scenario.processors[0].calendar, "days");
    EXPECT_TRUE(scenario.processors[0].setupBetweenNeighbours);
    EXPECT_FALSE(scenario.processors[1].setupBetweenNeighbours);
    EXPECT_EQ(scenario.processors[0].initialFamily, "brass");
    EXPECT_EQ(scenario.processors[2].capacity, 3);
    using testing::Pair;
    EXPECT_THAT(scenario.jobs[0].columns,
                testing::ElementsAre(Pair("Customer", "Müller & Söhne"), Pair("Article", "0012"),
                                     Pair("Quantity", "40")));
    EXPECT_TRUE(scenario.jobs[0].operations[0].pausable);
    EXPECT_EQ(scenario.jobs[0].operations[0].maxWait, Decimal(0));
    EXPECT_EQ(scenario.jobs[1].operations[0].demand.of("Crew"), 3);
    const Operation& turn = scenario.jobs[1].operations[1];
    EXPECT_EQ(turn.demandIn(turn.modes[0]).of("Crew"), 3);
    EXPECT_EQ(turn.demandIn(turn.modes[1]).of("Crew"), 1);
    EXPECT_EQ(scenario.objective.at(Term::SetupTime), 2);
    EXPECT_EQ(parseScenario(writeScenario(scenario)), scenario);
}

TEST(VersionTwo, ItsScheduleStillMeansTheSame) {
    const Verdict verdict = check(importFile(versionTwoFile("smpl")).scenario,
                                  parseFile(versionTwoFile("schedule"), parseSchedule));
    EXPECT_EQ(verdict.fault, std::nullopt);
    EXPECT_EQ(verdict.objective, 14);
}

TEST(Schemas, AcceptTheExamplesAndWhatTheProgramWrites) {
    const ScratchFolder folder;
    const Scenario scenario = importFile(versionOneFile("smpl")).scenario;
    std::vector<std::string> scenarios{
        versionOneFile("smpl"), casePath("rich-everything"), versionTwoFile("smpl"),
        folder.write("plant", writeScenario(importFile(versionTwoFile("smpl")).scenario)),
        folder.write("saved", writeScenario(scenario))};
    for (const auto& example : std::filesystem::directory_iterator(sourcePath("resources/examples")))
        if (example.path().string().ends_with(".smpl.json"))
            scenarios.push_back(example.path());
    ASSERT_GT(scenarios.size(), 3U);
    const std::vector<std::string> schedules{
        versionOneFile("schedule"), folder.write("none", writeSchedule({})),
        folder.write("solved", writeSchedule(solve(loadCase("shop-cycles"), {.algorithm = "fifo"})))};
    for (const ProgramResult& result :
         {validateBySchema("scenario", scenarios), validateBySchema("schedule", schedules),
          validateBySchema("disturbances", {versionOneFile("disturbances")})})
        EXPECT_EQ(result.status, 0) << result.err;
}

TEST(Schemas, RefuseWhatTheReaderRefuses) {
    const ScratchFolder folder;
    std::vector<std::string> files;
    for (const std::string operation :
         {R"("durration": 1)", R"("duration": -1)", R"("duration": [])", R"("on": 1)",
          R"("duration": 1, "modes": [{}])", R"("blocking": "yes")", R"("pausable": true)",
          R"("modes": [{"demand": 1}])"}) {
        const std::string text = R"({"format": "switchyard-scenario", "version": 1, "processors": [],
            "jobs": [{"id": "J", "operations": [{"id": "a", )" +
                                 operation + "}]}]}";
        EXPECT_THROW(compile(parseScenario(text)), InputError) << operation;
        files.push_back(folder.write(std::to_string(files.size()), text));
    }
    const ProgramResult result = validateBySchema("scenario", files);
    for (const std::string& file : files)
        EXPECT_THAT(result.err, HasSubstr("[ValidationError]===(" + file + ")"));
}

} // namespace
} // namespace switchyard::test
