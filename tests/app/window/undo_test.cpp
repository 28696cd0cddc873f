#include "app/model/editing.hpp"
#include "app/start/examples.hpp"
#include "core/edit/parts.hpp"
#include "core/run/random.hpp"
#include "tests/app/schedule/chart_fixture.hpp"

#include <QStatusBar>
#include <QTreeWidget>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

class Undoing : public ChartFixture {
protected:
    static constexpr int firstOfJ1 = 0;
    static constexpr int firstOfJ2 = 2;

    /// Gives what the status bar says of it.
    std::string undo() {
        QTest::keyClick(&window, Qt::Key_Z, Qt::ControlModifier);
        return window.statusBar()->currentMessage().toStdString();
    }
    void redo() { QTest::keyClick(&window, Qt::Key_Y, Qt::ControlModifier); }
    void awaitRuns() {
        ASSERT_TRUE(eventually([&] { return !runs().isRunning(); }));
    }
};

TEST_F(Undoing, TakesBackADragAndNotTheDrawingBeforeIt) {
    document().edit("Add operation", [](Scenario& scenario) { addOperation(scenario.jobs[1], {"M3"}); });
    const Scenario drawn = document().scenario();
    showRun();
    dragTo(firstOfJ2, frontOf(firstOfJ1));
    drop();
    const double moved = objectiveAfterRuns(2);
    EXPECT_EQ(undo(), "Undone: Run 2: Moved J2/a");
    EXPECT_EQ(document().scenario(), drawn);
    EXPECT_EQ(runs().all().size(), 1U);
    EXPECT_EQ(runs().current()->label, "round robin");
    redo();
    EXPECT_EQ(objectiveAfterRuns(2), moved);
}

TEST_F(Undoing, TakesBackADragThatIsStillBeingWorkedOut) {
    showRun();
    dragTo(firstOfJ2, frontOf(firstOfJ1));
    // Sent directly, since QTest would let the result arrive in between.
    QMouseEvent release(QEvent::MouseButtonRelease, QPointF(), QPointF(), Qt::LeftButton, {}, {});
    QApplication::sendEvent(chart().viewport(), &release);
    document().history().undo();
    drop();
    EXPECT_EQ(window.statusBar()->currentMessage(), "Undone: Moved J2/a");
    EXPECT_EQ(runs().all().size(), 1U);
}

TEST_F(Undoing, BringsBackADeletedRunAndTakesBackAPin) {
    showRun();
    click(firstOfJ1);
    QTest::keyClick(&chart(), Qt::Key_P);
    for (QTreeWidget* list : window.findChildren<QTreeWidget*>())
        if (list->accessibleName() == "Runs")
            list->setFocus();
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Delete);
    ASSERT_TRUE(runs().all().empty());
    EXPECT_EQ(undo(), "Undone: Delete run 1");
    EXPECT_EQ(objectiveAfterRuns(1), 9);
    EXPECT_EQ(document().pins().size(), 1U);
    EXPECT_EQ(undo(), "Undone: Pin");
    EXPECT_TRUE(document().pins().empty());
}

TEST_F(Undoing, ReachesTheDocumentFromAFieldThatHasBeenEntered) {
    document().select({.jobs = {"J1"}});
    ASSERT_TRUE(comesToShow("Release"));
    for (QLineEdit* field : window.findChildren<QLineEdit*>())
        if (field->isVisible() && field->accessibleName() == "Release")
            field->setFocus();
    QTest::keyClicks(QApplication::focusWidget(), "4");
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
    ASSERT_NE(document().scenario(), twoJobShop());
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Z, Qt::ControlModifier);
    EXPECT_FALSE(document().history().canUndo());
    EXPECT_EQ(document().scenario(), twoJobShop());
}

TEST_F(Undoing, StopsARunAndRedoingKeepsWhatItHadFound) {
    window.files().openScenario(seededJobShop(20, 20));
    document().setSolveOptions({.algorithm = "annealing", .timeLimit = 600, .threads = 1});
    QTest::keyClick(&window, Qt::Key_F5);
    ASSERT_TRUE(eventually([&] { return runs().currentTimetable(); }));
    undo();
    awaitRuns();
    EXPECT_FALSE(window.isWindowModified());
    redo();
    EXPECT_EQ(runs().current()->schedule->operations.size(), 400U);
}

