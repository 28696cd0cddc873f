#include "core/io/scenario_json.hpp"
#include "core/model/error.hpp"
#include "core/model/evaluator.hpp"
#include "core/model/objective.hpp"
#include "core/model/periodic.hpp"
#include "core/model/system/network_chart.hpp"
#include "core/model/system/stability_words.hpp"
#include "core/model/units.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace switchyard {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();
const Decimal aLittle = Decimal::parse("0.001");

DelayNetwork networkOf(std::shared_ptr<const Timetable> timetable, std::optional<Decimal> period) {
    const int cycle = middleCycle(*timetable->problem);
    return {std::make_shared<const CycleAnalysis>(std::move(timetable), cycle), period};
}

/// Null if the seed's scenario has no schedule that is quickly found.
std::shared_ptr<const Timetable> seededTimetable(std::uint64_t seed, int cycles) {
    const auto scenario = std::make_shared<const Scenario>(
        test::randomScenario(seed, {.cycles = cycles, .tasks = 6 * cycles, .plant = seed % 2 == 1}));
    const Schedule schedule =
        solve(scenario, {.algorithm = "random-greedy", .iterations = 3, .threads = 1, .seed = seed});
    return schedule.operations.empty() ? nullptr : timetableFor(scenario, schedule);
}

/// The plant that carries out a timetable: the evaluator, which knows nothing of a
/// DelayNetwork.
class DelayedPlant {
public:
    DelayedPlant(Scenario scenario, const Timetable& planned)
        : scenario_(std::move(scenario)), planned_(planned) {
        const Problem& problem = *planned.problem;
        for (int job = 0; job < std::ssize(scenario_.jobs); ++job) {
            scenario_.jobs[job].deadline.reset();
            for (int position = 0; Operation & operation : scenario_.jobs[job].operations) {
                std::vector<Decimal> starts;
                for (int cycle = 0; cycle < scenario_.cycles.count; ++cycle) {
                    const Problem::Instance& instance = problem.instances[problem.findInstance(job, cycle)];
                    starts.push_back(
                        problem.toDecimal(planned.start(instance.tasks.first + position) - instance.begin));
                }
                operation.earliestStart = PerCycle(starts);
                operation.latestStart.reset();
                ++position;
            }
        }
    }

    /// Nothing if the orders cannot be kept.
    std::optional<Timetable> run(int task, Decimal delay) const {
        const Problem::Instance& instance = planned_.problem->instanceOf(task);
        const Decisions& decisions = planned_.solution.decisions;
        Scenario delayed = scenario_;
        Operation& operation = delayed.jobs[instance.job].operations[task - instance.tasks.first];
        PerCycle& duration = operation.modes[planned_.problem->modes[decisions.modes[task]].number].duration;
        std::vector<Decimal> durations(scenario_.cycles.count);
        for (int cycle = 0; cycle < scenario_.cycles.count; ++cycle)
            durations[cycle] = duration.at(cycle) + (cycle == instance.cycle ? delay : 0);
        duration = PerCycle(durations);
        std::shared_ptr<const Problem> problem;
        try {
            problem = std::make_shared<const Problem>(compile(std::move(delayed)));
        } catch (const InputError&) {
            return std::nullopt; // It fits no shift.
        }
        if (problem->tasks[task].modes.size() != planned_.problem->tasks[task].modes.size())
            return std::nullopt; // Nor does it then, and is left out for another mode.
        const std::optional<Solution> solution = evaluate(*problem, decisions).solution;
        return solution ? std::optional(Timetable{problem, *solution}) : std::nullopt;
    }

    double delayOf(const Timetable& delayed, int task) const {
        return (delayed.problem->toDecimal(delayed.start(task)) -
                planned_.problem->toDecimal(planned_.start(task)))
            .toDouble();
    }

private:
    Scenario scenario_;
    const Timetable& planned_;
};

struct RecoveryTally {
    int moved = 0;
    int spared = 0;
    int broken = 0;
};

