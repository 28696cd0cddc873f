#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"
#include "tests/support/shift_shop.hpp"
#include "tests/support/shops.hpp"
#include "widgets/gantt/gantt_chart.hpp"
#include "widgets/gantt/gantt_tooltip.hpp"

#include <QApplication>
#include <QTest>
#include <QWheelEvent>
#include <QXmlStreamReader>

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

/// The texts of an SVG file, which must be well formed.
QStringList textsOfSvg(const QByteArray& svg) {
    QStringList texts;
    QXmlStreamReader xml(svg);
    while (!xml.atEnd())
        if (xml.readNext() == QXmlStreamReader::Characters)
            texts << xml.text().toString();
    EXPECT_FALSE(xml.hasError()) << xml.errorString().toStdString();
    return texts;
}

TEST(GanttChartWidget, ZoomsAroundThePointerPansAndFits) {
    GanttChart chart;
    chart.resize(800, 300);
    chart.setTimetable(roundRobinTimetable(twoJobShop()));
    chart.show();
    const TimeRange whole = chart.timeRange();
    const QPoint start = chart.taskRect(3).topLeft();
    QWheelEvent wheel(start, start, {}, {0, 480}, {}, Qt::ControlModifier, Qt::NoScrollPhase, false);
    QApplication::sendEvent(chart.viewport(), &wheel);
    EXPECT_LT(chart.timeRange().length(), whole.length() / 2);
    EXPECT_NEAR(chart.taskRect(3).left(), start.x(), 2);

    QTest::mousePress(chart.viewport(), Qt::MiddleButton, {}, {400, 250});
    QTest::mouseMove(chart.viewport(), {350, 250});
    QTest::mouseRelease(chart.viewport(), Qt::MiddleButton, {}, {350, 250});
    EXPECT_NEAR(chart.taskRect(3).left(), start.x() - 50, 2);
    chart.zoomToFit();
    EXPECT_EQ(chart.timeRange(), whole);
}

TEST(GanttChartWidget, CrowdedRowsHaveEachBarInItsPlaceAndColour) {
    GanttChart chart;
    chart.resize(8000, 300);
    chart.setTimetable(roundRobinTimetable(seededJobShop(400, 8)));
    const QImage image = chart.grab().toImage();
    int looked = 0;
    for (const GanttBar& bar : chart.ganttData()->rows[3].bars)
        if (const QRect box = chart.taskRect(bar.task); box.width() > 5) {
            const QPoint aboveLabel(box.center().x(), box.top() + 2);
            EXPECT_EQ(image.pixelColor(aboveLabel), Theme::current().seriesColor(bar.job));
            ++looked;
        }
    EXPECT_GT(looked, 100);
}

TEST(GanttChartWidget, ShadesClosedTimeAndLeavesPausesEmpty) {
    GanttChart chart;
    chart.resize(900, 400);
    chart.setTimetable(roundRobinTimetable(shiftShop()));
    const QImage image = chart.grab().toImage();
    const auto colorAt = [&](int task, double time) {
        return image.pixelColor(chart.xOf(time), chart.taskRect(task).top() + 6);
    };
    const QColor night = colorAt(shift_shop::CCut, 21);
    EXPECT_NE(night, Theme::current().background);
    EXPECT_EQ(colorAt(shift_shop::CCut, 9), Theme::current().background);
    EXPECT_EQ(colorAt(shift_shop::ATurn, 9), Theme::current().seriesColor(0));
    EXPECT_EQ(colorAt(shift_shop::ATurn, 21), night);
}

