#include "core/io/scenario_json.hpp"
#include "core/model/checker.hpp"

#include <gmock/gmock.h>

namespace switchyard {

/// A valid schedule with no time to spare, so that each added rule breaks it.
class Checking : public testing::Test {
protected:
    void expectFault(const std::string& text) const {
        EXPECT_THAT(check(scenario, schedule).fault.value_or("none"), testing::HasSubstr(text));
    }
    Operation& operation(int job, int index) { return scenario.jobs[job].operations[index]; }

    Scenario scenario = parseScenario(R"({"format": "switchyard-scenario", "version": 1,
        "processors": [{"id": "M1"}, {"id": "M2"}],
        "jobs": [{"id": "A", "operations": [{"id": "1", "on": "M1", "duration": 2}, {"id": "2", "on": "M2", "duration": 2}]},
                 {"id": "B", "operations": [{"id": "1", "on": "M2", "duration": 2}, {"id": "2", "on": "M1", "duration": 2}]}]})");
    Schedule schedule{
        .status = Status::Feasible,
        .objective = 4,
        .operations = {
            {"A", 0, "1", 0, 0, 2}, {"B", 0, "1", 0, 0, 2}, {"A", 0, "2", 0, 2, 4}, {"B", 0, "2", 0, 2, 4}}};
};

TEST_F(Checking, AcceptsAValidSchedule) {
    const Verdict verdict = check(scenario, schedule);
    EXPECT_TRUE(verdict.isValid());
    EXPECT_EQ(verdict.objective, 4);
}

TEST_F(Checking, RecomputesEveryTerm) {
    scenario.jobs[0].due = 1;
    scenario.jobs[0].weight = 2;
    scenario.jobs[1].due = 9;
    scenario.jobs[1].group = "other";
    const std::map<Term, double> expected{
        {Term::Makespan, 4},     {Term::Completion, 12}, {Term::GroupCompletion, 8}, {Term::Tardiness, 6},
        {Term::MaxTardiness, 3}, {Term::MaxLateness, 3}, {Term::LateJobs, 2}};
    for (const auto& [term, value] : expected) {
        scenario.objective = {{term, 1}};
        EXPECT_EQ(check(scenario, schedule).objective, value) << termKey(term);
    }
    scenario.objective.clear();
    operation(0, 1).costs = {{.after = 1, .rate = 3, .penalty = 10}, {.after = 2, .rate = 3, .penalty = 100}};
    EXPECT_EQ(check(scenario, schedule).objective, 13);
}

TEST_F(Checking, RejectsAWrongObjectiveOrBound) {
    schedule.bound = 5;
    expectFault("the bound 5 exceeds");
    schedule.objective = 3;
    expectFault("the objective is 4, not 3");
}

TEST_F(Checking, RejectsAClaimOfOptimalityThatTheBoundDoesNotSupport) {
    schedule.bound = 3;
    EXPECT_TRUE(check(scenario, schedule).isValid());
    schedule.status = Status::Optimal;
    expectFault("the status is optimal, but the bound 3 is below the objective 4");
    schedule.bound = 4;
    EXPECT_TRUE(check(scenario, schedule).isValid());
}

TEST_F(Checking, RejectsUnknownNamesAndModes) {
    schedule.operations[1].mode = 1;
    expectFault("no mode 1");
    schedule.operations[0].job = "C";
    expectFault("not in the scenario");
}

TEST_F(Checking, RejectsAWrongDuration) {
    EXPECT_FALSE(check(scenario, schedule, std::vector<Disturbance>{{"A", 0, "1", 1}}).isValid());
    operation(0, 0).modes[0].duration = 1;
    expectFault("must last 1");
}

TEST_F(Checking, RejectsAnUnsortedList) {
    std::swap(schedule.operations[1], schedule.operations[2]);
    expectFault("not listed by start");
}

TEST_F(Checking, RejectsABrokenRoute) {
    scenario.jobs[1].routeKind = RouteKind::AnyOrder;
    scenario.jobs[1].forbiddenRoutes = {{"1", "2"}};
    expectFault("B in cycle 0: it does not follow");
    schedule.operations.erase(schedule.operations.begin() + 2);
    expectFault("A in cycle 0: it does not follow");
}

TEST_F(Checking, RejectsAnOverlap) {
    operation(1, 0).modes[0].on = {"M1"};
    expectFault("M1 is not free of A/1");
    schedule.operations[2] = {"A", 0, "2", 0, 1, 3};
    expectFault("it starts before A/1 in cycle 0 ends");
}

TEST_F(Checking, RejectsBrokenTimeLimits) {
    operation(1, 1).latestStart = 1;
    expectFault("after its latest start");
    operation(1, 0).earliestStart = 1;
    expectFault("before its earliest start");
    scenario.jobs[0].deadline = 3;
    expectFault("after the deadline");
    scenario.jobs[0].release = 1;
    expectFault("before the release");
}

TEST_F(Checking, RejectsAMissingClearTime) {
    operation(0, 0).clearOn["M1"] = 1;
    expectFault("until 3");
}

TEST_F(Checking, RejectsAMissingSetup) {
    operation(0, 0).family = "x";
    operation(1, 1).family = "y";
    scenario.processors[0].setup["x"]["y"] = 2;
    expectFault("until 4");
}

TEST_F(Checking, RejectsASwapInOneInstant) {
    operation(0, 0).blocking = operation(1, 0).blocking = true;
    expectFault("is listed before");
}

TEST_F(Checking, RejectsAnUnavailableProcessor) {
    scenario.processors[0].unavailable = {{3, 9}};
    expectFault("while that is unavailable");
}

TEST_F(Checking, RejectsBrokenRulesOfOrder) {
    scenario.sameOrder = {{"M1", "M2"}};
    expectFault("must keep the same order");
    scenario.processors[1].listedOrder = true;
    expectFault("serves in listed order");
}

TEST_F(Checking, RejectsOvertakingBeyondTheLimit) {
    scenario.jobs.pop_back();
    scenario.cycles = {.count = 2, .overtake = 0};
    schedule.operations = {
        {"A", 1, "1", 0, 0, 2}, {"A", 0, "1", 0, 2, 4}, {"A", 1, "2", 0, 2, 4}, {"A", 0, "2", 0, 4, 6}};
    expectFault("overtakes it on M1");
}

TEST_F(Checking, RejectsABrokenLink) {
    scenario.links = {{.from = {"A", "1"}, .to = {"B", "2"}, .lag = 1}};
    expectFault("does not let it start before 3");
}

} // namespace switchyard
