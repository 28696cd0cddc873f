#include "core/io/scenario_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/solve/latest_timing.hpp"
#include "core/solve/plan_comparison.hpp"
#include "core/solve/replan.hpp"
#include "core/study/generators/registry.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

#include <set>

namespace switchyard {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

SolveOptions countedSearch(int iterations = 300, std::uint64_t seed = 1) {
    return {.algorithm = "annealing", .timeLimit = 600, .iterations = iterations, .threads = 1, .seed = seed};
}

/// A and B are cut and then drilled, and C is drilled; all three are just in time.
class Replanning : public testing::Test {
protected:
    Schedule replanAt(const Present& present) const {
        return replan(std::make_shared<const Scenario>(scenario), plan, present, countedSearch());
    }
    void addOrder(const std::string& id, const std::string& processor, int duration, std::optional<int> due) {
        scenario.jobs.push_back(
            {.id = id, .operations = {{.id = "1", .modes = {{.on = {processor}, .duration = duration}}}}});
        if (due)
            scenario.jobs.back().due = *due;
    }
    std::vector<std::string> movesIn(const Schedule& schedule) const {
        std::vector<std::string> lines;
        for (const PlanComparison::Move& move : comparePlans(scenario, plan, schedule).moved)
            lines.push_back(describe(scenario, move));
        return lines;
    }

    Scenario scenario = parseScenario(R"({"format": "switchyard-scenario", "version": 1,
        "processors": [{"id": "Saw"}, {"id": "Drill"}], "objective": {"tardiness": 1}, "jobs": [
        {"id": "A", "due": 7, "operations": [{"id": "cut", "on": "Saw", "duration": 4}, {"id": "drill", "on": "Drill", "duration": 3}]},
        {"id": "B", "due": 11, "operations": [{"id": "cut", "on": "Saw", "duration": 4}, {"id": "drill", "on": "Drill", "duration": 3}]},
        {"id": "C", "due": 30, "operations": [{"id": "drill", "on": "Drill", "duration": 2}]}]})");
    Schedule plan{.status = Status::Feasible,
                  .objective = 0,
                  .operations = {{"A", 0, "cut", 0, 0, 4},
                                 {"A", 0, "drill", 0, 4, 7},
                                 {"B", 0, "cut", 0, 4, 8},
                                 {"B", 0, "drill", 0, 8, 11},
                                 {"C", 0, "drill", 0, 20, 22}}};
};

TEST_F(Replanning, MovesNothingWhenNothingHasHappened) {
    EXPECT_EQ(replanAt({.now = 2}).operations, plan.operations);
}

TEST_F(Replanning, ARushOrderWaitsForWorkInProgressAndMakesAnotherLate) {
    addOrder("Rush", "Saw", 1, 3);
    scenario.jobs.back().weight = 10;
    const Schedule schedule = replanAt({.now = 2});
    const PlanComparison comparison = comparePlans(scenario, plan, schedule);
    EXPECT_THAT(comparison.added, ElementsAre(ScheduledOperation{"Rush", 0, "1", 0, 4, 5}));
    EXPECT_THAT(movesIn(schedule), ElementsAre("B/cut starts at 5 instead of 4 (1 later)",
                                               "B/drill starts at 9 instead of 8 (1 later)"));
    EXPECT_EQ(summarize(comparison), "2 of 5 operations moved, 1 is new; 2 orders became late");
    EXPECT_EQ(describe(scenario, comparison.becameLate.at(1)),
              "B is complete at 12 instead of 11: 1 after its due time of 11");
}

TEST_F(Replanning, AnOrderThatCanWaitMovesNothing) {
    addOrder("Stock", "Drill", 12, 100);
    const Schedule schedule = replanAt({.now = 2});
    EXPECT_THAT(movesIn(schedule), IsEmpty());
    EXPECT_EQ(schedule.operations.back(), (ScheduledOperation{"Stock", 0, "1", 0, 22, 34}));
}

TEST_F(Replanning, WorkOnACancelledOrderIsDropped) {
    scenario.jobs.erase(scenario.jobs.begin());
    EXPECT_EQ(summarize(comparePlans(scenario, plan, replanAt({.now = 2}))),
              "no operation moved, 2 were dropped; no order became late");
}

