#include "core/io/import.hpp"
#include "core/model/error.hpp"
#include "core/search/construct/rules.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

SolveOptions countedRun(const std::string& algorithm, std::int64_t iterations) {
    return {.algorithm = algorithm, .timeLimit = 600, .iterations = iterations, .threads = 1};
}

/// Runs until the value is reached, or the iterations are spent.
Schedule solveDownTo(double value, const Scenario& scenario, const SolveOptions& options) {
    std::stop_source stop;
    return solve(std::make_shared<const Scenario>(scenario), options, {}, stop.get_token(),
                 [&](const Progress& progress) {
                     if (progress.best && progress.best->cost < value + 1e-6)
                         stop.request_stop();
                 });
}

std::string firstJobByRule(const std::string& rule) {
    const auto job = [](const std::string& id, int here, int there, int due, int weight) {
        return Job{
            .id = id,
            .operations = {{.id = "1", .modes = {{{"M1"}, here}}}, {.id = "2", .modes = {{{"M2"}, there}}}},
            .due = due,
            .weight = weight};
    };
    const Scenario scenario{.processors = {{"M1"}, {"M2"}},
                            .jobs = {job("plain", 3, 4, 50, 1), job("long", 9, 1, 50, 1),
                                     job("short", 1, 4, 50, 1), job("busy", 5, 8, 20, 1),
                                     job("urgent", 2, 2, 12, 1), job("heavy", 4, 4, 50, 9)}};
    return solve(scenario, {.algorithm = rule}).operations.front().job;
}

} // namespace

TEST(Rules, EachTakesItsOwnFavouriteFirst) {
    const std::map<std::string, std::string> favourites{
        {"fifo", "plain"},  {"lpt", "long"},    {"spt", "short"},   {"ltpt", "busy"},
        {"stpt", "urgent"}, {"ltrpop", "busy"}, {"strpop", "long"}, {"edd", "urgent"},
        {"ms", "busy"},     {"erd", "plain"},   {"wspt", "heavy"}};
    for (const auto& [rule, job] : favourites)
        EXPECT_EQ(firstJobByRule(rule), job) << rule;
}

TEST(Rules, LtrpopSolvesExample72) {
    EXPECT_EQ(solve(test::loadCase("shop-example-7-2"), {.algorithm = "ltrpop"}).objective, 10);
}

TEST(Rules, GiveAValidScheduleOnEveryCaseWithoutDeadlines) {
    std::vector<std::string> names{"greedy", "random-greedy"};
    for (const NamedRule& rule : dispatchingRules())
        names.push_back(rule.name);
    for (const test::KnownCase& known : test::knownCases()) {
        const Scenario scenario = test::loadCase(known.name);
        for (const std::string& name : names) {
            const Schedule schedule = solve(scenario, countedRun(name, 2));
            const bool mayFail = !known.optimum || known.name == "rich-deadline";
            EXPECT_TRUE(schedule.objective || (mayFail && schedule.status == Status::Unknown))
                << name << " on " << known.name;
            EXPECT_GE(schedule.objective.value_or(infiniteCost), known.optimum.value_or(infiniteCost) - 1e-6);
        }
    }
}

TEST(Heuristics, ReachEveryKnownOptimum) {
    for (const test::KnownCase& known : test::knownCases()) {
        if (!known.optimum)
            continue;
        for (const auto& [name, iterations] : {std::pair("tabu", 50'000), std::pair("annealing", 500'000)}) {
            const Schedule schedule =
                solveDownTo(*known.optimum, test::loadCase(known.name), countedRun(name, iterations));
            EXPECT_NEAR(schedule.objective.value_or(infiniteCost), *known.optimum, 1e-6)
                << name << " on " << known.name;
        }
    }
}

TEST(Heuristics, MatchBruteForceOnTinyScenarios) {
    for (int seed = 0; seed < 600; ++seed) {
        const Scenario scenario =
            test::randomScenario(seed, {.tasks = 6, .rich = seed % 3 != 0, .plant = seed >= 300});
        const std::optional<Cost> optimum = test::bruteForceOptimum(compile(scenario));
        for (const std::string name : {"tabu", "annealing", "auto"}) {
            const Schedule schedule =
                solveDownTo(optimum.value_or(0), scenario, countedRun(name, optimum ? 5000 : 3));
            EXPECT_NEAR(schedule.objective.value_or(-1e9), optimum.value_or(-1e9), 1e-6)
                << name << ", seed " << seed;
        }
    }
}

TEST(Heuristics, TakeARouteThatOnlyWaitsIfThatCostsNothing) {
    const Scenario scenario =
        importFile(test::sourcePath("tests/faults/free-route-waits.smpl.json")).scenario;
    for (const std::string name : {"tabu", "annealing"})
        EXPECT_EQ(solveDownTo(0, scenario, countedRun(name, 5000)).objective, 0) << name;
}

