#include "app/compare/ready_studies.hpp"
#include "core/study/study_charts.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

#include <QRegularExpression>
#include <QStandardPaths>
#include <QTest>

#include <gmock/gmock.h>

#include <algorithm>
#include <csignal>

namespace switchyard {
namespace {

using testing::HasSubstr;

std::string writeSmallStudy(const test::ScratchFolder& folder,
                            const std::string& algorithms = R"("tabu", "spt")") {
    return folder.write("small.study.json", R"({"format": "switchyard-study", "version": 1, "iterations": 30,
        "instances": [{"generator": "shop", "set": {"jobs": 4, "processors": 3, "cycles": 1}, "seeds": 5}],
        "algorithms": [)" + algorithms + "]}");
}

/// Each run up to its bound; what follows depends on the clock.
QStringList runsUpToBound(const std::string& csv) {
    QStringList rows;
    for (const QString& line : QString::fromStdString(csv).split('\n', Qt::SkipEmptyParts))
        rows << line.section(',', 0, 6);
    return rows;
}

TEST(CompareCommand, WritesRunsSchedulesAndFigures) {
    const test::ScratchFolder folder;
    const auto result = test::runProgram(
        {"compare", test::casePath("shop-routes"), test::casePath("shop-modes"), "--algorithms",
         "tabu:tenure=5,spt", "--seeds", "2", "--iterations", "50", "--font", "Serif", "-o", folder / "out"});
    ASSERT_EQ(result.status, 0) << result.err;
    EXPECT_THAT(result.out, HasSubstr("tabu (tenure=5)"));
    const QStringList rows =
        QString::fromStdString(folder.read("out/runs.csv")).split('\n', Qt::SkipEmptyParts);
    ASSERT_EQ(rows.size(), 9);
    const auto fileAt = [&](int column) {
        return folder / ("out/" + rows.back().section(',', column, column).toStdString());
    };
    EXPECT_EQ(test::runProgram({"check", fileAt(-2), fileAt(-1)}).status, 0);
    const std::string svg = folder.read("out/figures/best-share.svg");
    EXPECT_THAT(svg, testing::AllOf(HasSubstr("Best algorithm over time"), HasSubstr("Serif"),
                                    testing::Not(HasSubstr("<image"))));
    EXPECT_THAT(folder.read("out/figures/gap-boxes.pdf"), testing::StartsWith("%PDF"));
    EXPECT_THAT(folder.read("out/summary.tex"), HasSubstr("\\begin{tabular}"));
}

TEST(CompareCommand, ShardsUnderGnuParallelMergeToTheWholeStudy) {
    if (QStandardPaths::findExecutable("parallel").isEmpty())
        GTEST_SKIP() << "GNU parallel is not installed";
    const test::ScratchFolder folder;
    const std::string study = writeSmallStudy(folder);
    const auto shards = test::Process({"parallel", "--quote", test::programPath(), "compare", study,
                                       "--shard", "{}/3", "-o", folder / "part{}", ":::", "1", "2", "3"})
                            .wait();
    ASSERT_EQ(shards.status, 0) << shards.err;
    const auto early = test::runProgram(
        {"compare", study, "--merge", folder / "part1", "--merge", folder / "part2", "-o", folder / "all"});
    EXPECT_EQ(early.status, 1);
    EXPECT_THAT(early.err, HasSubstr("2 runs have not finished"));
    EXPECT_EQ(test::runProgram({"compare", study, "--merge", folder / "part3", "-o", folder / "all"}).status,
              0);
    EXPECT_EQ(runsUpToBound(folder.read("all/runs.csv")),
              runsUpToBound(test::runProgram({"compare", study}).out));
    EXPECT_EQ(runsUpToBound(folder.read("all/runs.csv")).size(), 11);
    EXPECT_EQ(runsUpToBound(test::runProgram({"compare", study, "--only", "spt"}).out).size(), 6);
}

TEST(CompareCommand, AsksAboutCommandsAndResumesAfterAKill) {
    const test::ScratchFolder folder;
    // The solver logs each call, and holds the fourth up until it is told to go on.
    folder.write("solver.sh",
                 "echo >> calls\nwhile [ $(wc -l < calls) = 4 ] && [ -e hold ]; do sleep 0.05; done\n'" +
                     test::programPath() + "' solve - --algorithm spt\n");
    folder.write("hold", "");
    const std::string study = writeSmallStudy(folder, R"({"label": "mine", "command": "sh solver.sh"})");
    const auto refused = test::runProgram({"compare", study, "-o", folder / "out"});
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr("sh solver.sh"));
    EXPECT_EQ(folder.read("calls"), "");

    const std::vector<std::string> words{test::programPath(), "compare", study, "--allow-commands",
                                         "--workers",         "1",       "-o",  folder / "out"};
    test::Process first(words);
    ASSERT_TRUE(QTest::qWaitFor([&] { return folder.read("calls").size() == 4; }, 60'000));
    first.send(SIGKILL);
    first.wait();
    std::filesystem::remove(folder / "hold");
    const auto second = test::Process(words).wait();
    EXPECT_THAT(second.err, HasSubstr("2 of 5 runs to do"));
    EXPECT_EQ(
        runsUpToBound(folder.read("out/runs.csv")).filter(QRegularExpression(",(feasible|optimal),")).size(),
        5);
}

TEST(CompareCommand, RefusesBadUsage) {
    const std::string file = test::casePath("shop-routes");
    const test::ScratchFolder folder;
    EXPECT_THAT(test::runProgram({"compare", file, "--shard", "0/2", "-o", folder / "out"}).err,
                HasSubstr("I from 1 to N"));
    EXPECT_THAT(test::runProgram({"compare", file, "--algorithms", "tabo"}).err,
                HasSubstr("did you mean 'tabu'"));
    EXPECT_EQ(test::runProgram({"compare"}).status, 2);
}

TEST(ReadyStudies, CanBePlannedInBothSizes) {
    EXPECT_EQ(readyStudyNames().size(), 9);
    for (const std::string& name : readyStudyNames()) {
        const StudyPlan quick(readyStudy(name, StudySize::Quick));
        Study full = readyStudy(name, StudySize::Full);
        EXPECT_GT(full.timeLimit, quick.study.timeLimit) << name;
        EXPECT_EQ(std::ranges::count(studyCharts(), full.firstChart, &StudyChart::key), 1) << name;
        for (InstanceSource& source : full.instances)
            source.seeds = 1;
        EXPECT_NO_THROW(StudyPlan{full}) << name;
    }
}

} // namespace
} // namespace switchyard
