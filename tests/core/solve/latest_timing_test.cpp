#include "core/io/scenario_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/model/event_graph.hpp"
#include "core/model/objective.hpp"
#include "core/model/timetable.hpp"
#include "core/model/timing.hpp"
#include "core/solve/latest_timing.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

using testing::ElementsAre;

const SolveOptions briefSearch{.algorithm = "annealing", .timeLimit = 60, .iterations = 50, .threads = 1};

/// The latest start of each operation, in the order of the jobs.
std::vector<double> latestStartsOf(const std::string& members, const CompileOptions& conditions = {}) {
    const auto scenario = std::make_shared<const Scenario>(
        parseScenario(R"({"format": "switchyard-scenario", "version": 2, )" + members + "}"));
    Schedule latest = withLatestTiming(scenario, solve(scenario, briefSearch, conditions), conditions);
    std::ranges::stable_sort(latest.operations, {}, &ScheduledOperation::job);
    std::vector<double> starts;
    starts.reserve(latest.operations.size());
    for (const ScheduledOperation& it : latest.operations)
        starts.push_back(it.start.toDouble());
    return starts;
}

const std::string threeOrders = R"("processors": [], "jobs": [
    {"id": "A", "due": 20, "operations": [{"id": "1", "duration": 2}, {"id": "2", "duration": 3}]},
    {"id": "B", "due": 4, "operations": [{"id": "1", "duration": 9}]},
    {"id": "C", "operations": [{"id": "1", "duration": 1}]}])";

TEST(LatestTiming, EndsAtTheDueTimeOrTheMakespanAndMakesNothingLater) {
    EXPECT_THAT(latestStartsOf(threeOrders + R"(, "objective": {"tardiness": 1})"),
                ElementsAre(15, 17, 0, 8));
}

TEST(LatestTiming, KeepsTheObjective) {
    EXPECT_THAT(latestStartsOf(threeOrders), ElementsAre(4, 6, 0, 8));
    EXPECT_THAT(latestStartsOf(threeOrders + R"(, "objective": {"completion": 1})"), ElementsAre(0, 2, 0, 0));
}

TEST(LatestTiming, LeavesStartedAndPinnedWorkWhereItIs) {
    const CompileOptions conditions{.pins = {{"A", 0, "1", 0, 0}, {"C", 0, "1", 0, 5}}, .now = 1};
    EXPECT_THAT(latestStartsOf(threeOrders + R"(, "objective": {"tardiness": 1})", conditions),
                ElementsAre(0, 17, 1, 5));
}

TEST(LatestTiming, CountsBackThroughClosedTime) {
    EXPECT_THAT(latestStartsOf(R"("calendars": [{"id": "days", "period": 24, "open": [[8, 16]]}],
        "processors": [{"id": "M", "calendar": "days"}], "objective": {"tardiness": 1}, "jobs": [
        {"id": "A", "due": 100, "operations": [{"id": "1", "on": "M", "duration": 7},
                                               {"id": "2", "on": "M", "duration": 10, "pausable": true}]}])"),
                ElementsAre(33, 62));
}

TEST(LatestTiming, RefusesAScheduleThatIsNotValid) {
    const auto scenario = std::make_shared<const Scenario>(test::randomScenario(1, {.rich = false}));
    Schedule schedule = solve(scenario, briefSearch);
    schedule.operations.back().end += 1;
    EXPECT_THROW(withLatestTiming(scenario, schedule), InputError);
}

/// Whether the decisions have any valid times in which `task` starts later, within the completion limits and
/// the cost. It pushes forwards, and so shares nothing with the residuation. The checker has the last word.
bool canStartLater(const Problem& problem, Solution solution, int task, std::span<const Time> limits) {
    const std::vector<int>& modes = solution.decisions.modes;
    std::vector<Time>& starts = solution.starts;
    std::vector<Arc> arcs;
    collectArcs(problem, solution.decisions, arcs);
    ++starts[task];
    for (std::vector<Time> before; before != starts;) {
        before = starts;
        for (const Arc& arc : arcs) {
            starts[arc.to] = std::max(starts[arc.to], arrivalBy(problem, modes, arc, starts[arc.from]));
            if (arc.kind == Arc::Kind::Route && problem.tasks[arc.from].blocking)
                starts[arc.from] = startFrom(problem, modes[arc.from], starts[arc.from], starts[arc.to]);
        }
        for (const int event : solution.events) {
            starts[event] = startFrom(problem, modes[event], starts[event]);
            if (starts[event] > problem.tasks[event].latest ||
                endOf(problem, modes[event], starts[event]) > limits[problem.tasks[event].instance])
                return false;
        }
    }
    std::ranges::stable_sort(solution.events, {}, [&](int event) { return starts[event]; });
    return check(*problem.scenario, scheduleOf(problem, solution)).isValid();
}

TEST(LatestTiming, IsValidAtTheSameCostAndNoStartCanBeLater) {
    int moved = 0;
    for (int seed = 1; seed <= 600; ++seed) {
        SCOPED_TRACE(seed);
        const auto problem = std::make_shared<const Problem>(
            compile(test::randomScenario(seed, {.jobs = 4, .tasks = 12, .plant = seed % 3 != 0})));
        const Schedule schedule = solveProblem(*problem, briefSearch);
        if (schedule.operations.empty())
            continue;
        const Timetable earliest = timetableOf(problem, schedule);
        const Timetable latest{problem, latestSolution(*problem, earliest.solution)};
        ASSERT_EQ(check(*problem->scenario, scheduleOf(*problem, latest.solution)).fault, std::nullopt);

        std::vector<Time> limits;
        for (const std::vector<int>& route : earliest.solution.decisions.routes)
            limits.push_back(earliest.end(route.back()));
        const Time makespan = std::ranges::max(limits);
        for (int instance = 0; instance < problem->instanceCount(); ++instance) {
            const Time due = problem->instances[instance].due;
            limits[instance] = std::max(limits[instance], due == never ? makespan : due);
        }
        for (const int task : latest.solution.events) {
            EXPECT_LE(latest.end(task), limits[problem->tasks[task].instance]);
            EXPECT_FALSE(canStartLater(*problem, latest.solution, task, limits)) << problem->taskName(task);
        }
        moved += latest.solution.starts != earliest.solution.starts ? 1 : 0;
    }
    EXPECT_GT(moved, 100);
}

} // namespace
} // namespace switchyard
