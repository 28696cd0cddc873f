#include "core/edit/map/layout.hpp"
#include "core/edit/map/network.hpp"
#include "core/edit/rearrange.hpp"
#include "core/edit/route_row.hpp"
#include "core/model/evaluator.hpp"
#include "core/model/gantt_data.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::ElementsAre;

/// A train over these tracks, with a step at each end that holds nothing.
Job trainOver(const std::string& id, const std::vector<std::string>& tracks, int release) {
    Job train{.id = id,
              .operations = {{.id = "in", .modes = {{}}, .blocking = true}},
              .routeKind = RouteKind::Graph};
    for (const std::string& track : tracks) {
        train.operations.back().next = {track};
        train.operations.push_back({.id = track,
                                    .modes = {{.on = {track}, .duration = 2}},
                                    .blocking = true,
                                    .earliestStart = release});
    }
    train.operations.back().next = {"out"};
    train.operations.push_back({.id = "out", .modes = {{}}, .blocking = true});
    return train;
}

/// Two trains that meet on a single track with a loop in its middle. The processors are in no order.
Scenario singleTrackLine() {
    return {.processors = {{"C"}, {"loop 2"}, {"A"}, {"D"}, {"loop 1"}, {"B"}},
            .jobs = {trainOver("Down", {"A", "B", "loop 1", "C", "D"}, 100),
                     trainOver("Up", {"D", "C", "loop 2", "B", "A"}, 100)}};
}

std::shared_ptr<const Timetable> bestTimetableOf(const Scenario& line) {
    const auto problem = std::make_shared<const Problem>(compile(line));
    return std::make_shared<Timetable>(timetableOf(problem, solve(line, {.iterations = 200, .threads = 1})));
}

TEST(RailwayLayout, RunsAlongTheLineWithTracksSideBySide) {
    const Scenario line = singleTrackLine();
    ASSERT_TRUE(isRailway(line));
    EXPECT_FALSE(isRailway(twoJobShop()));
    const std::vector<Point> places = automaticLayout(line);
    const auto away = [&](const char* id) {
        return std::abs(places[indexOf(line.processors, id)].x - places[2].x);
    };
    EXPECT_LT(away("B"), away("loop 1"));
    EXPECT_EQ(away("loop 1"), away("loop 2"));
    EXPECT_LT(away("loop 2"), away("C"));
    EXPECT_LT(away("C"), away("D"));
}

TEST(RailwayLayout, KeepsThePlatformsOfAStationTogether) {
    Scenario line = singleTrackLine();
    line.processors[2].notes.view = R"({"station":"West"})";
    line.processors.push_back({.id = "siding", .notes = {.view = R"({"station":"West"})"}});
    const std::vector<Point> places = automaticLayout(line);
    EXPECT_EQ(places[6].x, places[2].x);
}

TEST(MovedTrain, KeepsItsNewTurnAsFarAsTheTrackIsSingle) {
    const auto timetable = bestTimetableOf(singleTrackLine());
    const Problem& problem = *timetable->problem;
    ASSERT_EQ(timetable->solution.cost, 110);
    const int downOnB = 2;
    const int mode = timetable->solution.decisions.modes[downOnB];
    EXPECT_TRUE(evaluate(problem, moveTask(*timetable, downOnB, mode, 1000)).conflict);
    EXPECT_EQ(evaluate(problem, moveTrain(*timetable, downOnB, 1000)).solution.value_or(Solution()).cost,
              120);
    const int downOnC = 4;
    EXPECT_EQ(evaluate(problem, moveTrain(*timetable, downOnC, 0)).solution.value_or(Solution()).cost, 120);
    EXPECT_EQ(holderNear(*timetable, 0), 1);
    EXPECT_EQ(holderNear(*timetable, 6), 5);
}

TEST(ChartExtent, IsTheTimeInUse) {
    for (const GanttRows rows : {GanttRows::ByProcessor, GanttRows::ByJob})
        EXPECT_NEAR(GanttData(bestTimetableOf(singleTrackLine()), rows).extent.from, 100, 0.2);
}

std::vector<std::array<int, 3>> cellsOf(const Job& job) {
    std::vector<std::array<int, 3>> cells;
    for (const RouteRow::Step& step : RouteRow(job).steps)
        cells.push_back({step.operation, step.column, step.lane});
    return cells;
}

TEST(RouteRows, BranchWhereRoutesDifferAndRejoin) {
    Job job{.operations = {{"a"}, {"b"}, {"c"}, {"d"}},
            .routeKind = RouteKind::Alternatives,
            .routes = {{"a", "b", "c", "d"}, {"a", "c", "b", "d"}, {"a", "d"}}};
    using Cell = std::array<int, 3>;
    EXPECT_THAT(cellsOf(job), ElementsAre(Cell{0, 0, 0}, Cell{1, 1, 0}, Cell{2, 2, 0}, Cell{3, 3, 0},
                                          Cell{2, 1, 1}, Cell{1, 2, 1}));
    EXPECT_THAT(RouteRow(job).joins.back().via, ElementsAre(2, 2));
    EXPECT_EQ(RouteRow(twoJobShop().jobs[1]).lanes, 2);
}

TEST(RouteRows, PlaceEveryOperationOfAGraphWithACircuit) {
    Job job = trainOver("Ring", {"A", "B"}, 0);
    job.operations[2].next = {"A", "out", "nowhere"};
    EXPECT_EQ(RouteRow(job).columns, 4);
}

} // namespace
} // namespace switchyard::test
