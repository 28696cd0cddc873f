#include "core/io/scenario_json.hpp"
#include "core/model/compile.hpp"
#include "core/model/error.hpp"
#include "core/model/evaluator.hpp"
#include "core/model/system/graph_layout.hpp"
#include "core/model/system/matrix_catalog.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace switchyard {
namespace {

using TimetablePointer = std::shared_ptr<const Timetable>;

/// Every `step`-th feasible solution.
std::vector<TimetablePointer> someTimetables(Scenario scenario, int step) {
    const auto problem = std::make_shared<const Problem>(compile(std::move(scenario)));
    std::vector<TimetablePointer> timetables;
    int count = 0;
    test::forEachSolution(*problem, [&](const Solution& solution) {
        if (count++ % step == 0 && timetables.size() < 6)
            timetables.push_back(std::make_shared<Timetable>(Timetable{problem, solution}));
    });
    return timetables;
}

/// The first modes, the listed routes and these orders of tasks.
TimetablePointer timetableWithOrders(Scenario scenario, std::vector<std::vector<int>> orders) {
    const auto problem = std::make_shared<const Problem>(compile(std::move(scenario)));
    Decisions decisions{{}, {}, std::move(orders)};
    for (const Problem::Instance& instance : problem->instances) {
        decisions.routes.emplace_back();
        for (const int task : instance.tasks) {
            decisions.routes.back().push_back(task);
            decisions.modes.push_back(problem->tasks[task].modes.first);
        }
    }
    const Evaluation evaluation = evaluate(*problem, decisions);
    if (!evaluation.solution)
        throw std::logic_error("the test's decisions are infeasible");
    return std::make_shared<Timetable>(Timetable{problem, *evaluation.solution});
}

Scenario scenarioWith(const std::string& keys) {
    return parseScenario(R"({"format": "switchyard-scenario", "version": 1,
                             "processors": [{"id": "A"}, {"id": "B"}], )" +
                         keys + "}");
}

void expectEvaluatorsTimes(const TimetablePointer& timetable, bool everyPair) {
    const Problem& problem = *timetable->problem;
    const int count = problem.scenario->cycles.count;
    std::vector<maxplus::SystemMode> modes;
    maxplus::SimulationInput input{problem.taskCount() / count, count};
    for (int k = 0; k < count; ++k) {
        const SystemMatrices system(timetable, k);
        input.inputs.push_back(system.input());
        modes.push_back(system.mode());
        for (int delay = k - count + 1; everyPair && delay <= k; ++delay) {
            const auto [p, q, h] = system.pairs(delay);
            maxplus::SparseMatrix& a = modes.back().a[delay] = schur(schur(p, q), h);
            for (const Influence part :
                 {Influence::Routing, Influence::Synchronization, Influence::Capacity, Influence::Waiting})
                a = oplus(a, system.a(delay, part));
        }
    }
    const bool isCausal =
        std::ranges::all_of(modes, [](const auto& mode) { return mode.a.begin()->first >= 0; });
    const auto result = isCausal ? maxplus::simulate([&](int k, auto&, auto&) { return modes[k]; }, input)
                                 : maxplus::solveHorizon(modes, input);
    if (!result.value)
        FAIL() << "a positive circuit";
    for (int task = 0; task < problem.taskCount(); ++task) {
        const double time = result.value->states[task / input.stateCount][task % input.stateCount];
        if (timetable->isPerformed(task))
            EXPECT_EQ(Decimal::nearest(time), problem.toDecimal(timetable->start(task)));
        else
            EXPECT_EQ(time, maxplus::epsilon);
    }
    for (int i = 0; i < problem.instanceCount(); ++i)
        EXPECT_EQ(
            Decimal::nearest(result.value->outputs[problem.instances[i].cycle][problem.instances[i].job]),
            problem.toDecimal(timetable->end(timetable->solution.decisions.routes[i].back())));
}

TEST(SystemMatrices, IteratingThemGivesTheEvaluatorsTimes) {
    int checked = 0;
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        SCOPED_TRACE(seed);
        for (const auto& timetable :
             someTimetables(test::randomScenario(
                                seed, {.cycles = 3, .tasks = seed % 4 == 0 ? 6 : 5, .plant = seed >= 200}),
                            5)) {
            expectEvaluatorsTimes(timetable, false);
            expectEvaluatorsTimes(timetable, true);
            ++checked;
        }
    }
    EXPECT_GT(checked, 400);
}

