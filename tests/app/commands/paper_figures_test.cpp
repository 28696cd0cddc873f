#include "tests/app/schedule/chart_fixture.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"
#include "widgets/figure/figure_dialogs.hpp"

#include <QComboBox>
#include <QDoubleSpinBox>

namespace switchyard::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

ProgramResult renderWorkshop(std::vector<std::string> options) {
    options.insert(options.begin(),
                   {"render", sourcePath("resources/examples/01-workshop.smpl.json"), "--algorithm", "fifo"});
    return runProgram(options);
}

TEST(PaperFigures, HaveTheSizeAndFontThatAreAskedFor) {
    EXPECT_THAT(renderWorkshop({"--width", "85mm", "--height", "2in", "--font-size", "7.5"}).out,
                AllOf(HasSubstr(R"(width="85mm" height="50.8mm")"), HasSubstr(R"(font-size="10")")));
    const QImage image = QImage::fromData(QByteArray::fromStdString(
        renderWorkshop({"--width", "2in", "--height", "1in", "--dpi", "300", "--to", "png"}).out));
    EXPECT_EQ(image.size(), QSize(600, 300));
    EXPECT_EQ(image.dotsPerMeterX(), 11811);
    for (const char* width : {"85cm", "mm", "3mm", "nan", "-4in", "8,5in"}) {
        const ProgramResult result = renderWorkshop({std::string("--width=") + width});
        EXPECT_EQ(result.status, 2) << width;
        EXPECT_THAT(result.err, AllOf(HasSubstr("--width"), HasSubstr(width)));
    }
}

TEST(PaperFigures, LeaveOutTitleLegendAndBusyColumnButKeepTheAxisTitleAndMakespan) {
    const auto bold = HasSubstr(R"(font-weight="700")");
    EXPECT_THAT(renderWorkshop({}).out, AllOf(bold, HasSubstr(">busy<"), HasSubstr(">Makespan<")));
    EXPECT_THAT(renderWorkshop({"--no-title", "--no-legend", "--no-busy"}).out,
                AllOf(Not(bold), Not(HasSubstr(">busy<")), Not(HasSubstr(">Makespan<")), HasSubstr(">Time"),
                      HasSubstr(">Makespan ")));
}

TEST(PaperFigures, TheRoutesViewNamesJobsProcessorsAndDurations) {
    const ScratchFolder folder;
    const std::string shop =
        folder.write("shop.csv", "job,processor,duration\n<b>Door,Saw,17\n<b>Door,Drill,4\n");
    EXPECT_THAT(
        runProgram({"render", shop, "--view", "routes"}).out,
        AllOf(HasSubstr(">&lt;b&gt;Door<"), HasSubstr(">Saw<"), HasSubstr(">17<"), HasSubstr(">Drill<")));
}

TEST(PaperFigures, TheDialogKeepsTheSizeWhenTheUnitChanges) {
    const Figure figure{"Empty", {960, 480}, [](QPainter&, const QRectF&, const Theme&) {}};
    inDialog([&] { askToExportFigure(nullptr, figure); },
             [](QWidget& dialog) {
                 auto* unit = dialog.findChild<QComboBox*>("unit");
                 QTest::keyClick(unit, Qt::Key_Down);
                 EXPECT_EQ(dialog.findChild<QDoubleSpinBox*>("width")->value(), 254);
                 QTest::keyClick(unit, Qt::Key_Down);
                 EXPECT_EQ(dialog.findChild<QDoubleSpinBox*>("height")->value(), 5);
                 QTest::keyClick(unit, Qt::Key_Home);
                 QTest::keyClick(&dialog, Qt::Key_Escape);
             });
}

} // namespace
} // namespace switchyard::test
