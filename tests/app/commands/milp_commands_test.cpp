#include "core/io/json_value.hpp"
#include "core/io/schedule_json.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

#include <gmock/gmock.h>

#include <regex>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

std::optional<double> numberAfter(const std::string& text, const std::string& pattern) {
    std::smatch match;
    return std::regex_search(text, match, std::regex("(?:" + pattern + ")" + R"(\s*(-?[0-9.]+))"))
               ? std::optional(std::stod(match[1]))
               : std::nullopt;
}

/// Writes the model in both formats, and has both stand-alone solvers solve each.
void expectSolversAgree(const std::string& scenario, std::optional<double> optimum,
                        const std::vector<std::string>& settings = {}, int span = 0) {
    const ScratchFolder folder;
    for (const std::string format : {"lp", "mps"}) {
        const std::string model = folder / ("model." + format);
        std::vector<std::string> arguments{"formulate", scenario, "-o", model};
        for (const std::string& setting : settings)
            arguments.insert(arguments.end(), {"--set", setting});
        if (span > 0)
            arguments.insert(arguments.end(), {"--span", std::to_string(span)});
        ASSERT_EQ(runProgram(arguments).status, 0);
        const std::string cbc = Process({"cbc", model, "solve"}).wait().out;
        Process({"glpsol", format == "lp" ? "--lp" : "--freemps", model, "-o", folder / "report"}).wait();
        const std::string glpk = folder.read("report");
        if (!optimum) {
            EXPECT_THAT(cbc, HasSubstr("infeasible"));
            EXPECT_THAT(glpk, HasSubstr("EMPTY"));
            continue;
        }
        EXPECT_NEAR(numberAfter(cbc, "Objective value:|Optimal objective").value_or(-1), *optimum, 1e-5)
            << format << cbc;
        EXPECT_NEAR(numberAfter(glpk, "objective =").value_or(-1), *optimum, 1e-5) << format;
    }
}

TEST(FormulateCommand, OtherSolversFindTheSameObjective) {
    for (const std::string prefix : {"shop-example", "shop-costs", "rich-example-3", "rich-links",
                                     "rich-no-wait", "plant-crew", "plant-pausable", "plant-max-wait"}) {
        for (const KnownCase& known : knownCases(prefix)) {
            SCOPED_TRACE(known.name);
            expectSolversAgree(casePath(known.name), known.optimum);
        }
    }
    expectSolversAgree(casePath("shop-example-7-2"), 10,
                       {"routing=R2QM", "ordering=O2QM", "start=off", "cuts=off"});
}

TEST(FormulateCommand, OtherSolversFindThePeriodThatCycleProves) {
    for (const std::string& scenario : {casePath("shop-example-7-2").string(),
                                        sourcePath("resources/examples/09-hoist-line.smpl.json").string()}) {
        SCOPED_TRACE(scenario);
        const Schedule found =
            parseSchedule(runProgram({"cycle", scenario, "--span", "2", "--time-limit", "600"}).out);
        ASSERT_EQ(found.status, Status::Optimal);
        expectSolversAgree(scenario, found.objective, {}, 2);
    }
    expectSolversAgree(
        casePath("shop-example-7-2"),
        parseSchedule(runProgram({"cycle", casePath("shop-example-7-2"), "--span", "1"}).out).objective,
        {"start=off"}, 1);
}

TEST(FormulateCommand, AnyIdsGiveLegalAndDistinctNames) {
    const ScratchFolder folder;
    const std::string scenario =
        folder.write("odd.smpl.json", R"({"format": "switchyard-scenario", "version": 1,
        "processors": [{"id": "1 <= End\n"}], "objective": {"completion": 1},
        "jobs": [{"id": "é+", "operations": [{"id": "e1", "on": "1 <= End\n", "duration": 2}]},
                 {"id": "è-", "operations": [{"id": "e1", "on": "1 <= End\n", "duration": 0.5}]}]})");
    expectSolversAgree(scenario, 3, {"start=off"});
}

TEST(FormulateCommand, RefusesAnEncodingWithItsReason) {
    const ProgramResult result =
        runProgram({"formulate", casePath("large-cyclic-8x8-5-routes"), "--set", "routing=R2"});
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, testing::ContainsRegex("too large: about [0-9]+ binaries"));
}

TEST(PartitionCommand, GivesSegmentsThatAddUp) {
    const ProgramResult result = runProgram({"partition", casePath("large-cyclic-8x8-1-route"), "--segments",
                                             "4", "--time-limit", "0", "--set", "start=off"});
    ASSERT_EQ(result.status, 0) << result.err;
    const JsonValue report = parseJson(result.out);
    ASSERT_EQ(report.find("segments")->items.size(), 4);
    std::size_t variables = 0;
    for (const JsonValue& segment : report.find("segments")->items) {
        variables += segment.find("variables")->items.size();
        EXPECT_FALSE(segment.find("processors")->items.empty());
    }
    EXPECT_EQ(std::to_string(variables), report.find("columns")->text);
    EXPECT_EQ(report.find("well_partitioned")->text, "true");
}

TEST(PartitionCommand, SaysWhyNoPartitionExists) {
    const ProgramResult result = runProgram({"partition", casePath("rich-example-3-3"), "--segments", "50"});
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr("no partition into 50 segments exists"));
}

TEST(RenderCommand, DrawsTheSparsityPlots) {
    const ProgramResult result = runProgram(
        {"render", casePath("shop-routes"), "--view", "sparsity", "--segments", "3", "--time-limit", "0"});
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_THAT(result.out, testing::AllOf(HasSubstr("Partitioned, Q = "), HasSubstr("S3")));
}

} // namespace
} // namespace switchyard::test
