#include "core/io/schedule_json.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

#include <QImage>
#include <QXmlStreamReader>

#include <gmock/gmock.h>

#include <csignal>

namespace switchyard::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class CommandLine : public testing::Test {
protected:
    ScratchFolder folder;
    /// Its optimum is 9.
    std::string shop = folder.write("shop.txt", "2 2\n0 3 1 4\n1 5 0 2\n");
};

TEST_F(CommandLine, HelpVersionAndManualNeedNoDisplay) {
    EXPECT_EQ(runProgram({"--version"}).out, "switchyard " SWITCHYARD_VERSION "\n");
    EXPECT_THAT(runProgram({"--help"}).out, HasSubstr("\n  convert "));
    EXPECT_THAT(runProgram({"solve", "--help"}).out, HasSubstr("--time-limit SECONDS"));
    EXPECT_THAT(runProgram({"--manual"}).out, HasSubstr(".TH SWITCHYARD 1"));
    EXPECT_THAT(runProgram({"algorithms"}).out, HasSubstr("\nannealing "));
}

TEST_F(CommandLine, TheResultLineSaysWhenAllCameFromTheStart) {
    const ProgramResult ruled = runProgram({"solve", shop, "--algorithm", "spt"});
    EXPECT_THAT(ruled.err, Not(HasSubstr("its start")));
    const std::string best = folder.write("best.json", runProgram({"solve", shop}).out);
    EXPECT_THAT(runProgram({"solve", shop, "--algorithm", "tabu", "--iterations", "5", "--start", best}).err,
                HasSubstr("; this is its start, which it did not improve"));
}

TEST_F(CommandLine, SolveWritesAScheduleThatCheckAccepts) {
    const ProgramResult solved = runProgram({"solve", shop, "--seed", "7"});
    EXPECT_EQ(solved.status, 0);
    EXPECT_THAT(solved.err, HasSubstr("optimal: objective 9"));
    EXPECT_EQ(parseSchedule(solved.out).seed, 7U);
    const std::string schedule = folder.write("schedule.json", solved.out);
    const ProgramResult checked = runProgram({"check", shop, schedule});
    EXPECT_EQ(checked.status, 0);
    EXPECT_EQ(checked.out, "valid: objective 9\n");

    const std::string delays =
        folder.write("delays.json", R"([{"job": "J2", "operation": "1", "delay": 2}])");
    const ProgramResult refused = runProgram({"check", shop, schedule, "--disturbances", delays});
    EXPECT_EQ(refused.status, 1);
    EXPECT_THAT(refused.out, StartsWith("invalid: "));
    EXPECT_EQ(parseSchedule(runProgram({"solve", shop, "--disturbances", delays}).out).objective, 11);
}

TEST_F(CommandLine, AScenarioWithoutAScheduleEndsWithOne) {
    const ProgramResult result =
        runProgram({"solve", casePath("rich-example-3-3"), "--algorithm", "milp", "-o", folder / "out.json"});
    EXPECT_EQ(result.status, 1);
    EXPECT_EQ(parseSchedule(folder.read("out.json")).status, Status::Infeasible);
}

TEST_F(CommandLine, BadUsageEndsWithTwoAndTheCause) {
    const std::pair<std::vector<std::string>, std::string> cases[]{
        {{"slove", shop}, "did you mean 'solve'?"},
        {{"solve"}, "FILE is missing"},
        {{"solve", shop, "extra"}, "'extra' is one argument too many"},
        {{"solve", shop, "--time-limt", "3"}, "did you mean '--time-limit'?"},
        {{"solve", shop, "--time-limit", "-1"}, "--time-limit takes a number"},
        {{"solve", shop, "--seed"}, "--seed needs a value"},
        {{"solve", shop, "--algorithm", "tabo"}, "did you mean 'tabu'?"},
        {{"solve", "--algorithm", "milp", "--set", "cuts=on", "nonsense=1", shop}, "nonsense"},
        {{"solve", shop, "-o", folder / "no/out.json"}, "No such file or directory"},
        {{"solve", shop, "--to", "csv", "-o", folder / "./shop.txt"}, "which is also the input"},
        {{"convert", shop, "-o", shop}, "which is also the input"},
        {{"simulate", shop, "-o", folder / "a.json", "--no-control", folder / "a.json"},
         "also given to --output"},
        {{"analyze", folder.write("matrix.txt", "eps,,6\n1,2,3\n4,5,6\n")}, "row 1, column 2"},
        {{"solve", folder / "none.txt"}, "cannot read"},
        {{"check", shop, shop}, "shop.txt: not valid JSON"},
        {{"render", shop, "--view", "gant"}, "did you mean 'gantt'?"},
        {{shop}, "needs a display"}};
    for (const auto& [arguments, message] : cases) {
        const ProgramResult result = runProgram(arguments);
        EXPECT_EQ(result.status, 2) << message;
        EXPECT_THAT(result.err, HasSubstr(message));
        EXPECT_EQ(result.out, "");
    }
}