/// Tries each entry of a column as a delay, and a little more than it.
void expectColumnHolds(const DelayNetwork& network, const RecoveryMatrix& recovery, int column,
                       const DelayedPlant& plant, const Timetable& planned, RecoveryTally& tally) {
    const int size = network.cycle().stateCount();
    const int cycle = middleCycle(*planned.problem);
    const int state = recovery.states[column];
    std::set<Decimal> delays{40};
    for (int row = 0; row < recovery.values.rows(); ++row)
        if (const double value = recovery.values(row, column); value < unlimited)
            delays.insert({Decimal::nearest(value), Decimal::nearest(value) + aLittle});
    for (const Decimal delay : delays) {
        SCOPED_TRACE(network.cycle().stateName(state) + " +" + delay.toString());
        const std::optional<Timetable> delayed = plant.run(cycle * size + state, delay);
        const DelaySpread spread = spreadOf(network, network.nodeOf(state), delay);
        const bool isAbsorbed = spread.outcome != DelaySpread::Outcome::BreaksWait &&
                                spread.outcome != DelaySpread::Outcome::FindsNoTime;
        ASSERT_EQ(delayed.has_value(), isAbsorbed);
        if (!delayed) {
            ++tally.broken;
            continue;
        }
        std::set<int> moved;
        for (const int task : planned.solution.events) {
            const double late = plant.delayOf(*delayed, task);
            if (late > 0)
                moved.insert(task % size);
            if (const int after = task / size - cycle; std::abs(after) <= 3) {
                ASSERT_NEAR(spread.delayAt(after, task % size), late, 1e-9)
                    << planned.problem->taskName(task);
            }
        }
        for (int row = 0; row < recovery.values.rows(); ++row) {
            const bool isMoved = moved.contains(recovery.states[row]);
            ++(isMoved ? tally.moved : tally.spared);
            // Closed time may take up more than the matrix promises, but never less.
            if (isMoved || !network.meetsClosedTime()) {
                ASSERT_EQ(isMoved, delay.toDouble() > recovery.values(row, column) + 1e-9) << "row " << row;
            }
        }
    }
}

void expectRecoveryHolds(const DelayNetwork& network, const Scenario& scenario, const Timetable& planned,
                         RecoveryTally& tally) {
    const DelayedPlant plant(scenario, planned);
    const RecoveryMatrix recovery = recoveryOf(network);
    for (int column = 0; column < recovery.values.columns(); ++column)
        // A delay would give an instant's operation a calendar that it did not have.
        if (const DelayNetwork::Node& node = network.nodes[network.nodeOf(recovery.states[column])];
            node.end > node.start || !network.meetsClosedTime())
            expectColumnHolds(network, recovery, column, plant, planned, tally);
}

/// The cycle of a network that repeats, as a scenario of one cycle and its pattern.
std::shared_ptr<const Timetable> asPattern(const DelayNetwork& network) {
    Scenario scenario = frozenScenario(network.cycle(), 1);
    scenario.links = network.timetable().problem->scenario->links;
    scenario.cycles.overtake.reset();
    scenario.sameOrder.clear();
    for (Processor& processor : scenario.processors)
        processor.listedOrder = false;
    const Timetable once = repeatTimes(network.cycle(), network.cycleTimes(), 1);
    Schedule pattern = scheduleOf(*once.problem, once.solution);
    pattern.period = network.period;
    return timetableFor(std::make_shared<const Scenario>(std::move(scenario)), pattern);
}

TEST(RecoveryMatrix, AgreesWithSimulatedDelaysInARepeatingCycle) {
    RecoveryTally tally;
    for (std::uint64_t seed = 0; seed < 90; ++seed) {
        SCOPED_TRACE(seed);
        const std::shared_ptr<const Timetable> timetable = seededTimetable(seed, 3);
        if (!timetable)
            continue;
        std::shared_ptr<const Timetable> pattern;
        try {
            const auto analysis =
                std::make_shared<const CycleAnalysis>(timetable, middleCycle(*timetable->problem));
            pattern = asPattern({analysis, leastPeriod(*analysis) + Decimal(static_cast<int>(seed % 3))});
        } catch (const InputError&) {
            continue; // Its links allow no such period.
        }
        Scenario scenario = *pattern->problem->scenario;
        const DelayNetwork network = networkOf(pattern, scenario.cycles.period);
        scenario.cycles.count = 21;
        expectRecoveryHolds(network, scenario, repeatTimes(network.cycle(), network.cycleTimes(), 21), tally);
    }
    EXPECT_GT(tally.moved, 1000);
    EXPECT_GT(tally.spared, 1000);
    EXPECT_GT(tally.broken, 0);
}

TEST(RecoveryMatrix, AgreesWithSimulatedDelaysInAScheduleAsItIs) {
    RecoveryTally tally;
    for (std::uint64_t seed = 0; seed < 110; ++seed) {
        SCOPED_TRACE(seed);
        if (const std::shared_ptr<const Timetable> timetable = seededTimetable(seed, 2))
            expectRecoveryHolds(networkOf(timetable, {}), *timetable->problem->scenario, *timetable, tally);
    }
    EXPECT_GT(tally.moved, 1000);
    EXPECT_GT(tally.spared, 1000);
}

