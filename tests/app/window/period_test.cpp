#include "app/document/work.hpp"
#include "app/period/period_view.hpp"
#include "app/period/stability_view.hpp"
#include "app/runs/run_text.hpp"
#include "core/io/scenario_json.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "tests/support/program.hpp"
#include "widgets/charts/plot_view.hpp"
#include "widgets/charts/table_view.hpp"
#include "widgets/gantt/gantt_chart.hpp"
#include "widgets/stability/heat_map.hpp"

#include <QtWidgets>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

class PeriodTabs : public WindowFixture {
protected:
    template <class Widget>
    Widget& named(const char* name) const {
        return *window.findChild<Widget*>(name);
    }
    void press(const char* button) const { QTest::mouseClick(&named<QPushButton>(button), Qt::LeftButton); }
    [[nodiscard]] bool shows(const char* label, const QString& words) const {
        return eventually(
            [&] { return named<QLabel>(label).isVisible() && named<QLabel>(label).text().contains(words); });
    }
    void type(const char* field, const QString& text) const {
        named<QLineEdit>(field).selectAll();
        QTest::keyClicks(&named<QLineEdit>(field), text);
        QTest::keyClick(&named<QLineEdit>(field), Qt::Key_Return);
    }
    void pickFinding(const QString& text) const {
        for (QToolButton* button : stability.findChildren<QToolButton*>())
            if (button->text() == text)
                QTest::mouseClick(button, Qt::LeftButton);
    }

    PeriodView& period = *window.findChild<PeriodView*>();
    StabilityView& stability = *window.findChild<StabilityView*>();
};

TEST_F(PeriodTabs, APatternIsFoundFoldedAdoptedAndTakenBack) {
    const Scenario before = document().scenario();
    QTest::keyClick(&window, Qt::Key_F7);
    ASSERT_TRUE(shows("period", "Period (λ) 6"));
    EXPECT_TRUE(shows("periodVerdict", "proved the shortest if a job may take 2 periods"));
    GanttChart& chart = *period.findChild<GanttChart*>();
    EXPECT_EQ(chart.timeRange(), (TimeRange{0, 6}));
    const int task = chart.ganttData()->rows[0].bars.front().task;
    QTest::mouseClick(chart.viewport(), Qt::LeftButton, {}, chart.taskRect(task).center());
    EXPECT_EQ(document().selection().operations.size(), 1U);
    EXPECT_THAT(chart.decoration().selected, testing::Contains(task));

    press("adoptPattern");
    EXPECT_EQ(document().scenario().cycles.period, 6);
    ASSERT_TRUE(eventually([&] { return named<QPushButton>("adoptPattern").text() == "Run in Control"; }));
    EXPECT_EQ(runs().currentTimetable()->problem->scenario->cycles.count, document().scenario().cycles.count);
    document().history().undo();
    EXPECT_EQ(document().scenario(), before);
    EXPECT_EQ(runs().all().size(), 1U);
    EXPECT_TRUE(
        eventually([&] { return named<QPushButton>("adoptPattern").text() == "Adopt as Timetable"; }));
}

TEST_F(PeriodTabs, ComparingSpansGivesACurveOfRunsAsOneStep) {
    QTest::keyClick(&window, Qt::Key_7, Qt::ControlModifier);
    press("compareSpans");
    EXPECT_EQ(objectiveAfterRuns(5), 6);
    PlotView& curve = *period.findChild<PlotView*>();
    ASSERT_TRUE(eventually([&] { return curve.isVisible() && curve.plot().series[0].points.size() == 5; }));
    QTest::mouseClick(curve.viewport(), Qt::LeftButton, {},
                      curve.positionOf(0, curve.plot().series[0].points[0]));
    EXPECT_TRUE(shows("period", "Period (λ) 7"));
    EXPECT_EQ(document().history().count(), 1);
}

TEST_F(PeriodTabs, StopKeepsTheBestPatternSoFar) {
    window.files().openScenario(seededJobShop(25, 20));
    document().setSolveOptions({.timeLimit = 1000, .threads = 1});
    QTest::keyClick(&window, Qt::Key_7, Qt::ControlModifier);
    QTest::keyClick(&named<QSpinBox>("span"), Qt::Key_Down);
    press("shortestPeriod");
    ASSERT_TRUE(shows("periodProgress", "period"));
    press("shortestPeriod");
    ASSERT_TRUE(shows("period", "Period (λ)"));
    EXPECT_EQ(runs().current()->schedule->span, 1);
    EXPECT_LT(runs().current()->schedule->seconds, 500);
}

TEST_F(PeriodTabs, APatternIsSavedWithItsPeriodAndRankedAgainstNoMakespan) {
    document().edit("Repeat", [](Scenario& scenario) { scenario.cycles = {.count = 2, .period = 50}; });
    addRun();
    QTest::keyClick(&window, Qt::Key_F7);
    EXPECT_EQ(objectiveAfterRuns(2), 6);
    EXPECT_THAT(runSummary(*runs().find(1), runs()).toStdString(), Not(HasSubstr("run 2")));
    EXPECT_EQ(runs().planInForce(), nullptr);
    const Work work = restoreWork(parseScenario(workText(workOf(document()))));
    EXPECT_THAT(work.remarks, testing::IsEmpty());
    EXPECT_EQ(work.runs[0].timetable->problem->scenario->cycles.period, 50);
    EXPECT_EQ(work.runs[1].timetable->problem->scenario->cycles.period, 6);
}