TEST_F(Replanning, AnOverrunOfWorkInProgressPushesWhatFollows) {
    const Schedule schedule = replanAt({.now = 4, .overruns = {{"A", 0, "cut", 2}}});
    EXPECT_EQ(schedule.operations.front(), (ScheduledOperation{"A", 0, "cut", 0, 0, 6}));
    EXPECT_EQ(schedule.objective, 4);
    EXPECT_EQ(movesIn(schedule).size(), 3);
}

TEST_F(Replanning, AnOverrunIntoStartedWorkIsNamedAndCanShiftThePast) {
    Present present{.now = 7, .overruns = {{"A", 0, "cut", 2}}};
    const Schedule refused = replanAt(present);
    EXPECT_EQ(refused.status, Status::Infeasible);
    EXPECT_THAT(refused.notes, ElementsAre(AllOf(HasSubstr("A/drill cannot have started at 4"),
                                                 HasSubstr("wait for A/cut on its route until 6"),
                                                 HasSubstr("replan from 4 or earlier"))));
    present.shiftsPast = true;
    EXPECT_THAT(movesIn(replanAt(present)), testing::Contains("B/cut starts at 6 instead of 4 (2 later)"));
}

TEST_F(Replanning, ABreakdownOfABusyMachineIsNamedAndCanRestartTheWork) {
    scenario.processors[0].unavailable = {{2, 10}};
    EXPECT_THAT(replanAt({.now = 2}).notes,
                ElementsAre(AllOf(HasSubstr("Saw is unavailable from 2"), HasSubstr("pausable"))));
    EXPECT_THAT(movesIn(replanAt({.now = 2, .shiftsPast = true})),
                testing::Contains("A/cut starts at 10 instead of 0 (10 later)"));
}

TEST_F(Replanning, PausableWorkGoesOnAfterABreakdown) {
    scenario.calendars = {{.id = "broken", .closed = {{2, 10}}}};
    scenario.processors[0].calendar = "broken";
    EXPECT_THAT(replanAt({.now = 2}).notes,
                ElementsAre(HasSubstr("closed time begins at 2. Make it pausable")));
    scenario.jobs[0].operations[0].pausable = true;
    EXPECT_EQ(replanAt({.now = 2}).operations.at(0), (ScheduledOperation{"A", 0, "cut", 0, 0, 12}));
}

TEST_F(Replanning, AnOverrunOfACrewIsNamed) {
    scenario.processors[0].capacity = 2;
    scenario.jobs[2].operations[0].modes[0].on = {"Saw"};
    plan.operations.back().start = 5;
    EXPECT_EQ(replanAt({.now = 6}).objective, 0);
    scenario.jobs[0].operations.pop_back();
    EXPECT_THAT(replanAt({.now = 6, .overruns = {{"A", 0, "cut", 2}}}).notes,
                ElementsAre(HasSubstr(
                    "C/drill cannot have started at 5 as planned: it has to wait for A/cut on Saw until 6")));
}

TEST_F(Replanning, ADeadlineThatCannotBeKeptGivesNoScheduleAndAWayOut) {
    scenario.jobs[0].deadline = 7;
    const Schedule schedule = replanAt({.now = 2, .overruns = {{"A", 0, "cut", 1}}});
    EXPECT_THAT(schedule.operations, IsEmpty());
    EXPECT_THAT(schedule.notes, testing::Contains(HasSubstr("ease a limit")));
}

TEST_F(Replanning, RefusesAPlanOfAnotherScenario) {
    for (Job& job : scenario.jobs)
        job.id += "2";
    EXPECT_THROW(replanAt({.now = 2}), InputError);
    plan = {};
    EXPECT_THROW(replanAt({.now = 2}), InputError);
}

