#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/error.hpp"
#include "core/model/validation.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

std::string scenarioWithJob(const std::string& job, const std::string& more = "") {
    return R"({"format": "switchyard-scenario", "version": 1, "processors": [{"id": "M6"}], "jobs": [)" +
           job + "]" + more + "}";
}

std::string scenarioWithOperation(const std::string& keys) {
    return scenarioWithJob(R"({"id": "J3", "operations": [{"id": "drill", )" + keys + "}]}");
}

std::string scenarioError(const std::string& text) {
    try {
        requireValid(parseScenario(text));
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

} // namespace

TEST(ScenarioJson, ReadsBackWhatItWrites) {
    for (int seed = 0; seed < 200; ++seed) {
        const Scenario scenario = test::randomScenario(seed, {.plant = seed % 2 == 1});
        ASSERT_EQ(parseScenario(writeScenario(scenario)), scenario) << "seed " << seed;
    }
}

TEST(ScenarioJson, KeepsNotesOddNamesAndUnfinishedWork) {
    Scenario scenario{
        .jobs = {{.id = "a\"b\n<ε>", .operations = {{.id = ""}}, .routeKind = RouteKind::Alternatives}}};
    scenario.notes = {"name", "two\nlines", R"({"z":[1.50,null],"a":"é"})"};
    scenario.jobs[0].release = Decimal::parse("123456789012.123456");
    EXPECT_EQ(parseScenario(writeScenario(scenario)), scenario);
}

TEST(ScenarioJson, NamesThePlaceAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> faults{
        {R"("on": "M9")", "job J3, operation drill: no processor 'M9'; did you mean 'M6'?"},
        {R"("duraton": 3)", "job J3, operation drill: unknown key 'duraton'; did you mean 'duration'?"},
        {R"("duration": "3")", "job J3, operation drill, duration: expected a number, but found \"3\""},
        {R"("duration": 0.1234567)",
         "job J3, operation drill, duration: 0.1234567 has more than 6 decimal places"},
        {R"("duration": [1, -2])", "job J3, operation drill: the duration is -2, but cannot be negative"},
        {R"("duration": [])", "job J3, operation drill, duration: the list of values per cycle is empty"},
        {R"("modes": [{"on": 6}])",
         "job J3, operation drill, mode 1, on: expected text in quotes, but found 6"},
        {R"("on": ["M6", "M6"])", "job J3, operation drill: processor 'M6' is named twice"},
        {R"("on": "M6", "on": "M6")", "jobs, entry 1, operations, entry 1: the key 'on' appears twice"},
    };
    for (const auto& [keys, message] : faults)
        EXPECT_EQ(scenarioError(scenarioWithOperation(keys)), message);
}

TEST(ScenarioJson, RefusesRoutesThatLeadNowhere) {
    EXPECT_THAT(scenarioError(scenarioWithJob(
                    R"({"id": "J", "routes": "graph", "operations": [{"id": "a", "next": ["a"]}]})")),
                testing::HasSubstr("round in a circle"));
    EXPECT_THAT(
        scenarioError(scenarioWithJob(
            R"({"id": "J", "routes": "any", "forbidden_routes": [["a"]], "operations": [{"id": "a"}]})")),
        testing::HasSubstr("every order of its operations is forbidden"));
    EXPECT_THAT(scenarioError(scenarioWithJob(R"({"id": "J", "operations": [{"id": "a"}]})",
                                              R"(, "links": [{"from": ["J", "a"], "to": ["J", "b"]}])")),
                testing::StartsWith("link 1: to: job J has no operation 'b'"));
}

TEST(ScenarioJson, RefusesANewerVersionAsSuch) {
    EXPECT_THAT(scenarioError(R"({"format": "switchyard-scenario", "version": 3, "novelty": 1})"),
                testing::HasSubstr("version 3, which is newer"));
}

TEST(ScenarioJson, EachKeyOfVersionTwoNeedsThatVersionAndIsWrittenWithIt) {
    const auto withProcessor = [](const std::string& keys) {
        return R"({"format": "switchyard-scenario", "version": 1, "jobs": [], "processors": [{"id": "M", )" +
               keys + "}]}";
    };
    const std::vector<std::pair<std::string, std::string>> files{
        {"the key 'start'", scenarioWithJob("", R"(, "start": "2027-03-01T06:00")")},
        {"the key 'calendars'", scenarioWithJob("", R"(, "calendars": [{"id": "c"}])")},
        {"objective: the key 'setup_time'", scenarioWithJob("", R"(, "objective": {"setup_time": 1})")},
        {"processor M: the key 'calendar'", withProcessor(R"("calendar": "c")")},
        {"processor M: the key 'capacity'", withProcessor(R"("capacity": 2)")},
        {"processor M: the key 'setup_between'", withProcessor(R"("setup_between": "neighbours")")},
        {"processor M: the key 'initial_family'", withProcessor(R"("initial_family": "")")},
        {"job J: the key 'columns'",
         scenarioWithJob(R"({"id": "J", "operations": [], "columns": {"a": "b"}})")},
        {"job J3, operation drill: the key 'pausable'", scenarioWithOperation(R"("pausable": true)")},
        {"job J3, operation drill: the key 'demand'", scenarioWithOperation(R"("demand": 2)")},
        {"job J3, operation drill: the key 'max_wait'", scenarioWithOperation(R"("max_wait": 0)")},
        {"job J3, operation drill, mode 1: the key 'demand'",
         scenarioWithOperation(R"("modes": [{"demand": 1}])")}};
    for (auto [place, text] : files) {
        EXPECT_EQ(scenarioError(text),
                  place + R"( needs format version 2, but the file has 1; write "version": 2)");
        text[text.find('1')] = '2';
        const Scenario scenario = parseScenario(text);
        EXPECT_THAT(writeScenario(scenario), testing::HasSubstr(R"("version": 2)")) << place;
        EXPECT_EQ(parseScenario(writeScenario(scenario)), scenario) << place;
    }
}

TEST(ScenarioJson, KeysAtTheirDefaultsAreWrittenAsVersionOne) {
    std::string text = scenarioWithOperation(R"("pausable": false, "demand": 1)");
    text[text.find('1')] = '2';
    EXPECT_THAT(writeScenario(parseScenario(text)), testing::HasSubstr(R"("version": 1)"));
}

TEST(ScenarioJson, RefusesAStartThatIsNoDateOnTheWallClock) {
    for (const std::string date : {"2027-02-30T06:00", "2027-03-01T06:00Z", "1.3.2027"})
        EXPECT_THAT(
            scenarioError(R"({"format": "switchyard-scenario", "version": 2, "start": ")" + date + "\"}"),
            testing::AllOf(testing::StartsWith("start: expected a date"), testing::HasSubstr(date)));
}