/// Whether the makespan, a job's lateness or a start's cost is worse than planned, or a limit is broken.
bool suffers(const Timetable& planned, const std::optional<Timetable>& delayed) {
    if (!delayed)
        return true;
    const Problem& problem = *planned.problem;
    const auto isPast = [&](Time time, Time limit) {
        return limit != never && delayed->problem->toDecimal(time) > problem.toDecimal(limit);
    };
    Time makespan = -never;
    for (const int task : planned.solution.events)
        makespan = std::max(makespan, planned.end(task));
    return std::ranges::any_of(planned.solution.events, [&](int task) {
        const Problem::Instance& instance = problem.instanceOf(task);
        const bool isLast = task == planned.solution.decisions.routes[problem.tasks[task].instance].back();
        return isPast(delayed->start(task), problem.tasks[task].latest) ||
               isCheaper(startCost(problem, task, planned.start(task)),
                         startCost(*delayed->problem, task, delayed->start(task))) ||
               (isLast && isPast(delayed->end(task), std::min({makespan, instance.deadline,
                                                               std::max(instance.due, planned.end(task))})));
    });
}

TEST(Slack, IsTheLongestOverrunFromWhichNothingSuffers) {
    std::set<OperationSlack::Limit> limits;
    for (std::uint64_t seed = 0; seed < 130; ++seed) {
        const std::shared_ptr<const Timetable> timetable = seededTimetable(seed, 2);
        if (!timetable)
            continue;
        const DelayNetwork network = networkOf(timetable, {});
        const DelayedPlant plant(*timetable->problem->scenario, *timetable);
        const std::vector<OperationSlack> slacks = slacksOf(network);
        for (const int task : timetable->solution.events) {
            if (network.meetsClosedTime() && timetable->end(task) == timetable->start(task))
                continue;
            SCOPED_TRACE(std::to_string(seed) + ": " + network.nameOf(task));
            const Decimal slack = Decimal::nearest(slacks[task].time);
            limits.insert(slacks[task].limit);
            EXPECT_FALSE(suffers(*timetable, plant.run(task, slack)));
            const bool isCautious = slacks[task].limit == OperationSlack::Limit::ClosedTime ||
                                    (network.meetsClosedTime() && (timetable->problem->traits.maxWaits ||
                                                                   timetable->problem->traits.links));
            EXPECT_TRUE(isCautious || suffers(*timetable, plant.run(task, slack + timetable->problem->tick)));
        }
    }
    EXPECT_GE(limits.size(), 6U);
}

TEST(Bottleneck, GainsWhatTheEvaluatorFindsUntilAnotherPathBinds) {
    int gaining = 0;
    for (std::uint64_t seed = 0; seed < 130; ++seed) {
        const std::shared_ptr<const Timetable> timetable = seededTimetable(seed, 2);
        if (!timetable)
            continue;
        const Bottleneck bottleneck = bottleneckOf(networkOf(timetable, {}));
        const auto makespanWithout = [&](int task, double cut) {
            Problem problem = withFinerTick(*timetable->problem, 1000);
            for (Problem::Task& it : problem.tasks)
                it.latest = never;
            for (Problem::Instance& it : problem.instances)
                it.deadline = never;
            problem.modes[timetable->solution.decisions.modes[task]].duration -=
                std::llround(cut / problem.toUnits(1));
            const std::optional<Solution> solution =
                evaluate(problem, timetable->solution.decisions).solution;
            return solution ? figuresOf({std::make_shared<const Problem>(problem), *solution}).makespan
                            : unlimited;
        };
        for (const Bottleneck::Step& step : bottleneck.steps) {
            SCOPED_TRACE(std::to_string(seed) + ": " + timetable->problem->taskName(step.node));
            const double cut = step.shortening.value_or(-1);
            gaining += cut > 0 ? 1 : 0;
            EXPECT_NEAR(makespanWithout(step.node, cut), bottleneck.time - bottleneck.gainOf(step), 1e-6);
            if (cut + 0.01 <
                timetable->problem->toUnits(timetable->end(step.node) - timetable->start(step.node))) {
                EXPECT_GT(makespanWithout(step.node, cut + 0.01), bottleneck.time - cut - 0.005);
            }
        }
    }
    EXPECT_GT(gaining, 80);
}

