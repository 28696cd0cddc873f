#include "app/milp/cut_chart.hpp"
#include "app/milp/encoding_table.hpp"
#include "app/milp/milp_view.hpp"
#include "tests/support/cases.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/sparsity/sparsity_plot.hpp"

#include <QTest>
#include <QtWidgets>

#include <gmock/gmock.h>

namespace switchyard {
namespace {

class MilpViewTest : public testing::Test {
protected:
    MilpViewTest() {
        view.resize(900, 520);
        view.show();
    }

    static bool becomes(const std::function<bool()>& condition) { return QTest::qWaitFor(condition, 30'000); }
    bool becomesPartitioned() const {
        return becomes([&] { return plot.matrices() && plot.matrices()->partition; });
    }
    void openPage(int index) {
        auto* bar = view.findChild<QTabBar*>();
        QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(index).center());
    }
    void press(const QString& text) {
        for (QPushButton* button : view.findChildren<QPushButton*>())
            if (button->text() == text)
                QTest::mouseClick(button, Qt::LeftButton);
    }

    Document document{test::loadCase("shop-example-7-2")};
    MilpView view{document};
    SparsityPlot& plot = *view.findChild<SparsityPlot*>();
};

TEST_F(MilpViewTest, NamesEntriesTintsProcessorsAndPans) {
    ASSERT_TRUE(becomesPartitioned());
    EXPECT_EQ(document.processorTints().size(), 3);
    const SparsityPane pane = plot.panes()[0];
    const int column = plot.matrices()->model->formulation.program.entriesOf(0).front().column;
    EXPECT_THAT(
        plot.toolTipAt(pane.pointOf(0.5, column + 0.5)).toStdString(),
        testing::AllOf(testing::HasSubstr("J1 takes one route"), testing::HasSubstr("J1 takes its route 1")));
    view.zoomIn();
    const double before = plot.panes()[1].window.top();
    const QPoint grip = pane.frame.center().toPoint();
    QTest::mousePress(&plot, Qt::LeftButton, {}, grip);
    QTest::mouseMove(&plot, grip - QPoint(0, 20));
    QTest::mouseRelease(&plot, Qt::LeftButton, {}, grip - QPoint(0, 20));
    EXPECT_GT(plot.panes()[1].window.top(), before);
    QTest::mouseDClick(&plot, Qt::LeftButton);
    EXPECT_EQ(plot.panes()[0].window, QRectF(0, 0, 1, 1));
}

TEST_F(MilpViewTest, ComparesEncodingsAndSolvesTheChosenOne) {
    ASSERT_TRUE(becomes([&] { return plot.matrices() != nullptr; }));
    openPage(1);
    auto* table = view.findChild<EncodingTable*>();
    ASSERT_EQ(table->rowCount(), 10);
    ASSERT_TRUE(becomes([&] { return table->item(9, 2) != nullptr; }));
    EXPECT_GT(table->item(0, 2)->text().toInt(), table->item(1, 2)->text().toInt());
    table->setCurrentCell(5, 0);
    QTest::keyClick(table, Qt::Key_Return);
    ASSERT_TRUE(becomes([&] {
        return plot.matrices() && plot.matrices()->model->options.routing == milp::RoutingEncoding::R1QM;
    }));
    press("Solve Whole");
    ASSERT_TRUE(becomes([&] { return !document.runs().isRunning(); }));
    EXPECT_EQ(document.runs().current()->label, "milp R1QM/O1");
    EXPECT_EQ(document.runs().current()->schedule->objective, 10);
}

TEST_F(MilpViewTest, ChartsEachFamilyOfCuts) {
    ASSERT_TRUE(becomes([&] { return plot.matrices() != nullptr; }));
    openPage(2);
    EXPECT_TRUE(becomes([&] { return view.findChild<CutChart*>()->plot().series.size() == 5; }));
    EXPECT_EQ(view.figure().value_or(Figure()).title, "Bound by round of cuts");
}

TEST_F(MilpViewTest, SaysWhyAnEncodingIsRefused) {
    document.reset(test::loadCase("shop-graph"));
    view.findChild<QComboBox*>("routing")->setCurrentText("R3");
    EXPECT_TRUE(
        becomes([&] { return view.findChild<EmptyState*>()->message().contains("R3 does not apply"); }));
}

} // namespace
} // namespace switchyard