TEST(GanttFigure, ShowsDates) {
    const auto data = std::make_shared<GanttData>(roundRobinTimetable(shiftShop()), GanttRows::ByProcessor);
    const QStringList texts = textsOfSvg(figureBytes(ganttFigure(data), "svg"));
    for (const char* text : {"Tue 2 Mar", "12:00", "Crew ×2", "Closed", "Paused"})
        EXPECT_TRUE(texts.contains(text)) << text;
    const std::string tip = ganttBarToolTip(*data, 0, *data->barOf(shift_shop::ATurn), {}, 9).toStdString();
    EXPECT_THAT(tip, testing::HasSubstr("Mon 1 Mar 08:00 to Tue 2 Mar 10:00"));
    EXPECT_THAT(tip, testing::ContainsRegex("Duration.*10h.*Paused for.*16h"));
    EXPECT_THAT(ganttGapToolTip(*data, shift_shop::Saw, 20, {}).toStdString(),
                testing::HasSubstr("Saw is closed until Tue 2 Mar 08:00"));
}

TEST(GanttFigure, NamesWeeksThatBeginInAFoldButNoHoursThere) {
    const auto foldedTexts = [](int release) {
        Scenario scenario = shiftShop();
        scenario.jobs[2].release = release;
        const auto data = std::make_shared<GanttData>(roundRobinTimetable(scenario), GanttRows::ByProcessor);
        GanttDecoration decoration;
        decoration.folds = std::make_shared<FoldedTime>(foldClosedTime(*data));
        return textsOfSvg(figureBytes(ganttFigure(data, decoration), "svg"));
    };
    EXPECT_TRUE(foldedTexts(12 * 168).contains("15 Mar"));
    EXPECT_TRUE(foldedTexts(0).contains("12:00"));
    EXPECT_FALSE(foldedTexts(0).contains("00:00"));
}

TEST(GanttFigure, DoesNotGrowWithTheHorizon) {
    const auto bytesWithRelease = [](int release) {
        Scenario scenario = shiftShop();
        scenario.jobs[2].release = release;
        const auto data = std::make_shared<GanttData>(roundRobinTimetable(scenario), GanttRows::ByProcessor);
        return figureBytes(ganttFigure(data), "svg").size();
    };
    EXPECT_LT(bytesWithRelease(50'000'000), 2 * bytesWithRelease(0));
}

TEST(GanttFigure, NamesStayTextInSvgAndTooltips) {
    Scenario scenario = twoJobShop();
    scenario.notes.name = "a<b & \"c\"";
    scenario.jobs[0].id = "<b>&amp;";
    const auto data = std::make_shared<GanttData>(roundRobinTimetable(scenario), GanttRows::ByJob);
    const QStringList texts = textsOfSvg(figureBytes(ganttFigure(data), "svg"));
    EXPECT_TRUE(texts.contains("<b>&amp;"));
    EXPECT_TRUE(texts.contains("a<b & \"c\""));
    EXPECT_TRUE(ganttBarToolTip(*data, 0, *data->barOf(0), {}, 0).contains("&lt;b&gt;&amp;amp;/a"));
}

TEST(GanttFigure, ComesInEveryFormatAtTheChosenSize) {
    const Figure figure =
        ganttFigure(std::make_shared<GanttData>(roundRobinTimetable(twoJobShop()), GanttRows::ByProcessor));
    const FigureStyle style{.size = {480, 192}, .dark = true};
    const QImage image = QImage::fromData(figureBytes(figure, "png", style));
    EXPECT_EQ(image.size(), QSize(960, 384));
    EXPECT_EQ(image.pixelColor(1, 1), Theme::dark().background);
    EXPECT_TRUE(figureBytes(figure, "pdf", style).contains("/MediaBox [0 0 360"));
    EXPECT_THROW(figureBytes(figure, "gif"), std::runtime_error);
}

TEST(GanttFigure, TheRenderCommandDrawsIt) {
    const ProgramResult result = runProgram({"render", casePath("shop-tardiness").string(), "--view", "gantt",
                                             "--algorithm", "edd", "--rows", "jobs", "--critical-path"});
    ASSERT_EQ(result.status, 0) << result.err;
    const QStringList texts = textsOfSvg(QByteArray::fromStdString(result.out));
    EXPECT_TRUE(texts.contains("Critical path"));
    EXPECT_TRUE(texts.contains("Due"));
}

} // namespace
} // namespace switchyard::test
