#include "core/control/session.hpp"
#include "core/control/simulation.hpp"
#include "core/control/time_distance.hpp"
#include "core/io/displib.hpp"
#include "core/model/checker.hpp"
#include "core/study/generators/registry.hpp"
#include "tests/support/cases.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

const ControlOptions sessionOptions{.horizon = 2,
                                    .solve = {.algorithm = "tabu", .iterations = 100, .threads = 1}};

ControlSession completed(ControlSession session) {
    while (!session.isComplete())
        session.advance();
    return session;
}

ControlSession tableA1Session() {
    return completed({std::make_shared<const Scenario>(test::loadCase("rich-table-a-1")), sessionOptions});
}

TEST(ControlSession, WithoutDelaysTheTwoRunsAreAlike) {
    const ControlSession session = tableA1Session();
    EXPECT_EQ(session.controlled().carriedOut().operations.size(), 20);
    EXPECT_EQ(session.controlled().last().objective, session.uncontrolled().last().objective);
    for (const auto& state : session.controlled().states())
        EXPECT_EQ(session.costOfDelays(*state, true), 0);
}

TEST(ControlSession, ANewDelayKeepsTheStepsBeforeItAndEndsAsAFreshRunDoes) {
    const ControlSession undisturbed = tableA1Session();
    const std::vector<Disturbance> delay{{"J1", 3, "first", 5}};
    ControlSession session = undisturbed;
    session.setDisturbances(delay);
    const std::size_t kept = session.controlled().states().size();
    ASSERT_GE(kept, 4);
    EXPECT_FALSE(session.controlled().hasEnded());
    EXPECT_EQ(session.controlled().states().back(), undisturbed.controlled().states()[kept - 1]);

    session = completed(session);
    EXPECT_EQ(session.controlled().carriedOut().operations,
              simulate(session.scenario(), sessionOptions, delay).operations);
    EXPECT_EQ(check(*session.scenario(), session.uncontrolled().carriedOut(), delay).fault, std::nullopt);
    EXPECT_GT(session.costOfDelays(session.uncontrolled().last(), false), 0);

    session.setDisturbances({});
    EXPECT_EQ(session.controlled().states(), undisturbed.controlled().states());
}

TEST(ControlSession, ATimetableShowsOnlyTheDelaysThatWereKnown) {
    ControlSession session = tableA1Session();
    session.setDisturbances({{"J1", 1, "first", 5}});
    session = completed(session);
    const auto lengthAt = [&](int index) {
        const Timetable timetable = session.controlled().timetableAt(session.scenario(), index);
        const int task = timetable.problem->instances[timetable.problem->findInstance(0, 1)].tasks.first;
        return timetable.problem->toDecimal(timetable.end(task) - timetable.start(task));
    };
    EXPECT_EQ(lengthAt(0), 6);
    EXPECT_EQ(lengthAt(session.controlled().indexAt(1000)), 11);
}

TimeDistance diagramOf(const Scenario& scenario, int along, const CompileOptions& conditions = {}) {
    const Schedule schedule =
        solve(std::make_shared<const Scenario>(scenario), {.algorithm = "fifo"}, conditions);
    const auto problem = std::make_shared<const Problem>(compile(scenario, conditions));
    return {std::make_shared<const Timetable>(timetableOf(problem, schedule)), along};
}

TEST(TimeDistance, HasTheStationsOnATrainsWayAndAllTrainsThatCallThere) {
    const Scenario railway = generate("railway", {{"cycles", "1"}});
    EXPECT_TRUE(hasStations(railway));
    const TimeDistance diagram =
        diagramOf(railway, indexOf(railway.jobs, "SP7"), {.disturbances = {{"SP7", 0, "from Zuid", 20}}});
    using Station = TimeDistance::Station;
    EXPECT_THAT(diagram.stations, testing::ElementsAre(testing::Field(&Station::name, "Zuid"),
                                                       testing::Field(&Station::name, "Schiphol"),
                                                       testing::Field(&Station::name, "Hoofddorp")));
    EXPECT_NEAR(diagram.stations[1].position, 6.5 / 11.5, 0.02);
    EXPECT_EQ(std::ranges::count(diagram.segments, true, &TimeDistance::Segment::beginsLine), 9);
}

TEST(TimeDistance, ATrainMovesWhileItHoldsASectionOfTrack) {
    const Scenario line = parseDisplib(R"({"trains": [[
        {"min_duration": 4, "resources": [{"resource": "a"}], "successors": [1]},
        {"min_duration": 2, "start_lb": 9, "resources": [{"resource": "b"}], "successors": [2]},
        {"successors": []}]]})");
    std::vector<std::array<double, 4>> segments;
    for (const TimeDistance::Segment& it : diagramOf(line, 0).segments)
        segments.push_back({it.from, it.fromPosition, it.to, it.toPosition});
    EXPECT_EQ(segments, (std::vector<std::array<double, 4>>{{0, 0, 4, 1}, {4, 1, 9, 1}, {9, 1, 11, 1}}));
}

} // namespace
} // namespace switchyard
