#include "core/edit/map/layout.hpp"
#include "core/edit/map/metro_map.hpp"
#include "core/edit/parts.hpp"
#include "core/model/error.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_edit.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shops.hpp"

#include <gtest/gtest.h>

namespace switchyard {
namespace {

Scenario flowShopOf(int jobs, int processors) {
    Scenario scenario;
    for (int processor = 0; processor < processors; ++processor)
        addProcessor(scenario);
    for (int job = 0; job < jobs; ++job) {
        addJob(scenario);
        for (const Processor& processor : scenario.processors)
            addOperation(scenario.jobs.back(), {processor.id});
    }
    return scenario;
}

struct JobStretch {
    int job;
    Rect extent;
};

std::vector<JobStretch> stretchesOf(const MetroMap& map) {
    std::vector<JobStretch> stretches;
    for (const MetroMap::Line& line : map.lines)
        if (line.kind != MetroMap::Line::Kind::Link && line.kind != MetroMap::Line::Kind::Tie)
            for (std::size_t i = 1; i < line.points.size(); ++i)
                stretches.push_back(
                    {map.stops[line.from].job, Rect::spanning(line.points[i - 1], line.points[i])});
    return stretches;
}

/// How often two jobs run on top of each other, or one runs through a station.
int clashesIn(const MetroMap& map) {
    const std::vector<JobStretch> stretches = stretchesOf(map);
    int clashes = 0;
    for (const auto& [job, a] : stretches) {
        for (const MetroMap::Station& station : map.stations)
            clashes += station.box.overlaps(a) ? 1 : 0;
        for (const auto& [other, b] : stretches)
            clashes +=
                job < other && (a.top == a.bottom) == (b.top == b.bottom) && a.grown(2).overlaps(b) ? 1 : 0;
    }
    return clashes;
}

} // namespace

TEST(MetroMap, LinesStayApartAndGoRoundStations) {
    const Scenario example = test::loadCase("shop-example-7-2");
    const std::vector<std::vector<Point>> layouts{automaticLayout(example),
                                                  {{0, 0}, {240, 0}, {480, 0}},
                                                  {{0, 0}, {320, 0}, {160, 220}},
                                                  {{0, 0}, {0, 200}, {0, 400}}};
    for (const std::vector<Point>& positions : layouts) {
        const MetroMap map = buildMetroMap(example, positions);
        EXPECT_EQ(map.stops.size(), 9U);
        EXPECT_EQ(map.lines.size(), 10U);
        EXPECT_EQ(clashesIn(map), 0) << "M3 at " << positions[2].x << ", " << positions[2].y;
    }
}

TEST(MetroMap, ATwentyByTwentyShopIsDrawnWholeWithFewClashes) {
    const Scenario scenario = test::seededJobShop(20, 20);
    const MetroMap map = buildMetroMap(scenario, processorPositions(scenario));
    EXPECT_EQ(map.lines.size(), 380U);
    EXPECT_FALSE(map.partial);
    EXPECT_LT(clashesIn(map), 38);
}

TEST(MetroMap, AHugeShopShowsTheJobsInFocus) {
    const Scenario scenario = test::seededJobShop(200, 20);
    const MetroMap map = buildMetroMap(scenario, processorPositions(scenario), {17});
    EXPECT_TRUE(map.partial);
    EXPECT_EQ(map.stops.size(), 20U);
    EXPECT_EQ(map.findStop(17, 3), 3);
    EXPECT_EQ(map.stations[0].hiddenStops, 199);
}

TEST(MetroMap, HitsNameTheirParts) {
    const Scenario scenario = flowShopOf(2, 2);
    const MetroMap map = buildMetroMap(scenario, std::vector<Point>{{0, 0}, {300, 0}});
    const auto at = [&](Point point) { return map.placeOf(map.hitAt(point, 4)); };
    const Point label = map.stops[map.findStop(1, 0)].lane.centre();
    EXPECT_EQ(at({300, 0}), Place{.processor = 1});
    EXPECT_EQ(at(label), (Place{.job = 1, .operation = 0}));
    EXPECT_EQ(at({150, label.y + 2}), Place{.job = 1});
    EXPECT_EQ(at({150, -80}), std::nullopt);
}

TEST(MetroMap, AnyUnfinishedScenarioHasAMapWithoutOverlappingStations) {
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
        Random random(seed);
        Scenario scenario =
            test::randomScenario(seed, {.jobs = 4, .operations = 4, .processors = 5, .tasks = 24});
        for (int step = 0; step < 30; ++step)
            try {
                Scenario edited = scenario;
                test::editSheetAtRandom(edited, random);
                scenario = edited;
            } catch (const InputError&) {
                continue;
            }
        std::vector<Point> positions = processorPositions(scenario);
        if (seed % 2 == 0)
            std::ranges::fill(positions, Point{});
        const MetroMap map = buildMetroMap(scenario, positions);
        for (const MetroMap::Station& a : map.stations)
            for (const MetroMap::Station& b : map.stations)
                ASSERT_TRUE(&a == &b || !a.box.overlaps(b.box)) << seed;
        for (const MetroMap::Line& line : map.lines)
            ASSERT_GE(line.points.size(), 2U) << seed;
    }
}

TEST(Layout, WorkFlowsFromLeftToRight) {
    Scenario scenario = flowShopOf(3, 4);
    std::ranges::reverse(scenario.processors);
    const std::vector<Point> positions = automaticLayout(scenario);
    for (int processor = 1; processor < 4; ++processor) {
        EXPECT_LT(positions[processor].x, positions[processor - 1].x);
        EXPECT_EQ(positions[processor].y, positions[0].y);
    }
}

TEST(Layout, SavedPositionsStayAndNewProcessorsGoBelow) {
    Scenario scenario = flowShopOf(1, 2);
    savePositions(scenario, std::vector<Point>{{10, 20}, {500, 300}});
    addProcessor(scenario);
    const std::vector<Point> positions = processorPositions(scenario);
    EXPECT_EQ(positions[1], (Point{500, 300}));
    EXPECT_GT(positions[2].y, 380);
}

} // namespace switchyard
