#include "core/control/disturbances.hpp"
#include "core/control/simulation.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/study/generators/registry.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::shared_ptr<const Scenario> plantOf(Scenario scenario) {
    return std::make_shared<const Scenario>(std::move(scenario));
}

std::shared_ptr<const Scenario> plantOf(const std::string& members) {
    return plantOf(parseScenario(R"({"format": "switchyard-scenario", "version": 1, )" + members + "}"));
}

/// Steps that end at an iteration limit, and so give the same plans each time.
ControlOptions repeatable(int horizon = 2, bool react = true, int iterations = 200) {
    return {
        horizon, react, {.algorithm = "annealing", .timeLimit = 60, .iterations = iterations, .threads = 1}};
}

std::vector<ControlState> statesOf(const std::shared_ptr<const Scenario>& plant,
                                   const ControlOptions& options,
                                   const std::vector<Disturbance>& disturbances) {
    std::vector<ControlState> states;
    simulate(plant, options, disturbances, {}, [&](const ControlState& state) { states.push_back(state); });
    return states;
}

Decimal startIn(const Schedule& schedule, const std::string& job, const std::string& operation,
                int cycle = 0) {
    for (const ScheduledOperation& it : schedule.operations)
        if (it.job == job && it.operation == operation && it.cycle == cycle)
            return it.start;
    throw std::out_of_range(job + "/" + operation);
}

// A is planned to cross before B, which pays only as long as A is on time.
const std::string crossing = R"("processors": [{"id": "X"}], "objective": {"completion": 1},
    "cycles": {"count": 2, "period": 100}, "jobs": [
    {"id": "A", "operations": [{"id": "come", "duration": 2}, {"id": "cross", "on": "X", "duration": 3}]},
    {"id": "B", "operations": [{"id": "come", "duration": 4}, {"id": "cross", "on": "X", "duration": 3}]}])";
const std::vector<Disturbance> lateArrival{{"A", 0, "come", 10}};

TEST(Control, ReordersAsSoonAsADelayIsKnown) {
    const auto plant = plantOf(crossing);
    EXPECT_EQ(startIn(simulate(plant, repeatable(), lateArrival), "B", "cross"), 4);
    const ControlState reaction = statesOf(plant, repeatable(), lateArrival).at(1);
    EXPECT_EQ(reaction.learnt, lateArrival);
    EXPECT_THAT(reaction.changes.examples, ElementsAre("B in cycle 0 goes before A in cycle 0 on X"));
}

TEST(Control, BetweenStepsTheOrdersHoldAndTheTimesFollow) {
    const Schedule schedule = simulate(plantOf(crossing), repeatable(2, false), lateArrival);
    EXPECT_EQ(startIn(schedule, "A", "cross"), 12);
    EXPECT_EQ(startIn(schedule, "B", "cross"), 15);
}

TEST(Control, WithoutControlTheUndisturbedOrdersHold) {
    const auto plant = plantOf(crossing);
    const Schedule schedule =
        simulateWithoutControl(plant, undisturbedPlan(plant, repeatable()), 2, lateArrival);
    EXPECT_EQ(schedule.objective, 15 + 18 + 5 + 8);
    EXPECT_EQ(simulate(plant, repeatable(), lateArrival).objective, 7 + 15 + 5 + 8);
}

TEST(Control, KeepsThePreviousPlanWhenStopped) {
    const Controller controller(plantOf(crossing), repeatable(), lateArrival);
    std::stop_source source;
    source.request_stop();
    const ControlState reaction = controller.next(controller.begin(), source.get_token());
    EXPECT_FALSE(reaction.optimized);
    EXPECT_EQ(reaction.objective, 15 + 18 + 5 + 8);
}

TEST(Control, RunsWithNoTimeForItsSteps) {
    const auto plant = plantOf(test::loadCase("rich-railway"));
    const Schedule schedule = simulate(plant, {.horizon = 1, .solve = {.timeLimit = 0}}, {});
    EXPECT_EQ(check(*plant, schedule).fault, std::nullopt);
}

TEST(Control, TheWholeHorizonGivesTheOptimumOfTableA1) {
    const auto plant = plantOf(test::loadCase("rich-table-a-1"));
    EXPECT_EQ(simulate(plant, {.horizon = 5, .solve = {.algorithm = "milp", .timeLimit = 20}}, {}).objective,
              60);
}