/// The cycle time is checked against what it predicts: the growth of a long run of the repeated system.
TEST(CycleTime, IsTheGrowthOfTheRepeatedSystem) {
    int checked = 0;
    for (std::uint64_t seed = 0; seed < 240; ++seed) {
        for (const auto& timetable : someTimetables(
                 test::randomScenario(seed, {.cycles = 3, .tasks = 6, .plant = seed >= 120}), 40)) {
            const Repetition repetition = repeatCycle({timetable, middleCycle(*timetable->problem)});
            const maxplus::SystemMode mode = repetition.system.mode();
            if (!repetition.spectrum.criticalCircuit || mode.a.begin()->first < 0)
                continue;
            constexpr int cycles = 241;
            const int size = repetition.system.stateCount();
            const auto run = maxplus::simulate([&](int, auto&, auto&) -> const auto& { return mode; },
                                               {size, cycles, {}, std::vector(5, maxplus::Vector(size, 0))});
            const auto states = run.value.value_or(maxplus::Trajectory()).states;
            ASSERT_EQ(states.size(), cycles) << seed;
            EXPECT_NEAR((std::ranges::max(states[240]) - std::ranges::max(states[120])) / 120,
                        repetition.spectrum.eigenvalue, 1e-6)
                << seed;
            ++checked;
        }
    }
    EXPECT_GT(checked, 120);
}

/// One job that holds a unit of an oven for 12, and then waits at most 1 for a press that takes 2.
Scenario ovenAndPress(int capacity) {
    Scenario scenario;
    scenario.processors = {{.id = "Oven", .capacity = capacity}, {.id = "Press"}};
    scenario.jobs = {
        {"J", {{.id = "bake", .modes = {{{"Oven"}, 12}}, .maxWait = 1}, {"press", {{{"Press"}, 2}}}}}};
    return scenario;
}

TEST(CycleTime, SharesTheWorkAmongTheUnitsOfAProcessor) {
    for (const auto& [capacity, cycleTime] : {std::pair(1, 12.0), {2, 6.0}, {5, 2.4}, {7, 2.0}}) {
        const CycleAnalysis analysis(timetableWithOrders(ovenAndPress(capacity), {{0}, {1}}), 0);
        const SystemMatrices& system = analysis.repetition.system;
        EXPECT_DOUBLE_EQ(analysis.repetition.spectrum.eigenvalue, cycleTime);
        EXPECT_EQ(system.a(capacity, capacity > 1 ? Influence::Capacity : Influence::Ordering)(0, 0), 12);
        EXPECT_EQ(system.a(0, Influence::Waiting)(0, 1), -13);
    }
}

TEST(CycleTime, LeavesClosedTimeOutAndThenVouchesForNoPeriod) {
    Scenario scenario = ovenAndPress(2);
    scenario.cycles.period = 7;
    scenario.calendars = {{.id = "days", .period = 24, .open = {{8, 16}}}};
    scenario.processors[0].calendar = "days";
    scenario.jobs[0].operations[0].pausable = true;
    const CycleAnalysis analysis(timetableWithOrders(scenario, {{0}, {1}}), 0);
    EXPECT_EQ(analysis.scheduled.b()(0, 0), 8);
    EXPECT_EQ(analysis.scheduled.a(0)(1, 0), 28);
    EXPECT_EQ(analysis.repetition.spectrum.eigenvalue, 6);
    EXPECT_EQ(analysis.repetition.sustainable, std::nullopt);
    EXPECT_THAT(describePeriod(analysis.repetition), testing::StartsWith("Without closed time"));
    EXPECT_THAT(analysis.repetition.notes, testing::Contains(testing::StartsWith("Pauses")));
}

CycleAnalysis example21() {
    return {
        timetableWithOrders(test::loadCase("rich-example-2-1"), {{0, 1, 3, 4, 6, 7, 9, 10}, {2, 5, 8, 11}}),
        2};
}

TEST(CycleTime, OfExample21IsSeven) {
    const CycleAnalysis analysis = example21();
    EXPECT_EQ(analysis.repetition.spectrum.eigenvalue, 7);
    EXPECT_EQ(analysis.repetition.spectrum.eigenvector, (maxplus::Vector{0, 3, 0}));
    EXPECT_FALSE(analysis.repetition.sustainable);
    const maxplus::SparseMatrix explicitForm = systemMatrix(analysis, {"explicit", 1, false}).values;
    // Part 3 waits for part 1 only by way of part 2, so that dominated entry is missing.
    EXPECT_EQ(explicitForm.toDense(), (maxplus::Matrix{{3, 4, 6}, {6, 7, 9}, {maxplus::epsilon, 4, 6}}));
}

