#include "app/start/examples.hpp"
#include "app/start/start_page.hpp"
#include "core/model/validation.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "tests/support/cases.hpp"
#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_chart.hpp"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QDropEvent>
#include <QListWidget>
#include <QMimeData>
#include <QSettings>

namespace switchyard::test {
namespace {

class Workbench : public WindowFixture {
protected:
    /// Presses Solve on a shop that is too hard to prove, and waits for a first schedule.
    void startLongRun() {
        window.findChild<QComboBox*>("algorithm")->setCurrentText("Simulated annealing (annealing)");
        window.findChild<QDoubleSpinBox*>("timeLimit")->setValue(600);
        QSettings().remove("timeLimit"); // Or later windows would remember it.
        QTest::keyClick(&window, Qt::Key_F5);
        ASSERT_TRUE(eventually([&] { return runs().currentTimetable(); }));
    }
};

TEST_F(Workbench, AFirstStartOpensAnExample) {
    FileActions::clearRecentFiles();
    discardAbandonedWork();
    window.begin();
    EXPECT_EQ(document().scenario(), examples().front().load());
    EXPECT_TRUE(validate(document().scenario()).empty());
    EXPECT_FALSE(window.isWindowModified());
}

TEST_F(Workbench, TheStartPageOpensAnExampleWithOneClick) {
    QTest::keyClick(&window, Qt::Key_Home, Qt::AltModifier);
    const auto* page = window.findChild<StartPage*>();
    ASSERT_TRUE(page->isVisible());
    for (QListWidget* list : page->findChildren<QListWidget*>())
        if (list->accessibleName() == "Examples")
            QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                              list->visualItemRect(list->item(0)).center());
    EXPECT_EQ(document().scenario(), examples().front().load());
    EXPECT_FALSE(page->isVisible());
}

TEST_F(Workbench, SolvesADroppedFileAndCopiesItsChart) {
    QMimeData file;
    file.setUrls({QUrl::fromLocalFile(qt(casePath("shop-example-7-2").string()))});
    QDragEnterEvent enter({9, 9}, Qt::CopyAction, &file, Qt::LeftButton, {});
    QDropEvent drop({9, 9}, Qt::CopyAction, &file, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QApplication::sendEvent(&window, &drop);
    ASSERT_TRUE(eventually([&] { return window.windowTitle().startsWith("shop-example-7-2"); }));
    EXPECT_TRUE(FileActions::recentFiles().value(0).endsWith("shop-example-7-2.smpl.json"));

    document().setSolveOptions({.algorithm = "tabu", .iterations = 2000, .threads = 1});
    QTest::keyClick(&window, Qt::Key_F5);
    EXPECT_EQ(objectiveAfterRuns(1), 10);
    ASSERT_TRUE(eventually([&] { return notices().find("Makespan\n10\n") != std::string::npos; }));
    QTest::keyClick(&window, Qt::Key_C, Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_FALSE(QApplication::clipboard()->image().isNull());
}

TEST_F(Workbench, SeveralRunsGoAtOnceAndStopKeepsTheirSchedules) {
    window.files().openScenario(seededJobShop(20, 20));
    startLongRun();
    startLongRun();
    EXPECT_EQ(std::ranges::count(runs().all(), true, &RunRecord::isRunning), 2);
    QTest::keyClick(&window, Qt::Key_F5, Qt::ShiftModifier);
    EXPECT_GT(objectiveAfterRuns(2), 0);
    for (const RunRecord& run : runs().all())
        EXPECT_EQ(run.schedule->operations.size(), 400U);
}

TEST_F(Workbench, ClosingInMidRunEndsTheRun) {
    window.files().openScenario(seededJobShop(20, 20));
    startLongRun();
    const MessageAnswer answer("Discard");
    EXPECT_TRUE(window.close());
    EXPECT_TRUE(eventually([&] { return !runs().isRunning(); }));
}

TEST_F(Workbench, AnUnfinishedScenarioFailsWithItsCause) {
    document().edit("Spoil", [](Scenario& scenario) { scenario.jobs[0].operations[0].modes[0].on = {"M9"}; });
    QTest::keyClick(&window, Qt::Key_F5);
    EXPECT_TRUE(eventually([&] { return notices().find("no processor 'M9'") != std::string::npos; }));
}

} // namespace
} // namespace switchyard::test
