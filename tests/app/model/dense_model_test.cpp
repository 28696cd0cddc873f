#include "core/study/generators/registry.hpp"
#include "tests/app/model/model_fixture.hpp"
#include "widgets/canvas/routes_chart.hpp"

#include <QApplication>
#include <QPaintEngine>
#include <QTreeWidget>

namespace switchyard::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class DenseModels : public ModelFixture {
protected:
    RoutesChart& routes() { return named<RoutesChart>("Routes"); }
    void openField(const QPoint& at) {
        QTest::mouseClick(routes().viewport(), Qt::LeftButton, {}, at);
        QTest::mouseDClick(routes().viewport(), Qt::LeftButton, {}, at);
    }
};

TEST_F(DenseModels, OpenAsRoutesWhoseBoxesCanBeEdited) {
    window.files().openScenario(seededJobShop(10, 10));
    EXPECT_TRUE(routes().viewport()->rect().contains(routes().boxOf({9, 9})));
    const QRect box = routes().boxOf({1, 2});
    openField(box.center() + QPoint(box.width() / 4, 0));
    type("77");
    press(Qt::Key_Return);
    EXPECT_EQ(scenario().jobs[1].operations[2].modes[0].duration, PerCycle(77));
    openField(box.center() - QPoint(box.width() / 4, 0));
    type("M1 + M2");
    press(Qt::Key_Return);
    EXPECT_THAT(scenario().jobs[1].operations[2].modes[0].on, ElementsAre("M1", "M2"));

    press(Qt::Key_Down);
    press(Qt::Key_Right);
    EXPECT_THAT(document().selection().operations, ElementsAre(OperationRef{"J3", "4"}));
    press(Qt::Key_F2);
    type("soon");
    press(Qt::Key_Return);
    EXPECT_THAT(notices(), HasSubstr("soon"));
    press(Qt::Key_Escape);
    press(Qt::Key_Delete);
    EXPECT_EQ(scenario().jobs[2].operations.size(), 9U);
}

TEST_F(DenseModels, ACrowdedMapHasALineForEachPairAndAJobsOwnOnHover) {
    open(seededJobShop(10, 10));
    const MapPicture& picture = canvas().picture();
    EXPECT_LE(picture.bundles().size(), 45U);
    EXPECT_LT(picture.bundles().front().share, picture.bundles().back().share);
    EXPECT_TRUE(picture.raisedJobs().empty());
    QTest::mouseMove(window.windowHandle(), canvas().viewport()->mapTo(&window, labelOf(4, 3)));
    EXPECT_TRUE(eventually([&] { return picture.raisedJobs() == std::set{4}; }));
    EXPECT_TRUE(document().selection().isEmpty());
}

TEST_F(DenseModels, TheTreeFindsAJobByName) {
    open(seededJobShop(40, 2));
    press(Qt::Key_F, Qt::ControlModifier);
    type("j37");
    press(Qt::Key_Return);
    EXPECT_THAT(document().selection().jobs, ElementsAre("J37"));
    EXPECT_TRUE(named<QTreeWidget>("Scenario tree").findItems("J36", Qt::MatchRecursive).at(0)->isHidden());
}

TEST_F(DenseModels, TheInspectorSaysWhatARailwayMinimizes) {
    open(generate("railway", {{"cycles", "1"}}));
    EXPECT_THAT(notices(), HasSubstr("Minimizes delay costs"));
}

/// Notes how high each text would be on the screen.
class TextGauge : public QPaintDevice, public QPaintEngine {
public:
    TextGauge() : QPaintEngine(AllFeatures) {}

    QPaintEngine* paintEngine() const override { return const_cast<TextGauge*>(this); }
    int metric(PaintDeviceMetric which) const override {
        return which == PdmDevicePixelRatioScaled ? static_cast<int>(devicePixelRatioFScale())
               : which == PdmDevicePixelRatio     ? 1
                                                  : 96;
    }
    bool begin(QPaintDevice*) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState&) override {}
    void drawPixmap(const QRectF&, const QPixmap&, const QRectF&) override {}
    void drawPath(const QPainterPath&) override {}
    void drawPolygon(const QPointF*, int, PolygonDrawMode) override {}
    using QPaintEngine::drawPolygon;
    void drawTextItem(const QPointF&, const QTextItem& item) override {
        sizes[item.text()] = item.font().pixelSize() * painter()->transform().m11();
    }

    std::map<QString, double> sizes;
};

TEST(MapText, IsNeverTooSmallToReadAndStationsKeepTheirNames) {
    const MapPicture picture(std::make_shared<Scenario>(generate("railway", {{"cycles", "1"}})),
                             {.jobs = {"IC1"}});
    for (const double zoom : {0.15, 0.3, 0.5, 0.7, 1.0}) {
        TextGauge gauge;
        QPainter painter(&gauge);
        painter.scale(zoom, zoom);
        paintMap(painter, picture, Theme::light(), toQt(picture.map().bounds), zoom);
        EXPECT_TRUE(gauge.sizes.contains("Hillegom")) << zoom;
        for (const auto& [text, size] : gauge.sizes)
            EXPECT_GE(size, 9.9) << text.toStdString() << " at " << zoom;
    }
}

} // namespace
} // namespace switchyard::test
