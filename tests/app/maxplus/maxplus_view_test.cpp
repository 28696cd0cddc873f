#include "app/maxplus/scratch_pad.hpp"
#include "app/maxplus/system_page.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"
#include "widgets/graph/graph_panel.hpp"
#include "widgets/graph/matrix_table.hpp"

#include <QTest>
#include <QtWidgets>

#include <gmock/gmock.h>

#include <algorithm>
#include <set>
#include <stdexcept>

namespace switchyard {
namespace {

using testing::HasSubstr;

const GraphDrawing& awaitDrawing(const GraphView& view) {
    const std::optional<GraphDrawing>& drawing = view.drawing();
    if (!QTest::qWaitFor([&] { return drawing.has_value(); }, 30'000) || !drawing)
        throw std::runtime_error("no graph was drawn");
    return *drawing;
}

TEST(MaxPlusView, ShowsTheCycleTimeAndSharesTheSelection) {
    Document document(test::loadCase("rich-example-2-1"));
    SystemPage page(document);
    page.resize(1000, 600);
    page.show();
    GraphView& view = page.graph().view();
    const GraphDrawing& drawing = awaitDrawing(view);
    EXPECT_EQ(page.findChild<QLabel*>("cycleTime")->text(), "Cycle time (λ) 7");

    QTest::mouseClick(&view, Qt::LeftButton, {}, view.nodePosition(2));
    EXPECT_EQ(document.selection().operations, (std::set<OperationRef>{{"part 3", "3"}}));
    document.select({.processors = {"M1"}});
    EXPECT_EQ(drawing.selected, (std::set{0, 1}));

    const QPoint target = view.nodePosition(0) + QPoint(40, 30);
    QTest::mousePress(&view, Qt::LeftButton, {}, view.nodePosition(0));
    QTest::mouseMove(&view, target);
    QTest::mouseRelease(&view, Qt::LeftButton, {}, target);
    EXPECT_EQ(view.nodePosition(0), target);

    document.edit("Slow down",
                  [](Scenario& scenario) { scenario.jobs[1].operations[0].modes[0].duration = 9; });
    EXPECT_TRUE(
        QTest::qWaitFor([&] { return page.findChild<QLabel*>("cycleTime")->text().endsWith('9'); }, 30'000));
}

TEST(MaxPlusView, OpensALargeGraphOnItsCriticalPart) {
    Document document(test::loadCase("large-cyclic-20x10"));
    SystemPage page(document);
    page.show();
    EXPECT_THAT(awaitDrawing(page.graph().view()).graph().remark, HasSubstr("critical"));
    EXPECT_TRUE(page.findChild<QCheckBox*>("criticalPart")->isChecked());
}

TEST(ScratchPad, FollowsWhatIsTyped) {
    ScratchPad pad;
    pad.show();
    auto* text = pad.findChild<QPlainTextEdit*>();
    const auto says = [&](const QString& words) {
        const auto isShown = [&](const QLabel* label) {
            return label->isVisible() && label->text().contains(words);
        };
        return QTest::qWaitFor([&] { return std::ranges::any_of(pad.findChildren<QLabel*>(), isShown); },
                               30'000);
    };
    text->selectAll();
    QTest::keyClicks(text, "-1 2; -5 x");
    EXPECT_TRUE(says("row 2, column 2"));
    QTest::keyClick(text, Qt::Key_Backspace);
    QTest::keyClicks(text, "eps");
    ASSERT_TRUE(says("Eigenvalue (λ) -1"));
    QTest::keyClick(pad.findChild<QComboBox*>("scratchResult"), Qt::Key_Down);
    EXPECT_EQ(pad.findChild<MatrixTable*>()->matrix()->values.toDense(), (maxplus::Matrix{{0, 2}, {-5, 0}}));
}

TEST(AnalyzeCommand, TakesMatricesAndScenarios) {
    const test::ScratchFolder folder;
    const std::string matrix = folder.write("a.txt", "eps 4 6\n6 7 9\n. 4 6\n");
    const std::string scenario = test::casePath("rich-example-2-1");
    for (const std::vector<std::string>& words :
         {std::vector<std::string>{"analyze", matrix, "--from", "matrix"},
          {"analyze", matrix},
          {"analyze", scenario}})
        EXPECT_THAT(test::runProgram(words).out,
                    testing::StartsWith("{\"eigenvalue\": 7,\n \"eigenvector\": [0, 3, 0],"));
    EXPECT_THAT(test::runProgram({"analyze", matrix, "--initial", "0 3 0", "--steps", "2"}).out,
                HasSubstr("[14, 17, 14]]"));
    EXPECT_THAT(test::runProgram({"analyze", scenario, "--matrix", "explicit", "--to", "m"}).out,
                HasSubstr("6 7 9;"));
    EXPECT_THAT(test::runProgram({"render", scenario, "--view", "graph"}).out, HasSubstr("critical circuit"));

    const auto ragged = test::runProgram({"analyze", folder.write("b.txt", "1 2\n3\n"), "--from", "matrix"});
    EXPECT_EQ(ragged.status, 2);
    EXPECT_THAT(ragged.err, HasSubstr("b.txt: row 2, column 2"));
    EXPECT_EQ(test::runProgram({"analyze", test::casePath("rich-example-3-3"), "--algorithm", "milp"}).status,
              1);
}

} // namespace
} // namespace switchyard