TEST(Control, AnInfeasibleScenarioHasNoSchedule) {
    const Schedule schedule =
        simulate(plantOf(test::loadCase("rich-example-3-3")), {.solve = {.algorithm = "milp"}}, {});
    EXPECT_EQ(schedule.status, Status::Infeasible);
    EXPECT_THAT(schedule.operations, IsEmpty());
}

TEST(Control, SaysWhichDeadlineIsImpossibleAndSavesTheOthers) {
    Scenario scenario = *plantOf(crossing);
    scenario.jobs[0].deadline = 8;
    scenario.jobs[0].weight = 100;
    scenario.jobs[1].deadline = 11;
    const Schedule schedule =
        simulate(plantOf(scenario), repeatable(), std::vector<Disturbance>{{"A", 0, "come", 4}});
    EXPECT_THAT(schedule.notes, ElementsAre("A in cycle 0 misses its deadline of 8: it is complete at 10"));
    EXPECT_EQ(schedule.operations.size(), 8);
}

TEST(Control, SaysWhichLatestStartOrLinkADelayBreaks) {
    const auto plant = plantOf(R"("processors": [], "jobs": [{"id": "A", "operations": [
        {"id": "heat", "duration": 2}, {"id": "roll", "duration": 1, "latest_start": 4}]}],
        "links": [{"from": ["A", "roll"], "to": ["A", "heat"], "kind": "start-start", "lag": -2}])");
    EXPECT_THAT(simulate(plant, repeatable(), std::vector<Disturbance>{{"A", 0, "heat", 3}}).notes,
                ElementsAre(HasSubstr("A/roll misses its latest start of 4"), HasSubstr("link to A/heat")));
}

TEST(Control, OnlyTheDelayedJobRunsIntoAnUnavailableWindow) {
    const auto plant = plantOf(R"("processors": [{"id": "M", "unavailable": [[4, 10]], "order": "listed"}],
        "jobs": [{"id": "A", "operations": [{"id": "1", "on": "M", "duration": 2}]},
                 {"id": "B", "operations": [{"id": "1", "on": "M", "duration": 1}]}])");
    const Schedule schedule = simulate(plant, repeatable(), std::vector<Disturbance>{{"A", 0, "1", 3}});
    EXPECT_THAT(schedule.notes, ElementsAre("A/1 holds M until 5, though it is unavailable from 4"));
    EXPECT_EQ(startIn(schedule, "B", "1"), 10);
}

TEST(Control, ThePastBindsForAsLongAsItMust) {
    const auto plant = plantOf(R"("processors": [{"id": "M"}], "cycles": {"count": 6, "period": 10}, "jobs": [
        {"id": "A", "operations": [{"id": "1", "on": "M", "duration": 1, "clear": 24}]},
        {"id": "B", "operations": [{"id": "1", "duration": 1}]}],
        "links": [{"from": ["B", "1"], "to": ["B", "1"], "cycles": 3, "lag": 149}], "objective": {"completion": 1})");
    const Schedule schedule = simulate(plant, repeatable(1), {});
    EXPECT_EQ(startIn(schedule, "B", "1", 3), 150);
    EXPECT_EQ(check(*plant, schedule).fault, std::nullopt);
}

TEST(Control, NothingStartsBeforeALaterCycleThatItWaitsFor) {
    for (const std::string period : {"0", "10"}) {
        const auto plant = plantOf(R"("processors": [], "cycles": {"count": 5, "period": )" + period + R"(},
            "jobs": [{"id": "A", "operations": [{"id": "1", "duration": 1}]},
                     {"id": "B", "operations": [{"id": "1", "duration": 3}]}],
            "links": [{"from": ["B", "1"], "to": ["A", "1"], "cycles": -2}])");
        EXPECT_EQ(check(*plant, simulate(plant, repeatable(1), {})).fault, std::nullopt) << period;
    }
}

TEST(Control, AStepDoesNotGrowWithTheCyclesRun) {
    // The first shop keeps up with its period, the second falls ever further behind, and the third has none.
    for (const std::string period : {"20", "4", "0"}) {
        const auto plant = plantOf(
            generate("shop", {{"jobs", "4"}, {"processors", "2"}, {"cycles", "120"}, {"period", period}}));
        int widest = 0;
        const Schedule schedule =
            simulate(plant, repeatable(2, true, 10), drawDisturbances(*plant, {.count = 10}), {},
                     [&](const ControlState& it) { widest = std::max(widest, it.cycles.size()); });
        EXPECT_EQ(schedule.operations.size(), 120 * 4 * 2);
        EXPECT_LE(widest, period == "4" ? 16 : 8) << period;
    }
}