TEST(Replan, TakesBackWhatTheSearchChangedForNothing) {
    // Only the two urgent jobs on their own processor matter, and the shop beside them has time to spare.
    Scenario scenario = generate("shop", {{"jobs", "8"}, {"processors", "4"}, {"cycles", "1"}});
    scenario.objective = {{Term::Tardiness, 1}};
    for (Job& job : scenario.jobs)
        job.due = 1000;
    scenario.processors.push_back({.id = "Own"});
    for (const char* id : {"U1", "U2"})
        scenario.jobs.push_back({.id = id,
                                 .operations = {{.id = "1", .modes = {{.on = {"Own"}, .duration = 5}}}},
                                 .release = 5,
                                 .due = 100});
    const Schedule plan = solve(scenario, {.algorithm = "random-greedy", .iterations = 1, .threads = 1});
    const auto second =
        std::ranges::find(plan.operations, 10, [](auto& it) { return it.job[0] == 'U' ? it.start : 0; });
    scenario.jobs[indexOf(scenario.jobs, second->job)].due = 10;
    for (const char* algorithm : {"annealing", "tabu", "edd"}) {
        SolveOptions options = countedSearch(2000);
        options.algorithm = algorithm;
        const Schedule schedule =
            replan(std::make_shared<const Scenario>(scenario), plan, {.now = 1}, options);
        EXPECT_EQ(schedule.objective, 0) << algorithm;
        EXPECT_EQ(comparePlans(scenario, plan, schedule).moved.size(), 2) << algorithm;
    }
}

void expectPastKept(const Schedule& plan, const Schedule& schedule, Decimal now) {
    const auto pastOf = [&](const Schedule& it) {
        std::set<std::tuple<std::string, int, std::string, int, Decimal>> past;
        for (const ScheduledOperation& operation : it.operations)
            if (operation.start < now)
                past.emplace(operation.job, operation.cycle, operation.operation, operation.mode,
                             operation.start);
        return past;
    };
    EXPECT_EQ(pastOf(schedule), pastOf(plan));
}

bool isCompilable(const std::shared_ptr<const Scenario>& scenario, const CompileOptions& conditions) {
    try {
        compile(scenario, conditions);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

TEST(Replan, KeepsThePastOfRandomPlantsAndMovesNothingForNothing) {
    const SolveOptions proof{
        .algorithm = "milp", .settings = {{"start", "off"}}, .timeLimit = 600, .threads = 1};
    int replanned = 0;
    int conflicts = 0;
    for (int seed = 1; seed <= 400; ++seed) {
        SCOPED_TRACE(seed);
        const auto scenario = std::make_shared<const Scenario>(
            test::randomScenario(seed, {.jobs = 4, .tasks = 14, .plant = seed % 3 != 0}));
        Schedule plan = solve(scenario, countedSearch(40));
        if (plan.operations.empty())
            continue;
        if (seed % 2 == 0)
            plan = withLatestTiming(scenario, plan);
        Present present{.now = plan.operations[plan.operations.size() / 2].start + Decimal::parse("0.25")};
        const Schedule calm = replan(scenario, plan, present, countedSearch(40, 2));
        ASSERT_THAT(calm.operations, testing::Not(IsEmpty())) << calm.notes.front();
        expectPastKept(plan, calm, present.now);
        if (calm.objective == plan.objective) {
            EXPECT_THAT(comparePlans(*scenario, plan, calm).moved, IsEmpty());
        }

        const ScheduledOperation& begun = plan.operations[seed % (plan.operations.size() / 2 + 1)];
        present.overruns = {{begun.job, begun.cycle, begun.operation, 1 + seed % 3}};
        const std::optional<PastConflict> conflict = findPastConflict(scenario, plan, present);
        const Schedule schedule = replan(scenario, plan, present, countedSearch(40));
        if (!schedule.operations.empty()) {
            expectPastKept(plan, schedule, present.now);
            expectPastKept(plan, withLatestTiming(scenario, schedule, conditionsAt(scenario, plan, present)),
                           present.now);
            EXPECT_EQ(check(*scenario, schedule, present.overruns).fault, std::nullopt);
            ++replanned;
        }
        if (!conflict)
            continue;
        ++conflicts;
        EXPECT_EQ(solveProblem(compile(scenario, conditionsAt(scenario, plan, present)), proof).status,
                  Status::Infeasible);
        // Once it is no longer past, the operation that overran has to fit a shift.
        if (!isCompilable(scenario, {.disturbances = present.overruns}))
            continue;
        if (conflict->since > begun.start) {
            EXPECT_FALSE(findPastConflict(scenario, plan, {conflict->since, present.overruns}));
        }
        present.shiftsPast = true;
        if (const Schedule shifted = replan(scenario, plan, present, countedSearch(40));
            !shifted.operations.empty()) {
            EXPECT_EQ(check(*scenario, shifted, present.overruns).fault, std::nullopt);
        }
    }
    EXPECT_GT(replanned, 70);
    EXPECT_GT(conflicts, 30);
}

} // namespace
} // namespace switchyard
