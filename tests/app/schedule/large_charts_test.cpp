#include "core/model/row_choice.hpp"
#include "core/study/generators/registry.hpp"
#include "tests/app/schedule/chart_fixture.hpp"

#include <QComboBox>
#include <QTreeWidget>

namespace switchyard::test {
namespace {

using testing::ElementsAre;

class LargeCharts : public ChartFixture {
protected:
    /// One machine, on which order k ends at k. Orders 7 and 30 are late, by 1 and by 5.
    void showOrders() {
        Scenario shop{.processors = {{"Saw"}, {"Drill"}},
                      .objective = {{Term::Tardiness, 1}, {Term::Makespan, 2}}};
        for (int order = 1; order <= 150; ++order)
            shop.jobs.push_back({.id = "Order " + std::to_string(order),
                                 .operations = {{.id = "cut", .modes = {{.on = {"Saw"}, .duration = 1}}}},
                                 .due = order == 7    ? 6
                                        : order == 30 ? 25
                                                      : order});
        shop.jobs[98].columns = {{"Customer", "Acme"}};
        window.files().openScenario(shop);
        showRun();
    }
    void showRailway() {
        window.files().openScenario(generate("railway", {{"cycles", "1"}}));
        document().setSolveOptions({.algorithm = "fifo"});
        QTest::keyClick(&window, Qt::Key_F5);
        objectiveAfterRuns(1);
        awaitChart();
    }
    int taskOf(const std::string& job, const std::string& operation) {
        const std::vector<ScheduledOperation> named{{job, 0, operation}};
        return findTasks(chart().ganttData()->problem(), named).front();
    }
};

TEST_F(LargeCharts, AnOrderIsFoundByItsCustomer) {
    showOrders();
    QTest::keyClick(&chart(), Qt::Key_F, Qt::ControlModifier);
    QTest::keyClicks(QApplication::focusWidget(), "acme");
    EXPECT_TRUE(comesToShow("1 of 150 jobs"));
    EXPECT_EQ(chart().decoration().look(0).fill, BarLook::Fill::Faded);
    EXPECT_EQ(chart().decoration().look(98).fill, BarLook::Fill::Solid);
    EXPECT_THAT(chart().decoration().singledOutJobs, ElementsAre(98));
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
    EXPECT_THAT(document().selection().jobs, ElementsAre("Order 99"));
    typeInto(window, "findText", "dri");
    EXPECT_THAT(chart().decoration().rows->rows, ElementsAre(1));
}

TEST_F(LargeCharts, RowsAreNarrowedToTheLateOrdersAndSorted) {
    showOrders();
    EXPECT_TRUE(comesToShow("Objective = 2 × makespan 300 (98%) + tardiness 6 (2%)"));
    clickButton(window, "By job");
    ASSERT_TRUE(eventually([&] { return chart().ganttData()->kind == GanttRows::ByJob; }));
    clickButton(window, "Late only");
    EXPECT_LT(chart().taskRect(6).top(), chart().taskRect(29).top());
    EXPECT_TRUE(chart().taskRect(0).isNull());
    QTest::keyClick(window.findChild<QComboBox*>("sort"), Qt::Key_End);
    EXPECT_THAT(chart().decoration().rows->rows, ElementsAre(29, 6));
    click(29);
    EXPECT_THAT(document().selection().operations, ElementsAre(OperationRef{"Order 30", "cut"}));
    QTest::keyClick(&chart(), Qt::Key_Down);
    EXPECT_THAT(document().selection().operations, ElementsAre(OperationRef{"Order 7", "cut"}));
}

TEST_F(LargeCharts, MarksTooManyToReadAreLeftOutButForTheSelectedJob) {
    showOrders();
    const auto marks = [&] { return figureBytes(chart().figure(), "svg").count("<path"); };
    const qsizetype few = marks();
    EXPECT_LT(few, 75);
    document().select({.jobs = {"Order 9"}});
    EXPECT_TRUE(eventually([&] { return marks() == few + 1; }));
    chart().setTimeRange({0, 40});
    EXPECT_GT(marks(), few + 20);
}

TEST_F(LargeCharts, ARailwayOpensAsADiagramInWhichTrainsArePickedAndMoved) {
    showRailway();
    ASSERT_TRUE(chart().diagram());
    EXPECT_TRUE(comesToShow("Objective: delay costs"));
    const int leaving = taskOf("IC2", "from Sloterdijk");
    click(leaving);
    EXPECT_THAT(document().selection().operations, ElementsAre(OperationRef{"IC2", "from Sloterdijk"}));
    EXPECT_TRUE(eventually([&] {
        return std::ranges::any_of(window.findChildren<QTreeWidget*>(), [](const QTreeWidget* list) {
            return list->isVisible() && list->headerItem()->text(1).startsWith("Why IC2/from Sloterdijk");
        });
    }));
    const int slow = taskOf("SP9", "from Sloterdijk");
    EXPECT_THAT(dragTo(leaving, chart().taskRect(slow).center() + QPoint(15, 0)),
                testing::StartsWith("Objective"));
    drop();
    EXPECT_GT(objectiveAfterRuns(2), 0);
    EXPECT_GT(runs().currentTimetable()->start(leaving), runs().currentTimetable()->start(slow));

    awaitChart();
    QTest::keyClicks(window.findChild<QComboBox*>("along"), "IC3");
    EXPECT_TRUE(eventually([&] { return chart().diagram()->stations.front().name == "Zuid"; }));
    clickButton(window, "By processor");
    EXPECT_TRUE(eventually([&] { return !chart().diagram(); }));
}

} // namespace
} // namespace switchyard::test