/// J1 and then J2, on M1 (3 and 1) and then on M2 (2 and 4). M2 allows a period of 6.
DelayNetwork twoJobsEvery(Decimal period) {
    return networkOf(test::roundRobinTimetable(test::twoJobShop()), period);
}

TEST(Stability, OfTwoJobsWithAPeriodToSpare) {
    const DelayNetwork network = twoJobsEvery(7);
    std::vector<double> times;
    for (const OperationSlack& slack : slacksOf(network)) {
        times.push_back(slack.time);
        EXPECT_EQ(slack.limit, OperationSlack::Limit::Period);
    }
    EXPECT_EQ(times, (std::vector<double>{3, 1, 3, 1}));
    EXPECT_EQ(recoveryOf(network).values,
              (maxplus::Matrix{
                  {3, unlimited, 3, unlimited}, {0, 1, 2, 1}, {0, unlimited, 3, unlimited}, {0, 0, 1, 1}}));
    const DelaySpread spread = spreadOf(network, 3, Decimal::parse("2.5"));
    EXPECT_EQ(spread.largestByCycle(), (std::map<int, double>{{1, 1.5}, {2, 0.5}}));
    EXPECT_EQ(describeSpread(network, spread),
              "A delay of 2.5 at J2/b reaches 2 operations. It has died out after 2 cycles.");
    // M1 needs 4, so M2's 6 can lose 2.
    EXPECT_EQ(describeBottleneck(network, bottleneckOf(network)),
              "The critical circuit takes 6 over 1 period. Shortening J1/b by 2 gains most: 2.");
    EXPECT_EQ(bottleneckOf(network).steps.back().shortening, 2);
}

TEST(Stability, ADelayStaysAtTheCycleTimeAndNoShorterPeriodWillDo) {
    EXPECT_EQ(spreadOf(twoJobsEvery(6), 0, 1).outcome, DelaySpread::Outcome::Stays);
    EXPECT_EQ(spreadOf(twoJobsEvery(6), 2, 1).outcome, DelaySpread::Outcome::DiesOut);
    EXPECT_EQ(spreadOf(twoJobsEvery(Decimal::parse("6.0001")), 0, 1).outcome, DelaySpread::Outcome::Outlasts);
    EXPECT_THAT([] { twoJobsEvery(5); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("need at least 6")));
}

TEST(Stability, ALongestWaitPassesADelayBackAndSaysSo) {
    Scenario shop = test::twoJobShop();
    shop.jobs[1].operations[0].maxWait = 1;
    const DelayNetwork network = networkOf(test::roundRobinTimetable(shop), 10);
    // J2/b follows J1/b, which starts at 3 as J2/a does.
    const DelaySpread spread = spreadOf(network, 1, 2);
    EXPECT_EQ(spread.delayAt(0, 2), 2);
    EXPECT_THAT(describeSpread(network, spread), Not(testing::HasSubstr("known ahead")));
    shop.jobs[0].operations[1].earliestStart = Decimal::parse("3.5");
    shop.jobs[1].operations[0].maxWait = 2;
    const DelayNetwork later = networkOf(test::roundRobinTimetable(shop), 10);
    EXPECT_THAT(describeSpread(later, spreadOf(later, 1, 2)), testing::HasSubstr("known ahead"));
}

TEST(Stability, ShorteningGainsItsShareOfACircuitOverSeveralCycles) {
    const DelayNetwork network =
        networkOf(test::roundRobinTimetable(parseScenario(R"({"format": "switchyard-scenario", "version": 2,
        "processors": [{"id": "Door"}, {"id": "Oven", "capacity": 3}], "jobs": [{"id": "Loaf", "operations": [
          {"id": "load", "on": "Door", "duration": 2}, {"id": "bake", "on": "Oven", "duration": 12}]}]})")),
                  4);
    const Bottleneck bottleneck = bottleneckOf(network);
    ASSERT_EQ(bottleneck.steps.size(), 1U);
    EXPECT_EQ(bottleneck.steps[0].shortening, 6);
    EXPECT_EQ(bottleneck.gainOf(bottleneck.steps[0]), 2);

    // From 2 to 14, the baking of four cycles reaches into one period.
    const std::shared_ptr<const GanttData> chart = foldedChartOf(network);
    std::vector<int> offsets;
    for (const GanttBar& bar : chart->rows[1].bars)
        offsets.push_back(chart->offsetOf(bar.task));
    EXPECT_EQ(offsets, (std::vector{3, 2, 1, 0}));
    EXPECT_EQ(chart->figures.utilization, (std::vector{0.5, 1.0}));
}

} // namespace
} // namespace switchyard