TEST_F(CommandLine, ADisplayThatCannotBeReachedIsNoCrash) {
    const std::string runtime = "XDG_RUNTIME_DIR=" + folder / ".";
    for (const auto& [variable, advice] : {std::pair("WAYLAND_DISPLAY=absent", "qt6-wayland"),
                                           {"QT_QPA_PLATFORM=absent", "qt6-qpa-plugins"}}) {
        const ProgramResult result = Process({"env", runtime, variable, programPath()}).wait();
        EXPECT_EQ(result.status, 2);
        EXPECT_THAT(result.err, HasSubstr(advice));
    }
}

TEST_F(CommandLine, CtrlCOrAClosedTerminalWritesTheBestScheduleSoFar) {
    const std::string scenario = casePath("large-cyclic-20x10");
    for (const int signal : {SIGINT, SIGHUP}) {
        const std::string out = folder / (std::to_string(signal) + ".json");
        Process process(
            {"env", "--default-signal", programPath(), "solve", scenario, "--time-limit", "600", "-o", out});
        ASSERT_TRUE(process.awaitError("objective"));
        process.send(SIGPIPE);
        process.send(signal);
        EXPECT_EQ(process.wait().status, 0);
        EXPECT_THAT(runProgram({"check", scenario, out}).out, StartsWith("valid"));
    }
}

TEST_F(CommandLine, CompareTellsHowItReadItsFiles) {
    const std::string table = folder.write("sum.csv", "job,machine,duration,due\nA,M,3,1\nB,M,4,9\n,,7\n");
    const ProgramResult result = runProgram(
        {"compare", table, "--algorithms", "edd", "--objective", "tardiness=50", "-o", folder / "out"});
    EXPECT_THAT(result.err, HasSubstr("sum.csv: row 4 was left out"));
    EXPECT_THAT(folder.read("out/runs.csv"), HasSubstr(",100,"));
}

TEST_F(CommandLine, AFullDiskDoesNotLoseTheSchedule) {
    const ProgramResult result = runProgram({"solve", shop, "-o", "/dev/full"});
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr("No space left on device"));
    EXPECT_EQ(parseSchedule(result.out).objective, 9);
}

TEST_F(CommandLine, TheImportOptionsSettleATable) {
    const std::string table = folder.write("orders.csv", "wat;waar;duration;due\nA;M;1,500;1\n");
    const ProgramResult result = runProgram({"solve", table, "--column", "job=wat", "processor=2",
                                             "--decimal", "comma", "--objective", "tardiness=4"});
    EXPECT_EQ(parseSchedule(result.out).objective, 2) << result.err;
}

TEST_F(CommandLine, NamesStayTextInEveryDrawnFormat) {
    const std::string table =
        folder.write("odd.csv", "job,processor,duration\n<b>,\"a\"\"b&\",3\n=1+1,<i>,4\n");
    ASSERT_EQ(runProgram({"solve", table, "-o", folder / "plan.json"}).status, 0);
    for (const char* name : {"report.html", "chart.pdf"})
        ASSERT_EQ(
            runProgram({"convert", table, "--schedule", folder / "plan.json", "-o", folder / name}).status,
            0);
    EXPECT_THAT(folder.read("report.html"), HasSubstr("<svg"));
    EXPECT_THAT(folder.read("report.html"), testing::Not(testing::ContainsRegex("<b>|<i>|src=|href=")));
    EXPECT_THAT(folder.read("chart.pdf"), StartsWith("%PDF"));

    QXmlStreamReader svg(QByteArray::fromStdString(runProgram({"render", table}).out));
    QStringList texts;
    while (!svg.atEnd())
        if (svg.readNext() == QXmlStreamReader::Characters)
            texts << svg.text().toString();
    EXPECT_FALSE(svg.hasError());
    EXPECT_TRUE(texts.contains("a\"b&") && texts.contains("<i>"));
}

TEST_F(CommandLine, RenderTakesASize) {
    ASSERT_EQ(
        runProgram({"render", shop, "--width", "400", "--height", "150", "-o", folder / "g.png"}).status, 0);
    EXPECT_EQ(QImage(QString::fromStdString(folder / "g.png")).size(), QSize(800, 300));
}

} // namespace
} // namespace switchyard::test