TEST(ScenarioJson, WritesWhatNoFileCanSayInAFormThatMeansTheSame) {
    const Operation operation{.id = "a", .modes = {{.on = {"Crew", "Room"}}}, .demand = {2, {{"Room", 3}}}};
    const Job job = parseScenario(writeScenario({.jobs = {{.id = "J",
                                                           .operations = {operation},
                                                           .columns = {{"Note", "a"}, {"Note", "b"}}}}}))
                        .jobs[0];
    EXPECT_EQ(job.operations[0].demand, (UnitDemand{1, {{"Crew", 2}, {"Room", 3}}}));
    EXPECT_THAT(job.columns,
                testing::ElementsAre(testing::Pair("Note", "a"), testing::Pair("Note (2)", "b")));
}

TEST(ScenarioJson, GivesTheLineOfASyntaxError) {
    EXPECT_THAT(scenarioError("{\n\"format\": ,"), testing::HasSubstr("line 2, column 11"));
}

TEST(ScheduleJson, ReadsBackWhatItWrites) {
    const Schedule schedule{Status::Feasible,
                            5.5,
                            4,
                            "tabu",
                            7,
                            0.25,
                            {{0.125, 5.5}},
                            {{0, 4}},
                            {"A note"},
                            {{"J\"1", 2, "cut", 1, Decimal::parse("0.1"), Decimal::parse("0.3")}}};
    EXPECT_EQ(parseSchedule(writeSchedule(schedule)), schedule);
    const std::vector<Disturbance> disturbances{{"J1", 1, "cut", Decimal::parse("2.5")}};
    EXPECT_EQ(parseDisturbances(writeDisturbances(disturbances)), disturbances);
}

TEST(ScheduleJson, PassesForeignKeysButNotMisspeltOnes) {
    const std::string head = R"({"format": "switchyard-schedule", "version": 1, )";
    EXPECT_EQ(parseSchedule(head + R"("solver_log": "…"})").status, Status::Unknown);
    EXPECT_THROW(parseSchedule(head + R"("operatons": []})"), InputError);
}

} // namespace switchyard