TEST(Heuristics, PublishedVariantsImproveOnTheGreedyStart) {
    const Scenario scenario = test::loadCase("large-cyclic-8x8-3-routes");
    const double greedy = solve(scenario, {.algorithm = "greedy"}).objective.value();
    for (const auto& [name, neighbour] :
         {std::pair("tabu", ""), {"annealing", "uniform"}, {"annealing", "weighted"}}) {
        SolveOptions options = countedRun(name, std::string(neighbour) == "uniform" ? 20'000 : 300);
        options.settings["variant"] = "published";
        if (*neighbour != '\0')
            options.settings.insert({{"neighbour", neighbour}, {"temperature", "1"}});
        EXPECT_LT(solve(scenario, options).objective.value(), greedy) << name << ' ' << neighbour;
    }
}

TEST(Heuristics, RepeatThemselvesWithASeedAndAnIterationLimit) {
    for (const std::string name : {"auto", "tabu", "annealing", "random-greedy"})
        for (const std::string file : {"large-cyclic-8x8-5-routes", "large-terminal"}) {
            const Scenario scenario = test::loadCase(file);
            const SolveOptions options = countedRun(name, name == "auto" || name == "annealing" ? 400 : 5);
            EXPECT_EQ(solve(scenario, options).operations, solve(scenario, options).operations)
                << name << " on " << file;
        }
}

TEST(Solve, AutoProvesSmallCases) {
    for (const test::KnownCase& known : test::knownCases()) {
        if (known.name != "shop-tardiness" && known.name != "rich-blocking" && known.optimum)
            continue;
        const Schedule schedule = solve(test::loadCase(known.name), {.timeLimit = 600, .threads = 2});
        EXPECT_EQ(schedule.status, known.optimum ? Status::Optimal : Status::Infeasible) << known.name;
        EXPECT_EQ(schedule.objective, known.optimum) << known.name;
    }
}

TEST(Solve, AStartIsNeverMadeWorse) {
    const Scenario scenario = test::loadCase("rich-everything");
    SolveOptions options{.algorithm = "lpt",
                         .start = solveDownTo(1584, scenario, countedRun("annealing", 50'000))};
    EXPECT_GT(solve(scenario, {.algorithm = "lpt"}).objective, 1584);
    EXPECT_EQ(solve(scenario, options).objective, 1584);
}

TEST(Solve, AStartFromBeforeAnEditIsCompleted) {
    Scenario scenario = test::loadCase("rich-blocking");
    SolveOptions options{.algorithm = "lpt",
                         .start = solveDownTo(52, scenario, countedRun("annealing", 50'000))};
    scenario.jobs.push_back({.id = "new", .operations = {{.id = "wait", .modes = {{.duration = 1}}}}});
    EXPECT_EQ(solve(scenario, options).objective, 52);
}

TEST(Solve, PinsAndThePastHold) {
    for (int seed = 0; seed < 300; ++seed) {
        const auto scenario = std::make_shared<const Scenario>(test::randomScenario(
            seed, {.jobs = 5, .operations = 4, .tasks = 24, .rich = seed % 2 == 0, .plant = seed >= 150}));
        const Schedule plan = solve(scenario, countedRun("fifo", 1));
        if (plan.operations.empty())
            continue;
        CompileOptions conditions{.now = plan.operations[plan.operations.size() / 2].start};
        for (const ScheduledOperation& operation : plan.operations)
            if (operation.start < conditions.now || (seed % 3 == 0 && &operation == &plan.operations.back()))
                conditions.pins.push_back(operation);
        SolveOptions options = countedRun(std::array{"tabu", "annealing", "auto"}[seed / 6 % 3], 40);
        options.start = plan;
        const Schedule replanned = solve(scenario, options, conditions);
        EXPECT_LE(replanned.objective.value_or(infiniteCost), *plan.objective + 1e-6) << "seed " << seed;
        EXPECT_THAT(replanned.operations, testing::IsSupersetOf(conditions.pins)) << "seed " << seed;
    }
}

TEST(Solve, AStopBeforeTheStartStillGivesASchedule) {
    std::stop_source stop;
    stop.request_stop();
    const auto scenario = std::make_shared<const Scenario>(test::loadCase("large-railway"));
    EXPECT_EQ(solve(scenario, {.timeLimit = 1e18}, {}, stop.get_token()).status, Status::Feasible);
}

TEST(Solve, RefusesBadOptions) {
    const Scenario scenario = test::loadCase("shop-modes");
    EXPECT_THROW(solve(scenario, {.algorithm = "taboo"}), InputError);
    EXPECT_THROW(solve(scenario, {.algorithm = "tabu", .settings = {{"tenure", "0"}}}), InputError);
    EXPECT_THROW(solve(scenario, {.timeLimit = -1}), InputError);
}

} // namespace switchyard
