#include "core/io/displib.hpp"
#include "core/io/files.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/model/validation.hpp"
#include "tests/support/cases.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

namespace switchyard {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

// Two trains over one bridge; the first can take a siding instead.
constexpr std::string_view bridgeProblem = R"({"trains": [
  [{"start_ub": 0, "min_duration": 0, "successors": [1, 2]},
   {"min_duration": 5, "resources": [{"resource": "bridge", "release_time": 2}], "successors": [3]},
   {"min_duration": 9, "resources": [{"resource": "siding"}], "successors": [3]},
   {"min_duration": 0, "successors": []}],
  [{"start_lb": 1, "min_duration": 4, "resources": [{"resource": "bridge"}], "successors": [1]},
   {"min_duration": 0, "successors": []}]],
 "objective": [{"type": "op_delay", "train": 0, "operation": 3, "threshold": 6, "increment": 100},
               {"type": "op_delay", "train": 1, "operation": 1, "threshold": 5, "coeff": 3}]})";

/// The first train leaves the bridge at `leaves`, and the second enters it at `enters`.
std::string bridgeSolution(int leaves, int enters, int objective) {
    return fmt::format(R"({{"objective_value": {}, "events": [
        {{"time": 0, "train": 0, "operation": 0}}, {{"time": 0, "train": 0, "operation": 1}},
        {{"time": {}, "train": 0, "operation": 3}}, {{"time": {}, "train": 1, "operation": 0}},
        {{"time": {}, "train": 1, "operation": 1}}]}})",
                       objective, leaves, enters, enters + 4);
}

Verdict checkDisplib(std::string_view problem, const std::string& solution) {
    const Scenario scenario = parseDisplib(problem);
    return check(scenario, parseDisplibSolution(solution, scenario));
}

TEST(Displib, TrainsBecomeBlockingJobsWithGraphRoutes) {
    const Scenario scenario = parseDisplib(bridgeProblem);
    EXPECT_TRUE(validate(scenario).empty());
    EXPECT_THAT(idsOf(scenario.processors), testing::ElementsAre("bridge", "siding"));
    const Job& first = scenario.jobs.at(0);
    EXPECT_EQ(first.routeKind, RouteKind::Graph);
    EXPECT_THAT(first.operations[0].next, testing::ElementsAre("2", "3"));
    EXPECT_EQ(first.operations[0].latestStart, PerCycle(0));
    EXPECT_TRUE(first.operations[1].blocking);
    EXPECT_EQ(parseScenario(writeScenario(scenario)), scenario);
}

TEST(Displib, TheIncrementIsDueFromTheThresholdItself) {
    EXPECT_EQ(checkDisplib(bridgeProblem, bridgeSolution(5, 7, 18)).fault, std::nullopt);
    EXPECT_EQ(checkDisplib(bridgeProblem, bridgeSolution(6, 8, 121)).fault, std::nullopt);
}

TEST(Displib, TheReleaseTimeCountsFromTheNextEvent) {
    EXPECT_FALSE(checkDisplib(bridgeProblem, bridgeSolution(6, 7, 118)).isValid());
}

TEST(Displib, TheLastOperationNeverFreesItsResources) {
    constexpr std::string_view problem = R"({"trains": [
        [{"min_duration": 1, "resources": [{"resource": "a"}], "successors": []}],
        [{"min_duration": 1, "resources": [{"resource": "a"}], "successors": [1]}, {"successors": []}]]})";
    const auto event = [](int time, int train, int operation) {
        return fmt::format(R"({{"time": {}, "train": {}, "operation": {}}})", time, train, operation);
    };
    const auto isValid = [&](const std::vector<std::string>& events) {
        return checkDisplib(problem, fmt::format(R"({{"objective_value": 0, "events": [{}]}})",
                                                 fmt::join(events, ",")))
            .isValid();
    };
    EXPECT_TRUE(isValid({event(0, 1, 0), event(1, 1, 1), event(1, 0, 0)}));
    for (const int later : {1, 2, 4, 1000})
        EXPECT_FALSE(isValid({event(0, 0, 0), event(later, 1, 0), event(later + 1, 1, 1)})) << later;
}

TEST(Displib, ASolutionIsWrittenAsItWasRead) {
    const Scenario scenario = parseDisplib(bridgeProblem);
    const Schedule schedule = parseDisplibSolution(bridgeSolution(5, 7, 18), scenario);
    const std::string written = writeDisplibSolution(scenario, schedule);
    EXPECT_THAT(written, HasSubstr(R"({"time": 7, "train": 1, "operation": 0})"));
    EXPECT_EQ(parseDisplibSolution(written, scenario), schedule);
}

TEST(Displib, WhatTheFormatCannotHoldIsRefused) {
    Scenario scenario = parseDisplib(bridgeProblem);
    Schedule schedule = parseDisplibSolution(bridgeSolution(5, 7, 18), scenario);
    schedule.operations.back().start = Decimal::parse("11.5");
    const auto write = [&] { writeDisplibSolution(scenario, schedule); };
    EXPECT_THAT(write, ThrowsMessage<InputError>(HasSubstr("J2/2 starts at 11.5")));
    scenario.cycles.count = 2;
    EXPECT_THAT(write, ThrowsMessage<InputError>(HasSubstr("no cycles")));
}

TEST(Displib, ASolutionNeedsNoObjectiveValue) {
    const std::string solution = bridgeSolution(5, 7, 18);
    const Verdict verdict = checkDisplib(bridgeProblem, "{" + solution.substr(solution.find("\"events")));
    EXPECT_EQ(verdict.fault, std::nullopt);
    EXPECT_EQ(verdict.objective, 18);
}

TEST(Displib, ATrainHasOneEntryAndOneExit) {
    EXPECT_THAT([] { parseFile(test::sourcePath("tests/faults/displib-two-exits.json"), parseDisplib); },
                ThrowsMessage<InputError>(HasSubstr("train 1: operations 2 and 3 both have no successors")));
    EXPECT_THAT(
        [] {
            parseDisplib(R"({"trains": [[{"successors": [2]}, {"successors": [2]}, {"successors": []}]]})");
        },
        ThrowsMessage<InputError>(HasSubstr("nothing leads to operation 1 or 2")));
}

TEST(Displib, IsToldByItsContent) {
    EXPECT_TRUE(looksLikeDisplib(bridgeProblem));
    EXPECT_FALSE(looksLikeDisplibSolution(bridgeProblem));
    EXPECT_TRUE(looksLikeDisplibSolution(bridgeSolution(5, 7, 18)));
    EXPECT_FALSE(looksLikeDisplib(R"({"format": "switchyard-scenario", "view": {"trains": 2}})"));
    EXPECT_FALSE(looksLikeDisplib(R"({"name": "trains"})"));
}

TEST(Displib, ErrorsNameThePlace) {
    const auto fails = [](std::string_view text, const std::string& message) {
        EXPECT_THAT([&] { parseDisplib(text); }, ThrowsMessage<InputError>(HasSubstr(message)));
    };
    fails(R"({"trains": [[{"successors": [4]}]]})", "train 1, operation 1, successors");
    fails(R"({"trains": [[{"successors": [0]}]]})", "must come after");
    fails(R"({"trains": [[{"min_duraton": 1, "successors": []}]]})", "did you mean 'min_duration'");
    fails(R"({"trains": [[{"min_duration": -1, "successors": []}]]})", "whole number");
    fails(
        R"({"trains": [[{"successors": []}]], "objective": [{"type": "op_delay", "train": 1, "operation": 0}]})",
        "there are 1 trains");
}

} // namespace
} // namespace switchyard
