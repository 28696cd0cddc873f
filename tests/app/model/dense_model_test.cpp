#include "core/control/time_distance.hpp"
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
    void dragBox(const RouteSpot& from, const RouteSpot& to, bool cancels = false) {
        QWidget* sheet = routes().viewport();
        const QPoint target = routes().boxOf(to).center();
        QTest::mousePress(sheet, Qt::LeftButton, {}, routes().boxOf(from).center());
        QTest::mouseMove(sheet, target);
        if (cancels)
            press(Qt::Key_Escape);
        QTest::mouseRelease(sheet, Qt::LeftButton, {}, target);
        settle();
    }
    bool hasSwatch(const QString& id) {
        return !named<QTreeWidget>("Scenario tree").findItems(id, Qt::MatchRecursive).at(0)->icon(0).isNull();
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

TEST_F(DenseModels, ABoxIsDraggedToAnotherPlaceInItsRoute) {
    window.files().openScenario(seededJobShop(10, 5));
    const auto order = [&] { return idsOf(scenario().jobs[1].operations); };
    dragBox({1, 0}, {1, 3});
    EXPECT_THAT(order(), ElementsAre("2", "3", "4", "1", "5"));
    EXPECT_EQ(routes().focusSpot(), (RouteSpot{1, 3}));
    dragBox({1, 4}, {2, 1});
    EXPECT_THAT(order(), ElementsAre("2", "5", "3", "4", "1"));
    dragBox({1, 0}, {1, 2}, true);
    EXPECT_EQ(document().history().count(), 2);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_THAT(order(), ElementsAre("2", "3", "4", "1", "5"));

    document().edit("Free", [](Scenario& it) { it.jobs[1].routeKind = RouteKind::AnyOrder; });
    dragBox({1, 0}, {1, 2});
    EXPECT_THAT(notices(), HasSubstr("may already come in any order"));
    EXPECT_THAT(order(), ElementsAre("2", "3", "4", "1", "5"));
}

TEST_F(DenseModels, TheTreeShowsTheColoursOfTheViewBesideIt) {
    window.files().openScenario(seededJobShop(10, 5));
    EXPECT_TRUE(hasSwatch("M1"));
    EXPECT_FALSE(hasSwatch("J1"));
    clickButton("Map");
    EXPECT_FALSE(hasSwatch("M1"));
    EXPECT_TRUE(hasSwatch("J1"));
}

TEST_F(DenseModels, TheMapExplainsSegmentBadges) {
    press(Qt::Key_4, Qt::ControlModifier);
    ASSERT_TRUE(eventually([&] { return !document().processorTints().empty(); }));
    press(Qt::Key_1, Qt::ControlModifier);
    EXPECT_THAT(notices(), HasSubstr("S1, S2 and so on are the segments"));
    const int tinted = indexOf(scenario().processors, document().processorTints().begin()->first);
    EXPECT_THAT(canvas().picture().toolTip({.station = tinted}).toStdString(),
                testing::ContainsRegex("In S[0-9]\\. .* are the segments"));
}

TEST_F(DenseModels, RouteAndAlternativeEachSayWhenToUseTheOther) {
    canvas().setFocus();
    press(Qt::Key_R);
    EXPECT_THAT(notices(), AllOf(HasSubstr("A route is a whole sequence"), HasSubstr("use Alternative")));
    press(Qt::Key_A);
    EXPECT_THAT(notices(), AllOf(HasSubstr("another processor for one operation"), HasSubstr("use Route")));
}

TEST(RailwayMap, ATrainHasOneLaneOnATrackThatItHoldsAlongThroughSeveralOperations) {
    Scenario line = seededJobShop(2, 4);
    for (Job& train : line.jobs)
        for (int step = 0; Operation & operation : train.operations) {
            operation.blocking = true;
            operation.modes[0].on = {line.processors[step++ % 3].id, "M4"};
        }
    const MetroMap map = MapPicture(std::make_shared<Scenario>(line)).map();
    EXPECT_EQ(std::ranges::count(map.stops, 3, &MetroMap::Stop::processor), 2);
    EXPECT_EQ(map.stations[3].hiddenStops, 0);
    EXPECT_EQ(std::ranges::count(map.lines, MetroMap::Line::Kind::Tie, &MetroMap::Line::kind), 8);
    for (const MetroMap::Line& tie : map.lines)
        EXPECT_EQ(map.stops[tie.from].job, map.stops[tie.to].job);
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

TEST(MapText, KeepsALongDurationWhole) {
    Scenario shop = twoJobShop();
    shop.jobs[0].operations[0].modes[0].duration = 123'456;
    const MapPicture picture(std::make_shared<Scenario>(shop));
    TextGauge gauge;
    QPainter painter(&gauge);
    paintMap(painter, picture, Theme::light(), toQt(picture.map().bounds), 1);
    EXPECT_TRUE(gauge.sizes.contains("123456"));
}

TEST(RailwayDiagram, FollowsAWayThatIsSharedRatherThanALongOneThatIsNot) {
    Scenario line = seededJobShop(3, 4);
    for (Job& train : line.jobs)
        for (Operation& operation : train.operations)
            operation.modes[0].on = {train.id == "J1" ? "M1" : "M2"};
    EXPECT_EQ(jobWithLongestWay(line), 0);
    EXPECT_EQ(jobWithMainWay(line), 1);
}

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
