#include "app/schedule/why_view.hpp"
#include "tests/app/schedule/chart_fixture.hpp"
#include "tests/support/cases.hpp"

#include <QApplication>
#include <QMenu>
#include <QTreeWidget>

namespace switchyard::test {
namespace {

enum ShopTask { J1a, J1b, J2a, J2b };

class ByHand : public ChartFixture {};

TEST_F(ByHand, ADragShowsItsCostAndMakesANewRun) {
    showRun();
    EXPECT_EQ(dragTo(J2a, frontOf(J1a)), "Objective 10 (+1)");
    drop();
    EXPECT_EQ(objectiveAfterRuns(2), 10);
    awaitChart();
    EXPECT_EQ(dragTo(J2b, frontOf(J1b)), "Objective 7 (−3)");
    drop();
    EXPECT_EQ(objectiveAfterRuns(3), 7);
    EXPECT_EQ(runs().current()->label, "Moved J2/b");
}

TEST_F(ByHand, AMoveBelowABoundDropsIt) {
    Schedule claimed = roundRobinSchedule(twoJobShop());
    claimed.bound = 8;
    runs().add("wrong bound", claimed);
    objectiveAfterRuns(1);
    emit document().tabRequested("Schedule");
    awaitChart();
    dragTo(J2a, frontOf(J1a));
    drop();
    objectiveAfterRuns(2);
    EXPECT_EQ(runs().current()->schedule->bound, 8);
    awaitChart();
    dragTo(J2b, frontOf(J1b));
    drop();
    EXPECT_EQ(objectiveAfterRuns(3), 7);
    EXPECT_EQ(runs().current()->schedule->status, Status::Feasible);
    EXPECT_FALSE(runs().current()->schedule->bound);
}

TEST_F(ByHand, AnOperationGoesOnlyToItsOwnProcessors) {
    showRun();
    const int rowHeight = chart().taskRect(J1b).top() - chart().taskRect(J1a).top();
    EXPECT_EQ(dragTo(J1b, chart().taskRect(J1b).center() + QPoint(0, rowHeight)),
              "Not possible: J1/b cannot run on M3, only on M2");
    QTest::keyClick(&chart(), Qt::Key_Escape);
    drop();
    EXPECT_EQ(dragTo(J2b, chart().taskRect(J2b).center() + QPoint(0, rowHeight)), "Objective 10 (+1)");
    drop();
    EXPECT_EQ(objectiveAfterRuns(2), 10);
    EXPECT_EQ(runs().current()->schedule->operations.back().mode, 1);
}

TEST_F(ByHand, AnImpossibleMoveShowsItsCircuit) {
    document().edit("Link", [](Scenario& scenario) { scenario.links = {{{"J1", "a"}, {"J2", "a"}}}; });
    showRun();
    EXPECT_THAT(dragTo(J2a, frontOf(J1a)), testing::HasSubstr("J1/a follows J2/a on M1"));
    drop();
    EXPECT_TRUE(comesToShow("J2/a waits for J1/a"));
    EXPECT_TRUE(chart().decoration().chainIsFault);
    EXPECT_EQ(runs().all().size(), 1U);
}

TEST_F(ByHand, AnImpossibleScenarioShowsItsCircuit) {
    window.files().openScenario(loadCase("rich-example-3-3"));
    document().setSolveOptions({.algorithm = "fifo", .timeLimit = 0.5});
    QTest::keyClick(&window, Qt::Key_F5);
    EXPECT_TRUE(comesToShow("J1/1 waits for J2/2"));
    EXPECT_TRUE(comesToShow("No schedule is possible"));
}

TEST_F(ByHand, TheNearestMissIsShownAsInvalidAndCannotBeEdited) {
    window.files().openScenario(overbookedShop());
    document().setSolveOptions({.algorithm = "annealing", .iterations = 200});
    QTest::keyClick(&window, Qt::Key_F5);
    ASSERT_TRUE(comesToShow("complete at 8, but has its deadline at 7"));
    ASSERT_TRUE(chart().ganttData());
    EXPECT_EQ(chart().decoration().hollowLabel, "Invalid: the nearest miss");
    EXPECT_EQ(chart().decoration().breakingLimits.size(), 1U);
    for (const QAction* action : window.findChildren<QAction*>())
        EXPECT_FALSE(action->text() == "Critical path" && (action->isEnabled() || action->isChecked()));
    click(0);
    QTest::keyClick(&chart(), Qt::Key_Right, Qt::AltModifier);
    QTest::keyClick(&chart(), Qt::Key_P);
    EXPECT_EQ(runs().all().size(), 1U);
    EXPECT_TRUE(document().pins().empty());
    EXPECT_FALSE(runs().currentTimetable());
}

TEST_F(ByHand, TheKeyboardSelectsAndMoves) {
    showRun();
    QTest::keyClick(&chart(), Qt::Key_Right);
    QTest::keyClick(&chart(), Qt::Key_Right);
    EXPECT_EQ(document().selection().operations, (std::set<OperationRef>{{"J2", "a"}}));
    QApplication::processEvents();
    QTest::keyClick(&chart(), Qt::Key_Left, Qt::AltModifier);
    EXPECT_EQ(objectiveAfterRuns(2), 10);
}

TEST_F(ByHand, TheMenuPicksAnotherRoute) {
    document().edit("Route", [](Scenario& scenario) { scenario.jobs[1].routeKind = RouteKind::AnyOrder; });
    showRun();
    QTimer::singleShot(0, [] {
        QWidget* menu = QApplication::activePopupWidget();
        for (QAction* action : menu->findChildren<QAction*>())
            if (action->text() == "b → a (M1)")
                action->trigger();
        menu->close();
    });
    QContextMenuEvent request(QContextMenuEvent::Mouse, chart().taskRect(J2a).center(), {});
    QApplication::sendEvent(chart().viewport(), &request);
    EXPECT_EQ(objectiveAfterRuns(2), 6);
    EXPECT_EQ(runs().current()->label, "Rerouted J2");
}

TEST_F(ByHand, PinnedOperationsStayWhileTheRestIsOptimized) {
    document().edit("Third job", [](Scenario& scenario) {
        scenario.jobs.push_back({"J3", {{"a", {{{"M1"}, 1}}}, {"b", {{{"M3"}, 9}}}}});
    });
    showRun();
    click(J1a);
    QTest::keyClick(&chart(), Qt::Key_P);
    ASSERT_EQ(document().pins().size(), 1U);
    document().setSolveOptions({.algorithm = "annealing", .iterations = 2000, .threads = 1});
    QTest::keyClick(&window, Qt::Key_F5, Qt::ControlModifier);
    EXPECT_EQ(objectiveAfterRuns(2), 13) << "it was 14, and would be 10 without the pin";
    EXPECT_EQ(runs().currentTimetable()->start(J1a), 0);
}

TEST_F(ByHand, SelectingAnOperationSaysWhyItStartsThen) {
    showRun();
    click(J2b);
    const QTreeWidget* steps = window.findChild<WhyView*>()->findChild<QTreeWidget*>();
    ASSERT_TRUE(eventually([&] { return steps->topLevelItemCount() == 3; }));
    EXPECT_EQ(steps->headerItem()->text(1), "Why J2/b starts at 5");
    EXPECT_EQ(steps->topLevelItem(0)->text(1), "J2/b follows J1/b on M2 (+2)");
    EXPECT_EQ(steps->topLevelItem(2)->text(1), "J1 is released at 0");
    EXPECT_EQ(chart().decoration().chain.size(), 2U);
}

TEST_F(ByHand, AnOutOfDateRunSaysSoAndSeedsTheNext) {
    showRun();
    setRelease(1);
    ASSERT_TRUE(comesToShow("Out of date: the scenario has changed"));
    document().setSolveOptions({.algorithm = "annealing", .iterations = 0, .threads = 1});
    QTest::keyClick(&window, Qt::Key_F5, Qt::ControlModifier);
    EXPECT_LE(objectiveAfterRuns(2), 10);
    EXPECT_EQ(runs().current()->schedule->trace.at(0).value, 10) << "the old orders, a unit later";
}

} // namespace
} // namespace switchyard::test
