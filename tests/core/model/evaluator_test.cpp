#include "core/io/scenario_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/compile.hpp"
#include "core/model/error.hpp"
#include "core/model/evaluator.hpp"
#include "core/model/explanation.hpp"
#include "core/model/timetable.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

/// Each task in its first mode, and every processor serving in the order of `events`.
Evaluation evaluateInOrder(const Problem& problem, const std::vector<int>& events) {
    std::vector<int> modes;
    for (const Problem::Task& task : problem.tasks)
        modes.push_back(task.modes.first);
    return evaluate(problem, decisionsFromEvents(problem, events, modes));
}

} // namespace

TEST(Evaluator, GivesOnlySchedulesThatTheCheckerAccepts) {
    int checked = 0;
    for (int seed = 0; seed < 400; ++seed) {
        const Problem problem = compile(test::randomScenario(seed, {.tasks = 6}));
        test::forEachSolution(problem, [&](const Solution& solution) {
            ++checked;
            ASSERT_EQ(check(*problem.scenario, scheduleOf(problem, solution)).fault, std::nullopt)
                << "seed " << seed;
        });
    }
    EXPECT_GT(checked, 1000);
}

TEST(Evaluator, LeavesNoOperationThatCouldStartEarlier) {
    for (int seed = 0; seed < 150; ++seed) {
        const Problem problem = compile(test::randomScenario(seed, {.tasks = 5}));
        test::forEachSolution(problem, [&](const Solution& solution) {
            for (std::size_t i = 0; i < solution.events.size(); ++i) {
                Schedule earlier = scheduleOf(problem, solution);
                earlier.objective.reset();
                earlier.operations[i].start += -problem.tick;
                earlier.operations[i].end += -problem.tick;
                std::ranges::stable_sort(earlier.operations, {}, &ScheduledOperation::start);
                ASSERT_FALSE(check(*problem.scenario, earlier).isValid() &&
                             decisionsOf(problem, earlier) == solution.decisions)
                    << "seed " << seed;
            }
        });
    }
}

TEST(Evaluator, BruteForceFindsTheKnownOptima) {
    EXPECT_EQ(test::bruteForceOptimum(compile(test::loadCase("shop-example-7-2"))), 10);
    EXPECT_EQ(test::bruteForceOptimum(compile(test::loadCase("rich-example-3-3"))), std::nullopt);
}

TEST(Evaluator, NamesTheCircuitOfExample33) {
    const Evaluation evaluation = evaluateInOrder(compile(test::loadCase("rich-example-3-3")), {0, 1, 2, 3});
    ASSERT_TRUE(evaluation.conflict);
    EXPECT_EQ(evaluation.conflict->kind, Conflict::Kind::Circuit);
    EXPECT_EQ(evaluation.conflict->chain.front().from, evaluation.conflict->chain.back().to);
    EXPECT_THAT(evaluation.conflict->message, testing::HasSubstr("J1/1 waits for J2/2 by link 1"));
}

TEST(Evaluator, ForbidsASwapInOneInstant) {
    Scenario scenario = test::loadCase("rich-example-3-3");
    scenario.links.clear();
    EXPECT_EQ(evaluateInOrder(compile(scenario), {0, 2, 1, 3}).solution.value().cost, 4);
    scenario.jobs[0].operations[0].blocking = scenario.jobs[1].operations[0].blocking = true;
    EXPECT_EQ(evaluateInOrder(compile(scenario), {0, 2, 1, 3}).conflict.value().kind,
              Conflict::Kind::Circuit);
}

TEST(Evaluator, ExplainsAMissedDeadline) {
    Scenario scenario = test::loadCase("rich-example-3-3");
    scenario.links.clear();
    scenario.jobs[1].deadline = 5;
    const Conflict conflict = evaluateInOrder(compile(scenario), {0, 1, 2, 3}).conflict.value();
    EXPECT_EQ(conflict.kind, Conflict::Kind::TooLate);
    EXPECT_EQ(conflict.chain.size(), 3U);
    EXPECT_THAT(conflict.message,
                testing::StartsWith("J2 has its deadline at 5, but cannot be complete before 8"));
}

TEST(Explanation, ChainsAreTightAndBeginAtACause) {
    for (int seed = 0; seed < 100; ++seed) {
        const Problem problem = compile(test::randomScenario(seed, {.tasks = 5}));
        test::forEachSolution(problem, [&](const Solution& solution) {
            const Explanation explanation(problem, solution.decisions, solution.starts);
            for (const int task : solution.events) {
                const std::vector<Arc> chain = explanation.chainTo(task);
                const int origin = chain.empty() ? task : chain.front().from;
                Time time = solution.starts[origin];
                for (const Arc& arc : chain)
                    time += arc.weight;
                ASSERT_EQ(time, solution.starts[task]);
                ASSERT_THAT(explanation.describeOrigin(origin),
                            testing::Not(testing::HasSubstr("later than")));
            }
        });
    }
}

TEST(Compile, TakesTheLargestExactTick) {
    Scenario scenario = test::loadCase("shop-example-7-2");
    scenario.jobs[0].release = Decimal::parse("0.25");
    const Problem problem = compile(scenario);
    EXPECT_EQ(problem.tick.toString(), "0.25");
    EXPECT_EQ(problem.modes[0].duration, 12);
    EXPECT_EQ(problem.costStep, 0.25);
}

TEST(Compile, PinsNarrowTheRoutes) {
    const Scenario scenario = test::loadCase("shop-graph");
    const Problem problem = compile(scenario, {.pins = {{"J1", 0, "c", 0, 20}}});
    EXPECT_THAT(problem.routingOf(0).routes, testing::ElementsAre(std::vector{0, 2, 3, 4}));
    EXPECT_THROW(compile(scenario, {.pins = {{"J1", 0, "c", 0, 20}, {"J1", 0, "b", 0, 30}}}), InputError);
}

TEST(Compile, RefusesTimesThatCouldOverflow) {
    Scenario scenario = test::loadCase("shop-example-7-2");
    scenario.cycles = {.count = 1000, .period = Decimal::limit};
    EXPECT_THROW(compile(scenario), InputError);
}

TEST(Timetable, KeepsStartsBetweenTheProblemsTicks) {
    const auto problem = std::make_shared<const Problem>(compile(test::loadCase("shop-example-7-2")));
    const Schedule schedule{.operations = {{"J1", 0, "1", 0, Decimal::parse("0.5"), Decimal::parse("3.5")}}};
    const Timetable timetable = timetableOf(problem, schedule);
    EXPECT_EQ(scheduleOf(*timetable.problem, timetable.solution).operations, schedule.operations);
}

} // namespace switchyard
