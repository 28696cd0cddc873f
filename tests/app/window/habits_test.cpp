#include "app/compare/contender_list.hpp"
#include "app/compare/race_page.hpp"
#include "app/window/workspace.hpp"
#include "core/io/files.hpp"
#include "core/io/scenario_json.hpp"
#include "core/solve/registry.hpp"
#include "tests/app/schedule/chart_fixture.hpp"
#include "widgets/common/text.hpp"
#include "widgets/figure/progress_chart.hpp"

#include <QComboBox>
#include <QDockWidget>
#include <QDoubleSpinBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineSeries>
#include <QSettings>
#include <QTableView>
#include <QTemporaryDir>
#include <QValueAxis>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

class WindowHabits : public ChartFixture {
protected:
    ~WindowHabits() override { QSettings().clear(); }

    static QDockWidget& dockOf(const MainWindow& owner, const char* title) {
        return *owner.findChild<QDockWidget*>(title);
    }
    static void resizeTo(MainWindow& owner, int width) {
        owner.resize(width, 768);
        for (int pass = 0; pass < 3; ++pass)
            QApplication::processEvents();
    }
    std::string status() const { return window.findChild<QLabel*>("runStatus")->text().toStdString(); }
};

TEST_F(WindowHabits, APanelGetsItsWidthBackAfterTheWindowWasSmall) {
    resizeTo(window, 1366);
    const QDockWidget& tree = dockOf(window, "Scenario");
    const int usual = tree.width();
    Workspace& workspace = *window.findChild<Workspace*>();
    const QPoint separator(tree.geometry().right() + 2, 200);
    QTest::mousePress(&workspace, Qt::LeftButton, {}, separator);
    QTest::mouseMove(&workspace, separator + QPoint(60, 0));
    ASSERT_TRUE(eventually([&] { return tree.width() == usual + 60; }));
    QTest::mouseRelease(&workspace, Qt::LeftButton, {}, separator + QPoint(60, 0));
    resizeTo(window, 900);
    resizeTo(window, 300);
    ASSERT_LT(tree.width(), usual + 60);
    resizeTo(window, 1366);
    EXPECT_EQ(tree.width(), usual + 60);

    resizeTo(window, 300);
    ASSERT_TRUE(window.close());
    MainWindow restarted;
    restarted.showAsBefore();
    resizeTo(restarted, 1366);
    EXPECT_EQ(dockOf(restarted, "Scenario").width(), usual + 60);
}

TEST_F(WindowHabits, TheSidePanelsShareOneSideWhileTheWindowIsNarrow) {
    resizeTo(window, 1366);
    QDockWidget& tree = dockOf(window, "Scenario");
    QDockWidget& inspector = dockOf(window, "Inspector");
    const Workspace& workspace = *window.findChild<Workspace*>();
    const int usual = tree.width();
    resizeTo(window, 900);
    EXPECT_EQ(window.width(), 900);
    EXPECT_GE(tree.width(), usual);
    EXPECT_FALSE(tree.visibleRegion().isEmpty());
    EXPECT_TRUE(workspace.tabifiedDockWidgets(&tree).contains(&inspector));
    resizeTo(window, 1366);
    EXPECT_EQ(tree.width(), usual);
    EXPECT_EQ(workspace.dockWidgetArea(&inspector), Qt::RightDockWidgetArea);
    EXPECT_FALSE(inspector.visibleRegion().isEmpty());

    inspector.close();
    resizeTo(window, 900);
    resizeTo(window, 1366);
    EXPECT_TRUE(inspector.isHidden());
}

TEST(ProgressCurve, KeepsItsTimeLabelsApartAndItsBoundMeetsAProvedObjective) {
    Schedule schedule;
    schedule.status = Status::Optimal;
    schedule.objective = schedule.bound = 930;
    schedule.seconds = 0.2;
    schedule.trace = {{0.01, 1000}, {0.1, 930}};
    schedule.boundTrace = {{0.01, 800}};
    ProgressChart curve;
    curve.resize(600, 200);
    curve.show();
    curve.display(std::make_shared<Schedule>(schedule), 0);
    const auto& time = *static_cast<QValueAxis*>(curve.chart()->axes(Qt::Horizontal).front());
    for (const int width : {600, 240, 200}) {
        curve.resize(width, 200);
        QApplication::processEvents();
        EXPECT_GT(curve.chart()->plotArea().width() * time.tickInterval() / time.max(),
                  curve.fontMetrics().horizontalAdvance("0.05 s") + 4)
            << width;
        EXPECT_LT(time.tickInterval(), time.max());
    }
    const QPointF end = static_cast<QLineSeries*>(curve.chart()->series()[1])->points().back();
    EXPECT_EQ(end.y(), 930);
    EXPECT_LT(end.x(), time.max());
}

