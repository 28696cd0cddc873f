#include "core/io/scenario_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/compile.hpp"
#include "core/model/error.hpp"
#include "core/model/evaluator.hpp"
#include "core/model/explanation.hpp"
#include "core/model/timetable.hpp"
#include "core/run/random.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shift_shop.hpp"
#include "tests/support/shops.hpp"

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

/// One task, or that task and all after it, some ticks earlier or later. The result need not be valid.
Solution nudged(Solution solution, Random& random) {
    const auto first = solution.events.begin() + random.below(solution.events.size());
    const Time shift = random.chance(0.5) ? random.between(-2, 1) : random.between(-24, 24);
    for (const int task : std::span(first, random.chance(0.6) ? first + 1 : solution.events.end()))
        solution.starts[task] += shift;
    std::ranges::stable_sort(solution.events, {}, [&](int task) { return solution.starts[task]; });
    return solution;
}

} // namespace

TEST(Evaluator, GivesOnlySchedulesThatTheCheckerAccepts) {
    int checked = 0;
    for (int seed = 0; seed < 800; ++seed) {
        const bool isPlant = seed >= 400;
        const Problem problem =
            compile(test::randomScenario(seed, {.tasks = isPlant ? 4 : 6, .plant = isPlant}));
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

// The checker alone decides where the walk may go, so no valid schedule is earlier than the evaluator's.
TEST(Evaluator, IsNowhereLaterThanAValidScheduleWithTheSameDecisions) {
    int compared = 0;
    for (int seed = 0; seed < 400; ++seed) {
        const Problem problem = compile(test::randomScenario(seed, {.tasks = 4, .plant = true}));
        Random random(seed);
        std::vector<Solution> solutions;
        test::forEachSolution(problem, [&](const Solution& solution) { solutions.push_back(solution); });
        if (solutions.empty())
            continue;
        Solution valid = random.pick(solutions);
        for (int step = 0; step < 40; ++step) {
            const Solution next = nudged(valid, random);
            Schedule schedule = scheduleOf(problem, next);
            schedule.objective.reset();
            const Verdict verdict = check(*problem.scenario, schedule);
            if (!verdict.isValid())
                continue;
            valid = next;
            ++compared;
            const Evaluation earliest = evaluate(problem, decisionsOf(problem, schedule));
            ASSERT_TRUE(earliest.solution) << "seed " << seed << ": " << earliest.conflict.value().message;
            ASSERT_LE(earliest.solution.value().cost, verdict.objective.value() + 1e-9) << "seed " << seed;
            for (const int task : valid.events)
                ASSERT_LE(earliest.solution.value().starts[task], valid.starts[task]) << "seed " << seed;
        }
    }
    EXPECT_GT(compared, 2000);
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

TEST(Explanation, InAPlantOnlyAShiftThatItNamesComesBetweenTwoSteps) {
    int shifts = 0;
    for (int seed = 0; seed < 300; ++seed) {
        const Problem problem = compile(test::randomScenario(seed, {.tasks = 4, .plant = true}));
        test::forEachSolution(problem, [&](const Solution& solution) {
            const Explanation explanation(problem, solution.decisions, solution.starts);
            for (const int task : solution.events) {
                const std::vector<Arc> chain = explanation.chainTo(task);
                ASSERT_THAT(explanation.describeOrigin(chain.empty() ? task : chain.front().from),
                            testing::Not(testing::HasSubstr("later than")))
                    << "seed " << seed;
                for (const Arc& arc : chain) {
                    const Time ready = solution.starts[arc.from] + arc.weight;
                    ASSERT_EQ(startFrom(problem, solution.decisions.modes[arc.to], ready),
                              solution.starts[arc.to])
                        << "seed " << seed;
                    const bool namesShift = explanation.describeStep(arc).find("shift") != std::string::npos;
                    ASSERT_EQ(namesShift, ready < solution.starts[arc.to]) << "seed " << seed;
                    shifts += namesShift ? 1 : 0;
                }
            }
        });
    }
    EXPECT_GT(shifts, 100);
}

TEST(Explanation, NamesTheShiftAndTheCrewWithDates) {
    using namespace test::shift_shop;
    Scenario scenario = test::shiftShop();
    scenario.jobs[0].operations[1].modes[0].duration = 7;
    scenario.jobs[0].operations[1].pausable = false;
    const auto timetable = test::roundRobinTimetable(scenario);
    const Explanation why(*timetable->problem, timetable->solution.decisions, timetable->solution.starts);
    EXPECT_THAT(
        why.describeOrigin(ATurn),
        testing::StartsWith("A/turn is ready at Mon 1 Mar 00:00, and waits for the next shift of Lathe"));
    const std::string mill = why.describeStep(why.chainTo(AMill).back());
    EXPECT_THAT(
        mill, testing::HasSubstr("(+26h), and then waits for the first shift with enough time left of Mill"));
    EXPECT_THAT(mill, testing::EndsWith("at Wed 3 Mar 08:00"));
    EXPECT_EQ(why.describeStep(why.chainTo(CCut).back()),
              "C/cut waits for Crew, whose 2 units are not free for it until B/mill is done (+3h)");
}

TEST(Explanation, TellsWorkThatItsShiftsHoldBackFromWorkThatIsPutOff) {
    // The oven must take the part at once, and is closed for as long as the press is open in the morning.
    const Problem problem = compile(parseScenario(R"({"format": "switchyard-scenario", "version": 2,
        "calendars": [{"id": "press", "period": 24, "open": [[0, 9], [12, 20]]}, {"id": "oven", "period": 24, "open": [[0, 3], [10, 20]]}],
        "processors": [{"id": "Press", "calendar": "press"}, {"id": "Oven", "calendar": "oven"}],
        "jobs": [{"id": "A", "operations": [{"id": "press", "on": "Press", "duration": 2, "max_wait": 0},
                                            {"id": "bake", "on": "Oven", "duration": 2}]}]})"));
    const Solution solution = evaluateInOrder(problem, {0, 1}).solution.value();
    EXPECT_EQ(Explanation(problem, solution.decisions, solution.starts).describeOrigin(0),
              "A/press starts at 12, as soon as both it and the work that is tied to it fit their shifts");
    EXPECT_THAT(Explanation(problem, solution.decisions, std::array<Time, 2>{36, 38}).describeOrigin(0),
                testing::EndsWith("later than it has to"));
}

TEST(Traits, AFeatureThatIsNotNamedIsNotSupported) {
    using Traits = Problem::Traits;
    EXPECT_TRUE(Traits{.makespanOnly = true}.hasOnly({}));
    const Traits traits{.blocking = true, .calendars = true};
    EXPECT_TRUE(traits.hasOnly({&Traits::calendars, &Traits::blocking, &Traits::links}));
    EXPECT_FALSE(traits.hasOnly({&Traits::blocking, &Traits::links}));
    for (const Traits::Feature feature :
         {&Traits::calendars, &Traits::pauses, &Traits::capacities, &Traits::neighbourSetups,
          &Traits::initialFamilies, &Traits::maxWaits, &Traits::setupCosts}) {
        Traits plant{.modeChoice = true};
        EXPECT_TRUE(plant.isShop());
        plant.*feature = true;
        EXPECT_FALSE(plant.isShop());
        EXPECT_TRUE(plant.hasOnly({&Traits::modeChoice, feature}));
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