Scenario twoPallets(const std::string& period) {
    return scenarioWith(R"("cycles": {"period": )" + period + R"(}, "jobs": [{"id": "J", "operations": [
        {"id": "a", "on": "A", "duration": 3}, {"id": "dry", "duration": 9.5}, {"id": "b", "on": "B", "duration": 2}]}],
        "links": [{"from": ["J", "b"], "to": ["J", "a"], "cycles": 2}])");
}

TEST(CycleTime, CountsLinksThatReachBeyondTheHorizonAndJudgesThePeriod) {
    const auto repeated = [](const char* period) {
        return repeatCycle({timetableWithOrders(twoPallets(period), {{0}, {2}}), 0});
    };
    EXPECT_EQ(repeated("8").spectrum.eigenvalue, 7.25);
    EXPECT_EQ(describePeriod(repeated("8")), "The period of 8 is sustainable, with a slack of 0.75 a cycle.");
    EXPECT_EQ(repeated("7.25").sustainable, true);
    EXPECT_EQ(describePeriod(repeated("7")),
              "The period of 7 is not sustainable: the delay grows by 0.25 a cycle.");
}

TEST(CycleTime, KeepsTheWayInWhichCyclesOverlap) {
    const Scenario reentrant = scenarioWith(R"("cycles": {"count": 4}, "jobs": [{"id": "J", "operations": [
        {"id": "in", "on": "A", "duration": 1}, {"id": "bake", "on": "B", "duration": 6},
        {"id": "out", "on": "A", "duration": 1}]}])");
    const auto cycleTime = [&](std::vector<int> order) {
        return repeatCycle({timetableWithOrders(reentrant, {std::move(order), {1, 4, 7, 10}}), 2})
            .spectrum.eigenvalue;
    };
    EXPECT_EQ(cycleTime({0, 2, 3, 5, 6, 8, 9, 11}), 8);
    EXPECT_EQ(cycleTime({0, 3, 2, 6, 5, 9, 8, 11}), 6);
}

TEST(CycleTime, SaysHowWindowsWereTreated) {
    Scenario scenario = twoPallets("8");
    scenario.processors[0].unavailable = {{1, 4}};
    const SystemMatrices system(timetableWithOrders(scenario, {{0}, {2}}), 0);
    EXPECT_EQ(system.b()(0, 0), 4);
    EXPECT_THAT(repeatCycle(system).notes, testing::Contains(testing::HasSubstr("not max-plus linear")));
    EXPECT_THROW(SystemMatrices(timetableWithOrders(scenario, {{0}, {2}}), 1), InputError);
}

TEST(MatrixCatalog, LabelsAndTintsTheSystem) {
    const LabelledMatrix matrix = systemMatrix(example21(), {});
    EXPECT_EQ(matrix.rowLabel(2), "part 3/3");
    EXPECT_EQ(matrix.columnLabel(4), "parts 1 and 2/2 (k−1)");
    EXPECT_EQ(matrix.influenceAt(1, 0), Influence::Routing);
    EXPECT_EQ(matrix.influenceAt(0, 4), Influence::Ordering);
    EXPECT_EQ(matrix.influenceAt(2, 4), Influence::Synchronization);
    const MarkedGraph part = criticalPart(markedGraph(matrix));
    EXPECT_EQ(part.remark, "The critical graph: 2 of 3 nodes");
    EXPECT_EQ(part.links.size(), 2);
    EXPECT_EQ(criticalPart(markedGraph(systemMatrix(example21(), {"routing"}))).remark,
              "The heaviest path: 2 of 3 nodes");
}

TEST(GraphLayout, KeepsTheNodesOfEveryMatrixApart) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        for (const auto& timetable :
             someTimetables(test::randomScenario(seed, {.cycles = 1, .tasks = 6}), 1000)) {
            const CycleAnalysis analysis(timetable, 0);
            for (const MatrixKind& kind : matrixKinds()) {
                const MarkedGraph graph = markedGraph(systemMatrix(analysis, {kind.key}));
                for (const GraphLayout layout :
                     {GraphLayout::Time, GraphLayout::Force, GraphLayout::Circle}) {
                    const std::vector<GraphPoint> at = placeNodes(graph, layout, {80, 28}).centres;
                    for (std::size_t i = 0; i < at.size(); ++i)
                        for (std::size_t j = 0; j < i; ++j)
                            ASSERT_TRUE(std::abs(at[i].x - at[j].x) > 80 || std::abs(at[i].y - at[j].y) > 28)
                                << kind.key;
                }
            }
        }
    }
}

} // namespace
} // namespace switchyard
