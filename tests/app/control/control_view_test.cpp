#include "app/control/control_view.hpp"
#include "app/control/generate_dialog.hpp"
#include "core/study/generators/registry.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/shift_shop.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/control/delay_dialog.hpp"
#include "widgets/control/plan_pane.hpp"
#include "widgets/gantt/gantt_chart.hpp"

#include <QApplication>
#include <QListWidget>
#include <QSlider>
#include <QTabWidget>
#include <QTest>
#include <QToolButton>

#include <gtest/gtest.h>

namespace switchyard {
namespace {

constexpr int controlPatience = 60'000;

/// Lets `answer` work the next modal dialog that opens.
void answerControlDialog(QObject& owner, const std::function<void(QWidget&)>& answer) {
    auto* timer = new QTimer(&owner);
    QObject::connect(timer, &QTimer::timeout, timer, [timer, answer] {
        if (QWidget* dialog = QApplication::activeModalWidget()) {
            timer->stop();
            answer(*dialog);
        }
    });
    timer->start(5);
}

class ControlTab : public testing::Test {
protected:
    void open(Scenario scenario) {
        document.setSolveOptions({.algorithm = "annealing", .iterations = 1500, .threads = 1});
        document.reset(std::move(scenario));
        view.resize(1000, 560);
        view.show();
        ASSERT_TRUE(QTest::qWaitFor([&] { return !controlledPane().picture().isEmpty(); }, controlPatience));
    }

    PlanPane& controlledPane() {
        const QList<PlanPane*> panes = view.findChildren<PlanPane*>();
        return **std::ranges::min_element(panes, {}, &QWidget::x);
    }
    const ControlSession& session() const { return *view.playback().session(); }
    bool awaitCompletion() {
        return QTest::qWaitFor([&] { return session().isComplete(); }, controlPatience);
    }

    void press(const QString& text) {
        for (QToolButton* button : view.findChildren<QToolButton*>())
            if (button->text() == text)
                return QTest::mouseClick(button, Qt::LeftButton);
        FAIL() << "no button " << text.toStdString();
    }

    void delayByClick(QWidget* chart, QPoint point, const QString& delay) {
        answerControlDialog(view, [delay](QWidget& dialog) {
            QTest::keyClicks(dialog.focusWidget(), delay);
            QTest::keyClick(dialog.focusWidget(), Qt::Key_Return);
        });
        QTest::mouseClick(chart, Qt::LeftButton, {}, point);
        ASSERT_TRUE(QTest::qWaitFor([&] { return !session().disturbances().empty(); }));
    }

    int taskOf(const std::string& job, int cycle, const std::string& operation) {
        const std::vector<ScheduledOperation> named{{job, cycle, operation}};
        return findTasks(*controlledPane().picture().timetable->problem, named).front();
    }

