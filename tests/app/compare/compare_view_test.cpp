#include "app/compare/race_page.hpp"
#include "app/compare/study_page.hpp"
#include "app/compare/two_runs_page.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/scratch_folder.hpp"
#include "widgets/charts/plot_view.hpp"
#include "widgets/charts/table_view.hpp"
#include "widgets/gantt/gantt_chart.hpp"

#include <QTest>
#include <QtWidgets>

#include <gtest/gtest.h>

#include <algorithm>

namespace switchyard {
namespace {

template <class Condition>
bool comesTrue(Condition condition) {
    return QTest::qWaitFor(condition, 30'000);
}

Study smallShopStudy() {
    return {.instances = {{.generator = "shop", .settings = {{"jobs", "4"}, {"cycles", "1"}}, .seeds = 3}},
            .contenders = {{.name = "spt"}, {.name = "lpt"}},
            .firstChart = "objective-boxes"};
}

TEST(StudyPage, RunsTheTickedAlgorithmsAndOpensAClickedPoint) {
    const test::ScratchFolder folder;
    Document document;
    StudyPage page(document);
    page.openStudy(smallShopStudy(), folder.path());
    page.resize(1000, 600);
    page.show();
    QListWidget* algorithms = page.findChild<QListWidget*>("contenders");
    algorithms->setCurrentItem(algorithms->findItems("First in, first out (fifo)", Qt::MatchExactly).front());
    QTest::keyClick(algorithms, Qt::Key_Space);
    QTest::mouseClick(page.findChild<QPushButton*>("runStudy"), Qt::LeftButton);
    auto* view = page.findChild<PlotView*>();
    ASSERT_TRUE(
        comesTrue([&] { return !view->plot().isEmpty() && view->plot().series[0].points.size() == 9; }));
    EXPECT_EQ(view->plot().categories, (std::vector<std::string>{"spt", "lpt", "fifo"}));

    const Plot::Point worst = std::ranges::max(view->plot().series[0].points, {}, &Plot::Point::y);
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, view->positionOf(0, worst));
    const auto* chart = page.findChild<GanttChart*>();
    ASSERT_NE(chart, nullptr);
    EXPECT_DOUBLE_EQ(chart->ganttData()->timetable->solution.cost,
                     page.session().outcomes()[worst.run].value_or(Outcome()).result.objective.value_or(-1));

    StudyPage later(document);
    later.show();
    EXPECT_TRUE(comesTrue([&] { return later.session().finishedCount() == 9; }));
}

TEST(StudyPage, AsksBeforeItRunsACommandFromAFile) {
    const test::ScratchFolder folder;
    Document document;
    StudyPage page(document);
    Study study = smallShopStudy();
    study.contenders = {{Contender::Kind::Command, "touch ran"}};
    study.directory = folder.path();
    page.openStudy(study, folder.path());
    page.show();
    QString question;
    QTimer::singleShot(0, [&] {
        auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
        ASSERT_NE(box, nullptr);
        question = box->text();
        QTest::keyClick(box, Qt::Key_Escape);
    });
    QTest::mouseClick(page.findChild<QPushButton*>("runStudy"), Qt::LeftButton);
    EXPECT_TRUE(question.contains("touch ran"));
    EXPECT_FALSE(page.session().isRunning());
}

TEST(StudyPage, Pauses) {
    const test::ScratchFolder folder;
    Document document;
    StudyPage page(document);
    page.openStudy({.instances = {{.generator = "shop"}},
                    .contenders = {{.name = "spt"}, {.name = "annealing"}},
                    .timeLimit = 600},
                   folder.path());
    page.show();
    auto* button = page.findChild<QPushButton*>("runStudy");
    QTest::mouseClick(button, Qt::LeftButton);
    ASSERT_TRUE(comesTrue([&] { return page.session().finishedCount() == 1; }));
    EXPECT_EQ(button->text(), "Pause");
    QTest::mouseClick(button, Qt::LeftButton);
    EXPECT_TRUE(comesTrue([&] { return button->text() == "Resume"; }));
    EXPECT_EQ(page.session().finishedCount(), 1);
}

TEST(RacePage, OverlaysTheCurvesOfTheTickedAlgorithms) {
    Document document(test::loadCase("shop-routes"));
    RacePage page(document);
    page.show();
    page.findChild<QDoubleSpinBox*>("runSeconds")->setValue(0.2);
    QTest::mouseClick(page.findChild<QPushButton*>("race"), Qt::LeftButton);
    const Plot& plot = page.findChild<PlotView*>()->plot();
    ASSERT_TRUE(comesTrue([&] {
        return !document.runs().isRunning() && plot.series.size() == 2 && !plot.series[1].points.empty();
    }));
    EXPECT_TRUE(plot.x.logarithmic);
    EXPECT_EQ(plot.series[1].points.front().run, document.runs().all().back().id);
}

TEST(TwoRunsPage, MarksChangesOnOneTimeAxis) {
    Document document(test::loadCase("shop-routes"));
    TwoRunsPage page(document);
    page.resize(1000, 600);
    page.show();
    for (const char* rule : {"spt", "lpt"})
        document.runs().solve({.algorithm = rule});
    const Table& table = page.findChild<TableView*>()->table();
    ASSERT_TRUE(comesTrue([&] { return !table.rows.empty(); }));
    const auto objective = [&](int run) {
        return Decimal::nearest(document.runs().all()[run].schedule->objective.value_or(0));
    };
    EXPECT_EQ(std::get<Decimal>(table.rows[0][3]), objective(1) - objective(0));
    EXPECT_TRUE(page.findChild<QLabel*>("changeSummary")->text().startsWith("Moved operations"));

    const QList<GanttChart*> charts = page.findChildren<GanttChart*>();
    const TimeRange whole = charts[0]->timeRange();
    EXPECT_EQ(charts[1]->timeRange(), whole);
    charts[0]->zoomIn();
    EXPECT_LT(charts[1]->timeRange().length(), whole.length());
    charts[1]->zoomToFit();
    EXPECT_EQ(charts[0]->timeRange(), charts[1]->timeRange());
}

} // namespace
} // namespace switchyard