TEST_F(WindowHabits, ClosedWhyAndProblemsPanelsComeBackWhenTheyAreNeeded) {
    showRun();
    dockOf(window, "Why").close();
    dockOf(window, "Problems").close();
    click(1);
    EXPECT_TRUE(eventually([&] { return !dockOf(window, "Why").visibleRegion().isEmpty(); }));
    EXPECT_TRUE(dockOf(window, "Problems").isHidden());
    document().edit("Spoil", [](Scenario& scenario) { scenario.jobs[0].operations[0].modes[0].on = {"M9"}; });
    QTest::keyClick(&window, Qt::Key_F5);
    EXPECT_TRUE(eventually([&] { return !dockOf(window, "Problems").visibleRegion().isEmpty(); }));
}

TEST_F(WindowHabits, TheInspectorShowsBothEndsOfAnUnavailableWindow) {
    document().edit("Down", [](Scenario& scenario) { scenario.processors[0].unavailable = {{5, 9}}; });
    document().select({.processors = {"M1"}});
    ASSERT_TRUE(comesToShow("Unavailable"));
    resizeTo(window, 1366);
    const auto* table = dockOf(window, "Inspector").findChild<QTableView*>();
    EXPECT_LE(table->visualRect(table->model()->index(0, 1)).right(), table->viewport()->width());
}

TEST_F(WindowHabits, AStartOpensTheLastFile) {
    discardAbandonedWork();
    const QTemporaryDir folder;
    const QString path = folder.filePath("mine.smpl.json");
    writeFile(pathOf(path), writeScenario(overbookedShop()));
    ASSERT_TRUE(window.files().open(path));
    MainWindow restarted;
    restarted.begin();
    EXPECT_EQ(restarted.document().scenario(), overbookedShop());
    QFile::remove(path);
    restarted.begin();
    EXPECT_FALSE(restarted.document().scenario().notes.name.empty());
}

TEST_F(WindowHabits, TheFirstSolveIsNotFadedByWhatWasLeftSelected) {
    document().select({.jobs = {"J2"}});
    document().setSolveOptions({.algorithm = "fifo"});
    QTest::keyClick(&window, Qt::Key_F5);
    objectiveAfterRuns(1);
    awaitChart();
    EXPECT_FALSE(chart().decoration().look);
    EXPECT_EQ(chart().decoration().chainLabel, "Critical path");
}

TEST_F(WindowHabits, JobsKeepTheirColoursWhenAnEarlierOneIsDeleted) {
    const auto colorOf = [&](int job) {
        return Theme::current().jobColor(document().scenario().jobs[job], job);
    };
    const QColor second = colorOf(1);
    document().select({.jobs = {"J1"}});
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Delete);
    ASSERT_EQ(document().scenario().jobs.size(), 1U);
    EXPECT_EQ(colorOf(0), second);
    document().select({.jobs = {"J2"}});
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_D, Qt::ControlModifier);
    EXPECT_EQ(colorOf(0), second);
    EXPECT_NE(colorOf(1), second);
}

TEST_F(WindowHabits, AfterARaceTheWinnerIsCurrentAndNoOtherRunIsCalledBest) {
    window.files().openScenario(seededJobShop(6, 6));
    QTest::keyClick(&window, Qt::Key_6, Qt::ControlModifier);
    auto* list = window.findChild<RacePage*>()->findChild<ContenderList*>();
    list->setContenders({{.name = "greedy"}, {.name = "lpt"}});
    QTest::mouseClick(window.findChild<QAbstractButton*>("race"), Qt::LeftButton);
    const double winning = objectiveAfterRuns(2);
    ASSERT_LT(winning, runs().all().back().schedule->objective);
    EXPECT_THAT(status(), testing::StartsWith("Run 1: "));
    runs().setCurrent(2);
    EXPECT_THAT(status(),
                testing::AllOf(Not(HasSubstr("best")), HasSubstr("run 1 has " + formatNumber(winning))));
    EXPECT_EQ(document().history().count(), 1);
}

TEST_F(WindowHabits, AlgorithmsHaveNamesInWordsUnderTheirGroups) {
    auto* choice = window.findChild<QComboBox*>("algorithm");
    EXPECT_EQ(choice->currentText(), "Automatic (auto)");
    QTest::keyClick(choice, Qt::Key_Down);
    EXPECT_EQ(choice->itemText(choice->currentIndex() - 1), "Exact methods");
    EXPECT_EQ(document().solveOptions().algorithm, "milp");
    EXPECT_GE(choice->findText("Shortest queue at the next processor (sqne)"),
              choice->findText("Dispatching rules"));
    for (const Algorithm& algorithm : algorithms())
        EXPECT_FALSE(algorithm.title.empty()) << algorithm.name;
}

} // namespace
} // namespace switchyard::test