    Document document;
    ControlView view{document};
};

TEST_F(ControlTab, ADelayedTrainIsOvertakenAndLessTimeIsLostThanWithoutControl) {
    open(generate("railway", {{"cycles", "2"}}));
    auto* chart = controlledPane().findChild<GanttChart*>();
    ASSERT_TRUE(chart->diagram());
    delayByClick(chart->viewport(), chart->taskRect(taskOf("IC2", 0, "from Amsterdam C")).center(), "10");
    EXPECT_EQ(session().disturbances(), (std::vector<Disturbance>{{"IC2", 0, "from Amsterdam C", 10}}));

    press("Play");
    ASSERT_TRUE(QTest::qWaitFor([&] { return view.playback().time() > 4; }, controlPatience));
    press("Pause");
    EXPECT_FALSE(view.playback().isPlaying());
    EXPECT_FALSE(view.findChild<QListWidget*>()->findItems("goes before IC2", Qt::MatchContains).isEmpty());
    ASSERT_TRUE(awaitCompletion());
    EXPECT_LT(session().controlled().last().objective, session().uncontrolled().last().objective);
}

TEST_F(ControlTab, StepsAndScrubsThroughPastCommittedAndPredictedWork) {
    open(test::loadCase("rich-table-a-1"));
    press("Step");
    ASSERT_TRUE(
        QTest::qWaitFor([&] { return controlledPane().picture().committedUntil == 12; }, controlPatience));
    EXPECT_EQ(view.playback().time(), 6);
    const GanttDecoration& decoration = controlledPane().findChild<GanttChart*>()->decoration();
    EXPECT_EQ(decoration.look(taskOf("J1", 0, "first")).fill, BarLook::Fill::Faded);
    EXPECT_EQ(decoration.look(taskOf("J2", 1, "first")).fill, BarLook::Fill::Solid);
    EXPECT_EQ(decoration.look(taskOf("J1", 3, "first")).fill, BarLook::Fill::Hollow);

    ASSERT_TRUE(awaitCompletion());
    QTest::keyClick(view.findChild<QSlider*>(), Qt::Key_End);
    EXPECT_EQ(view.playback().time(), session().span().to);
    press("Back");
    EXPECT_EQ(view.playback().time(), 24);
    ASSERT_TRUE(view.figure());

    press("Keep as run");
    ASSERT_TRUE(QTest::qWaitFor([&] { return document.runs().currentTimetable() != nullptr; }));
    EXPECT_EQ(document.runs().currentTimetable()->solution.cost, session().controlled().last().objective);
}

TEST_F(ControlTab, AnEditStartsOverAndKeepsTheDelaysThatStillFit) {
    open(test::loadCase("rich-table-a-1"));
    auto* chart = controlledPane().findChild<GanttChart*>();
    delayByClick(chart->viewport(), chart->taskRect(taskOf("J2", 1, "first")).center(), "2.5");
    const auto editAndWait = [&](const std::function<void(Scenario&)>& change) {
        document.edit("Edit", change);
        ASSERT_TRUE(QTest::qWaitFor([&] { return view.playback().session() != nullptr; }));
    };
    editAndWait([](Scenario& it) { it.cycles.count = 3; });
    EXPECT_EQ(session().disturbances(),
              (std::vector<Disturbance>{{"J2", 1, "first", Decimal::parse("2.5")}}));
    editAndWait([](Scenario& it) { it.cycles.count = 1; });
    EXPECT_TRUE(session().disturbances().empty());
    document.history().undo();
    ASSERT_TRUE(QTest::qWaitFor([&] { return view.playback().session() != nullptr; }));
    EXPECT_EQ(session().disturbances().size(), 1U);

    document.edit("Break", [](Scenario& it) { it.processors.pop_back(); });
    auto* pages = view.findChild<EmptyState*>({}, Qt::FindDirectChildrenOnly);
    EXPECT_TRUE(QTest::qWaitFor([&] { return pages->message().contains("no processor 'M3'"); }));
}

TEST(DelayDialog, TakesALengthAsItIsShownAndKeepsOpenForOtherText) {
    const Scenario plant = test::shiftShop();
    DelayDialog dialog(plant, {}, {"A", 0, "turn", 1}, nullptr);
    dialog.show();
    const auto enter = [&](const QString& text) {
        QTest::keyClick(dialog.focusWidget(), Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(dialog.focusWidget(), text);
        QTest::keyClick(dialog.focusWidget(), Qt::Key_Return);
    };
    enter("a while");
    EXPECT_TRUE(dialog.isVisible());
    enter("2h 30m");
    EXPECT_FALSE(dialog.isVisible());
    EXPECT_EQ(dialog.disturbance().delay, Decimal::parse("2.5"));
}

TEST(GenerateDialog, MakesTheChosenFamily) {
    QWidget owner;
    answerControlDialog(owner, [](QWidget& dialog) {
        QTabBar* tabs = dialog.findChild<QTabWidget*>()->tabBar();
        QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(2).center());
        QTest::keyClick(&dialog, Qt::Key_Return);
    });
    EXPECT_EQ(askToGenerate(&owner), generate("terminal"));
}

} // namespace
} // namespace switchyard