TEST(Control, BadOptionsAreRefused) {
    EXPECT_THROW(simulate(plantOf(crossing), repeatable(0), {}), InputError);
    EXPECT_THROW(simulate(plantOf(crossing), {.solve = {.algorithm = "magic"}}, {}), InputError);
    EXPECT_THROW(simulate(plantOf(crossing), repeatable(), std::vector<Disturbance>{{"C", 0, "come", 1}}),
                 InputError);
}

/// Calls `visit` for random scenarios with all features that can be controlled, and returns how many did.
int forEachControlledScenario(
    int count,
    const std::function<void(const std::shared_ptr<const Scenario>&, const ControlOptions&, int)>& visit) {
    int visited = 0;
    for (int seed = 1; seed <= count; ++seed) {
        SCOPED_TRACE(seed);
        const auto plant = plantOf(test::randomScenario(seed, {.cycles = 5, .tasks = 30}));
        const ControlOptions options = repeatable(1 + seed % 3, seed % 4 != 0, 30);
        if (solve(*plant, options.solve).operations.empty() ||
            simulate(plant, options, {}).operations.empty())
            continue;
        visit(plant, options, seed);
        ++visited;
    }
    return visited;
}

TEST(Control, SchedulesPassTheCheckerUnlessTheyNameABrokenLimit) {
    int passed = 0;
    const int visited = forEachControlledScenario(300, [&](const auto& plant, const auto& options, int seed) {
        const auto delays = drawDisturbances(*plant, {.count = 3, .seed = static_cast<std::uint64_t>(seed)});
        const Schedule planned = solve(*plant, options.solve);
        for (const Schedule& schedule : {simulate(plant, options, delays),
                                         simulateWithoutControl(plant, planned, options.horizon, delays)}) {
            ASSERT_EQ(schedule.status, Status::Feasible);
            const Verdict verdict = check(*plant, schedule, delays);
            EXPECT_EQ(verdict.isValid(), schedule.notes.empty()) << verdict.fault.value_or("");
            passed += verdict.isValid() ? 1 : 0;
        }
    });
    EXPECT_GT(visited, 150);
    EXPECT_GT(passed, visited);
}

TEST(Control, ALaterDelayNeverChangesAnEarlierDecision) {
    const int visited = forEachControlledScenario(120, [](const auto& plant, const auto& options, int seed) {
        auto delays = drawDisturbances(*plant, {.count = 2, .seed = static_cast<std::uint64_t>(seed)});
        const std::vector<ScheduledOperation> before = simulate(plant, options, delays).operations;
        ASSERT_THAT(before, testing::Not(IsEmpty()));
        const std::size_t place = before.size() * 2 / 3;
        delays.push_back({before[place].job, before[place].cycle, before[place].operation, 7});
        const std::vector<ScheduledOperation> after = simulate(plant, options, delays).operations;
        ASSERT_GT(after.size(), place);
        EXPECT_TRUE(std::equal(before.begin(), before.begin() + place, after.begin()));
        EXPECT_EQ(after[place].start, before[place].start);
        EXPECT_EQ(after[place].end, before[place].end + 7);
    });
    EXPECT_GT(visited, 60);
}

TEST(Control, ChangesOnlyThePlatformsThatItGainsBy) {
    const auto railway = plantOf(generate("railway", {{"cycles", "2"}}));
    const Controller controller(railway, repeatable(2, true, 2000),
                                std::vector<Disturbance>{{"SP13", 0, "Schiphol", 10}});
    const ControlState reaction = controller.next(controller.begin());
    EXPECT_GE(reaction.changes.rerouted, 1);
    EXPECT_LE(reaction.changes.rerouted, 6);
}

TEST(Control, SavesDelayOnTheRailway) {
    const auto railway = plantOf(generate("railway", {{"cycles", "2"}}));
    const std::vector<Disturbance> delay{{"IC2", 0, "from Amsterdam C", 10}};
    const ControlOptions options = repeatable(2, true, 2000);
    const Schedule timetable = undisturbedPlan(railway, options);
    EXPECT_EQ(timetable.objective, 0);
    const Schedule controlled = simulate(railway, options, delay);
    EXPECT_EQ(check(*railway, controlled, delay).fault, std::nullopt);
    EXPECT_LT(controlled.objective, simulateWithoutControl(railway, timetable, 2, delay).objective);
}

} // namespace
} // namespace switchyard
