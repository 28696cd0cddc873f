#include "app/document/document_file.hpp"
#include "core/edit/map/layout.hpp"
#include "tests/app/model/model_fixture.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

#include <QLabel>
#include <QTemporaryDir>

namespace switchyard::test {

using Canvas = ModelFixture;

TEST_F(Canvas, DrawsExample72AndSolvesItToTen) {
    open({});
    for (const int x : {120, 380, 640})
        doubleClick({x, 150});
    ASSERT_THAT(idsOf(scenario().processors), testing::ElementsAre("M1", "M2", "M3"));

    const auto drawJob = [&](std::initializer_list<std::pair<int, const char*>> stops) {
        clickButton("Job");
        for (const auto& [processor, duration] : stops) {
            click(titleOf(processor - 1));
            type(duration);
        }
        clickButton("Finish Job");
    };
    const auto drawRoute = [&](std::initializer_list<int> processors) {
        clickButton("Route");
        for (const int processor : processors)
            click(titleOf(processor - 1));
        press(Qt::Key_Return);
    };
    drawJob({{1, "3"}, {2, "3"}, {3, "1"}});
    drawRoute({1, 3, 2});
    drawJob({{2, "4"}, {1, "2"}, {3, "2"}});
    drawRoute({2, 3, 1});
    drawJob({{3, "2"}, {2, "3"}, {1, "2"}});
    ASSERT_EQ(scenario().jobs.size(), 3U);
    EXPECT_EQ(scenario().jobs[0].routes, loadCase("shop-example-7-2").jobs[0].routes);
    EXPECT_THAT(scenario().jobs[1].routes, testing::ElementsAre(Route{"1", "2", "3"}, Route{"1", "3", "2"}));
    EXPECT_EQ(scenario().jobs[1].operations[0].modes[0].duration, 4);

    press(Qt::Key_F5);
    EXPECT_EQ(objectiveAfterRuns(1), 10);

    const QTemporaryDir folder;
    DocumentFile(document()).save(folder.filePath("drawn.smpl.json"));
    MainWindow later;
    ASSERT_TRUE(later.files().open(folder.filePath("drawn.smpl.json")));
    EXPECT_EQ(later.document().scenario(), scenario());
    EXPECT_TRUE(viewPosition(later.document().scenario().processors[2].notes));
    ASSERT_EQ(later.document().runs().all().size(), 1U);
    EXPECT_EQ(later.document().runs().all()[0].schedule->objective, 10);
}

TEST_F(Canvas, AnUndoInMidJobTakesBackOneOperationAndDrawingGoesOn) {
    open(loadCase("shop-example-7-2"));
    press(Qt::Key_J);
    for (const int processor : {0, 1}) {
        click(titleOf(processor));
        type("7");
        press(Qt::Key_Return);
    }
    press(Qt::Key_Z, Qt::ControlModifier);
    click(titleOf(2));
    const std::vector<Operation>& operations = scenario().jobs.at(3).operations;
    ASSERT_EQ(operations.size(), 2U);
    EXPECT_EQ(operations[0].modes[0].duration, 7);
    EXPECT_THAT(operations[1].modes[0].on, testing::ElementsAre("M3"));
}

TEST_F(Canvas, SolveTakesTheDurationThatIsStillBeingTyped) {
    open(loadCase("shop-example-7-2"));
    doubleClick(labelOf(0, 0));
    type("30");
    press(Qt::Key_F5);
    EXPECT_EQ(objectiveAfterRuns(1), 34);
}

TEST_F(Canvas, AnUnreadableDurationStaysOpenWithItsCause) {
    open(loadCase("shop-example-7-2"));
    doubleClick(labelOf(0, 0));
    type("soon");
    click(titleOf(2));
    EXPECT_TRUE(canvas().inlineEditor().isOpen());
    EXPECT_THAT(named<QLabel>("Hint").text().toStdString(), testing::HasSubstr("'soon' is not a number"));
    press(Qt::Key_Escape);
    EXPECT_EQ(scenario(), loadCase("shop-example-7-2"));
}

TEST_F(Canvas, AddsAnAlternativeAndALink) {
    open(loadCase("shop-example-7-2"));
    click(labelOf(0, 0));
    clickButton("Alternative");
    click(titleOf(1));
    type("5");
    press(Qt::Key_Return);
    EXPECT_THAT(scenario().jobs[0].operations[0].modes,
                testing::ElementsAre(Mode{{"M1"}, 3}, Mode{{"M2"}, 5}));

    press(Qt::Key_Escape);
    clickButton("Link");
    drag(labelOf(1, 0), labelOf(2, 2));
    EXPECT_THAT(scenario().links, testing::ElementsAre(Link{{"J2", "1"}, {"J3", "3"}}));
    press(Qt::Key_Delete);
    EXPECT_TRUE(scenario().links.empty());
}

TEST_F(Canvas, MovesWhatARectangleSelectsAlongTheGrid) {
    open(loadCase("shop-example-7-2"));
    const std::vector<Point> before = processorPositions(scenario());
    drag({3, 3}, titleOf(1));
    EXPECT_THAT(document().selection().processors, testing::ElementsAre("M1", "M2"));
    drag(titleOf(0), titleOf(0) + QPoint(0, qRound(63 * canvas().zoom())));
    EXPECT_THAT(processorPositions(scenario()),
                testing::ElementsAre(Point{before[0].x, before[0].y + 60},
                                     Point{before[1].x, before[1].y + 60}, before[2]));
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(scenario(), loadCase("shop-example-7-2"));
}

TEST_F(Canvas, RenamesCopiesAndPastesIntoAnotherScenario) {
    open(loadCase("shop-example-7-2"));
    doubleClick(titleOf(0));
    type("Saw");
    press(Qt::Key_Return);
    EXPECT_THAT(document().selection().processors, testing::ElementsAre("Saw"));
    click((labelOf(2, 0) + labelOf(2, 1)) / 2);
    ASSERT_THAT(document().selection().jobs, testing::ElementsAre("J3"));
    press(Qt::Key_D, Qt::ControlModifier);
    EXPECT_THAT(document().selection().jobs, testing::ElementsAre("J4"));
    press(Qt::Key_C, Qt::ControlModifier);
    open({});
    press(Qt::Key_V, Qt::ControlModifier);
    EXPECT_THAT(idsOf(scenario().processors), testing::ElementsAre("Saw", "M2", "M3"));
    EXPECT_THAT(idsOf(scenario().jobs), testing::ElementsAre("J4"));
}

TEST_F(Canvas, SelectingAJobDimsTheOthersAndTintsShow) {
    open(loadCase("shop-example-7-2"));
    const auto colorAt = [&](const QPoint& at) {
        return canvas().viewport()->grab().toImage().pixelColor(at);
    };
    const QColor first = colorAt(labelOf(0, 0)), second = colorAt(labelOf(1, 0));
    document().select({.jobs = {"J1"}});
    EXPECT_EQ(colorAt(labelOf(0, 0)), first);
    EXPECT_NE(colorAt(labelOf(1, 0)), second);
    const QPoint corner = titleOf(0) - QPoint(qRound(50 * canvas().zoom()), 0);
    const QColor plain = colorAt(corner);
    document().setProcessorTints({{"M1", {1, "S2"}}});
    EXPECT_NE(colorAt(corner), plain);
}

TEST(RenderModel, DrawsTheNamesAndRefusesAnUnknownJob) {
    const std::string file = casePath("shop-example-7-2").string();
    const ProgramResult drawn = runProgram({"render", file, "--view", "model", "--job", "J2"});
    EXPECT_EQ(drawn.status, 0);
    EXPECT_THAT(drawn.out, testing::AllOf(testing::HasSubstr(">M3<"), testing::HasSubstr(">J2<")));
    EXPECT_THAT(runProgram({"render", file, "--view", "model", "--job", "J9"}).err,
                testing::HasSubstr("no job 'J9'"));
}

} // namespace switchyard::test