TEST_F(Undoing, IsOfferedWhenAProcessorTakesOperationsWithIt) {
    document().select({.processors = {"M2"}});
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Delete);
    EXPECT_THAT(notices(),
                HasSubstr("Deleting M2 also deleted 1 operation (J1/b) and changed 1 operation (J2/b)."));
    clickButton(*window.centralWidget(), "Undo");
    EXPECT_EQ(document().scenario(), twoJobShop());
    EXPECT_THAT(notices(), Not(HasSubstr("Deleting")));
}

TEST_F(Undoing, TheRunsOfAnExampleDoNotGoWithoutAQuestion) {
    window.files().openExample(examples().front());
    document().setSolveOptions({.algorithm = "fifo"});
    QTest::keyClick(&window, Qt::Key_F5);
    awaitRuns();
    const MessageAnswer cancel("Cancel");
    EXPECT_FALSE(window.files().openExample(examples().back()));
    EXPECT_THAT(cancel.question(), HasSubstr("Save the runs of"));
    EXPECT_EQ(runs().all().size(), 1U);
}

TEST_F(Undoing, AMixOfEditsSolvesAndMovesEndsWhereItBegan) {
    const Scenario original = seededJobShop(3, 3);
    window.files().openScenario(original);
    document().setSolveOptions({.algorithm = "spt", .threads = 1});
    const auto moveSomething = [&](Random& random) {
        if (!runs().currentTimetable())
            return;
        emit document().tabRequested("Schedule");
        awaitChart();
        const std::size_t before = runs().all().size();
        const std::vector<GanttBar>& bars = random.pick(chart().ganttData()->rows).bars;
        if (dragTo(bars.back().task, frontOf(bars.front().task)).starts_with("Objective")) {
            drop();
            objectiveAfterRuns(before + 1);
        } else {
            QTest::keyClick(&chart(), Qt::Key_Escape);
            drop();
        }
    };
    // What the window should hold after each step that is still done.
    const auto snapshot = [&] { return workText(workOf(document())); };
    std::vector<std::string> states{snapshot()};
    Random random(7);
    int moves = 0;
    for (int step = 0; step < 45; ++step) {
        const int action = random.below(8);
        if (action == 0)
            setRelease(step + 1);
        else if (action <= 2)
            QTest::keyClick(&window, Qt::Key_F5);
        else if (action <= 5)
            moveSomething(random);
        else if (action == 6 && runs().current())
            runs().remove(random.pick(runs().all()).id);
        else if (action == 7 && states.size() > 1) {
            undo();
            states.pop_back();
            ASSERT_EQ(snapshot(), states.back()) << "step " << step;
        }
        awaitRuns();
        if (snapshot() != states.back()) {
            states.push_back(snapshot());
            moves += action >= 3 && action <= 5 ? 1 : 0;
        }
    }
    EXPECT_GE(moves, 3);
    const std::string last = states.back();
    for (; states.size() > 1; states.pop_back()) {
        ASSERT_EQ(snapshot(), states.back());
        undo();
    }
    EXPECT_FALSE(document().history().canUndo());
    EXPECT_EQ(document().scenario(), original);
    EXPECT_TRUE(runs().all().empty());
    EXPECT_FALSE(window.isWindowModified());
    while (document().history().canRedo())
        redo();
    EXPECT_EQ(snapshot(), last);
}

TEST(UndoLimit, FollowsTheScenarioAsItGrows) {
    Document document(twoJobShop());
    for (int period = 1; period <= 30; ++period)
        document.edit("Period", [period](Scenario& scenario) { scenario.cycles.period = period; });
    EXPECT_EQ(document.history().count(), 30);
    document.edit("Paste", [](Scenario& scenario) { scenario.jobs[0].operations.resize(90'000); });
    for (int now = 1; now <= 20; ++now)
        document.setNow("Now", now);
    EXPECT_EQ(document.history().count(), 11);
}

} // namespace
} // namespace switchyard::test
