#include "app/document/work.hpp"
#include "app/schedule/changes_view.hpp"
#include "app/schedule/why_view.hpp"
#include "core/io/scenario_json.hpp"
#include "tests/app/schedule/chart_fixture.hpp"
#include "tests/support/shift_shop.hpp"

#include <QLabel>
#include <QTreeWidget>

namespace switchyard::test {
namespace {

using namespace shift_shop;

class InAPlant : public ChartFixture {
protected:
    InAPlant() {
        window.files().openScenario(shiftShop());
        document().setSolveOptions({.algorithm = "annealing", .iterations = 500, .threads = 1});
        showRun();
    }

    double startOf(int task) { return chart().ganttData()->barOf(task)->start; }
    void typeNow(const QString& text) {
        clickButton(window, "Replanning");
        typeInto(window, "now", text);
        QTest::keyClick(window.findChild<QLineEdit*>("now"), Qt::Key_Return);
        QApplication::processEvents();
    }
    void awaitRuns(std::size_t count) {
        objectiveAfterRuns(count);
        awaitChart();
    }
    void recordOverrunOf(int task, const QString& length) {
        click(task);
        inDialog([&] { clickButton(window, "Overrun…"); },
                 [&](QWidget& dialog) {
                     typeInto(dialog, "Longer by", length);
                     clickButton(dialog, "Record and Replan");
                 });
    }
};

TEST_F(InAPlant, AnOperationIsDraggedAheadAtTheCrewOnFoldedTime) {
    const int width = chart().taskRect(CCut).width();
    clickButton(window, "Fold");
    EXPECT_GT(chart().taskRect(CCut).width(), 1.5 * width);
    EXPECT_EQ(dragTo(CCut, {chart().xOf(9), chart().taskRect(CCut).center().y()}), "Objective 38 (±0)");
    drop();
    awaitRuns(2);
    EXPECT_EQ(startOf(CCut), 8);
    EXPECT_EQ(startOf(BMill), 12);
}

TEST_F(InAPlant, APinHoldsAnOperationThatPauses) {
    click(ATurn);
    QTest::keyClick(&chart(), Qt::Key_P);
    EXPECT_THAT(document().pins(), testing::ElementsAre(ScheduledOperation{"A", 0, "turn", 0, 8, 34}));
    QTest::keyClick(&window, Qt::Key_F5);
    EXPECT_EQ(objectiveAfterRuns(2), 38);
}

TEST_F(InAPlant, WhyNamesTheCrewAndTheShift) {
    click(CCut);
    const QTreeWidget* steps = window.findChild<WhyView*>()->findChild<QTreeWidget*>();
    ASSERT_TRUE(eventually([&] { return steps->topLevelItemCount() == 2; }));
    EXPECT_EQ(steps->headerItem()->text(1), "Why C/cut starts at Mon 1 Mar 11:00");
    EXPECT_THAT(steps->topLevelItem(0)->text(1).toStdString(), testing::HasSubstr("waits for Crew"));
    EXPECT_THAT(steps->topLevelItem(1)->text(1).toStdString(), testing::HasSubstr("shift"));
}

TEST_F(InAPlant, NowIsTypedDraggedAndUndone) {
    typeNow("Mon 12:00");
    EXPECT_EQ(document().now(), Decimal(12));
    EXPECT_EQ(chart().decoration().look(CCut).fill, BarLook::Fill::Started);
    EXPECT_EQ(chart().decoration().look(BTurn).fill, BarLook::Fill::Solid);
    const int y = chart().taskRect(BMill).center().y();
    QTest::mousePress(chart().viewport(), Qt::LeftButton, {}, {chart().xOf(12), y});
    QTest::mouseMove(chart().viewport(), {chart().xOf(35), y});
    drop();
    EXPECT_EQ(document().now(), Decimal(35));
    EXPECT_EQ(window.findChild<QLineEdit*>("now")->text(), "Tue 2 Mar 11:00");
    document().history().undo();
    EXPECT_EQ(document().now(), Decimal(12));
}

TEST_F(InAPlant, WhatHasStartedCannotBeDragged) {
    typeNow("Mon 12:00");
    EXPECT_EQ(dragTo(CCut, frontOf(CCut) - QPoint(30, 0)), "Not possible: C/cut started at Mon 1 Mar 11:00");
}

TEST_F(InAPlant, AnOverrunMovesWorkMakesAnOrderLateAndIsSaved) {
    typeNow("Mon 12:00");
    recordOverrunOf(ATurn, "3h 30m");
    awaitRuns(2);
    EXPECT_EQ(startOf(ATurn), 8);
    EXPECT_EQ(startOf(AMill), 37.5);
    EXPECT_TRUE(chart().decoration().look(AMill).isMarked);
    EXPECT_FALSE(chart().decoration().look(CCut).isMarked);
    const QTreeWidget* changes = window.findChild<ChangesView*>()->findChild<QTreeWidget*>();
    ASSERT_TRUE(eventually([&] { return changes->topLevelItemCount() == 3; }));
    EXPECT_EQ(changes->topLevelItem(0)->text(0), "Became late");
    EXPECT_THAT(changes->topLevelItem(0)->text(1).toStdString(), testing::StartsWith("A "));

    const Work back = restoreWork(parseScenario(workText(workOf(document()))));
    EXPECT_THAT(back.remarks, testing::IsEmpty());
    EXPECT_EQ(back.marks, document().marks());
    EXPECT_EQ(back.runs.at(1).origin.replans, 1);
    EXPECT_EQ(back.runs.at(1).conditions.now, Decimal(12));
}

TEST_F(InAPlant, AnOverrunThatContradictsThePastOffersToShiftIt) {
    typeNow("Mon 12:30");
    recordOverrunOf(BMill, "1h");
    ASSERT_TRUE(comesToShow("The work before Now cannot have gone as planned"));
    EXPECT_THAT(notices(), testing::Not(testing::HasSubstr("--")));
    clickButton(window, "Shift the Past and Replan");
    awaitRuns(3);
    EXPECT_EQ(startOf(CCut), 12);
}

TEST_F(InAPlant, AnOverrunPastTheEndOfTheShiftOffersToPause) {
    document().edit("", [](Scenario& scenario) { scenario.jobs[2].operations[0].pausable = false; });
    showRun();
    typeNow("Mon 12:00");
    recordOverrunOf(CCut, "2h");
    ASSERT_TRUE(comesToShow("C/cut cannot be finished in the shift"));
    clickButton(window, "Let It Pause and Replan");
    awaitRuns(4);
    EXPECT_EQ(startOf(CCut), 11);
    EXPECT_EQ(chart().ganttData()->barOf(CCut)->end, 33);
}

TEST_F(InAPlant, ABreakdownIsPlannedAroundOnceItsFormIsRight) {
    typeNow("Mon 12:00");
    document().select({.processors = {"Mill"}});
    inDialog([&] { clickButton(window, "Breakdown…"); },
             [&](QWidget& dialog) {
                 typeInto(dialog, "Until", "soon");
                 clickButton(dialog, "Record Only");
                 EXPECT_THAT(notices(), testing::HasSubstr("Until: 'soon'"));
                 typeInto(dialog, "Until", "Tue 12:00");
                 clickButton(dialog, "Record Only");
             });
    ASSERT_TRUE(comesToShow("Out of date"));
    clickButton(window, "Replan");
    awaitRuns(2);
    EXPECT_EQ(startOf(AMill), 36);
    EXPECT_EQ(startOf(BTurn), 34);
}

TEST_F(InAPlant, JustInTimeSwitchesBackAndForth) {
    clickButton(window, "Just in time");
    awaitRuns(2);
    EXPECT_EQ(runs().current()->schedule->objective, 38);
    EXPECT_EQ(startOf(BTurn), 36);
    clickButton(window, "Just in time");
    awaitRuns(2);
    EXPECT_EQ(startOf(BTurn), 34);
}

} // namespace
} // namespace switchyard::test