TEST_F(PeriodTabs, StabilityFollowsThePeriodAndTheDelayThatArePicked) {
    addRun();
    QTest::keyClick(&window, Qt::Key_8, Qt::ControlModifier);
    ASSERT_TRUE(shows("stabilitySummary", "3 of 4 operations have no slack"));
    GanttChart& chart = *stability.findChild<GanttChart*>();
    EXPECT_EQ(chart.decoration().tint->describe(2), "1, limited by the makespan");

    type("stabilityPeriod", "5");
    EXPECT_TRUE(eventually([&] { return notices().find("need at least 6") != std::string::npos; }));
    type("stabilityPeriod", "7");
    ASSERT_TRUE(shows("stabilitySummary", "The least is 1, at J1/b"));

    pickFinding("Recovery matrix");
    HeatMap& map = *stability.findChild<HeatMap*>();
    ASSERT_TRUE(eventually([&] { return map.isVisible(); }));
    EXPECT_EQ(map.grid()->describe(1, 2), "J2/a may take 2 longer before it delays J1/b.");
    QTest::mouseDClick(&map, Qt::LeftButton, {}, map.cellRect(1, 3).center());
    ASSERT_TRUE(shows("stabilitySummary", "at J2/b"));
    type("stabilityDelay", "2.5");
    ASSERT_TRUE(shows("stabilitySummary", "died out after 2 cycles"));
    EXPECT_EQ(stability.findChild<TableView*>()->table().rows.front(),
              (std::vector<TableCell>{"J1/b", Decimal::parse("1.5"), "k+1 to k+2"}));
    type("stabilityDelay", "soon");
    EXPECT_TRUE(eventually([&] { return notices().find("soon") != std::string::npos; }));

    pickFinding("Gains");
    EXPECT_TRUE(shows("stabilitySummary", "Shortening J1/b by 2 gains most"));
}

TEST(PeriodCommands, AnOperationMayReachIntoThePeriodOnSomeOfItsRowsOnly) {
    const ScratchFolder folder;
    const std::string shop = folder.write("shop.smpl.json", R"({"format": "switchyard-scenario", "version": 2,
        "processors": [{"id": "M"}, {"id": "N", "capacity": 2}, {"id": "P", "capacity": 2}],
        "jobs": [{"id": "A", "operations": [
            {"id": "1", "on": ["M", "N", "P"], "duration": 4, "clear": {"N": 1}}]}]})");
    EXPECT_THAT(runProgram({"render", shop, "--view", "period", "--span", "1"}).out,
                HasSubstr("Critical circuit"));
}

TEST(PeriodCommands, AnalyzeAndRenderTakePatternsPeriodsAndDelays) {
    const ScratchFolder folder;
    const std::string shop = folder.write("shop.smpl.json", writeScenario(twoJobShop()));
    const std::string pattern =
        folder.write("pattern.json", runProgram({"cycle", shop, "--threads", "1"}).out);
    const auto run = [&](const std::string& command, std::vector<std::string> words) {
        words.insert(words.begin(), {command, shop, "--schedule", pattern});
        const ProgramResult result = runProgram(words);
        return result.status == 0 ? result.out : "error: " + result.err;
    };
    const QJsonObject found = QJsonDocument::fromJson(QByteArray::fromStdString(
        run("analyze", {"--period", "7", "--late", "J1/b=30"})))["stability"]
                                  .toObject();
    EXPECT_EQ(found["period"].toInt(), 7);
    EXPECT_EQ(found["recovery"].toArray().size(), 4);
    EXPECT_EQ(found["delay"]["outcome"].toString(), "dies out");
    EXPECT_THAT(run("analyze", {"--matrix", "recovery", "--to", "m"}),
                testing::AllOf(HasSubstr(" Inf"), Not(HasSubstr("-Inf"))));
    EXPECT_THAT(run("analyze", {"--period", "2"}), HasSubstr("--period: the period of 2 is not sustainable"));
    EXPECT_THAT(run("analyze", {"--late", "J1/c=1"}),
                HasSubstr("--late: the scenario has no operation 'J1/c'"));
    for (const auto& [view, words] : {std::pair("period", "Critical circuit"),
                                      {"gantt", "Period 6"},
                                      {"slack", "Slack 0"},
                                      {"recovery", "Never reached"},
                                      {"delay", "Takes longer"},
                                      {"decay", "Cycles after"}})
        EXPECT_THAT(run("render", {"--view", view, "--late", "J1/b=3"}), HasSubstr(words)) << view;
    EXPECT_THAT(runProgram({"render", shop, "--view", "spans", "--span", "2"}).out,
                HasSubstr("period against span"));
}

} // namespace
} // namespace switchyard::test
