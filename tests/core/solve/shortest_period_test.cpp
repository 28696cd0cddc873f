#include "core/cycle/shortest_period.hpp"
#include "core/io/import.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/model/validation.hpp"
#include "core/run/random.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/periodic_brute_force.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

using testing::Contains;
using testing::HasSubstr;

Schedule periodOf(Scenario scenario, int span, SolveOptions options = {.iterations = 2'000'000}) {
    options.timeLimit = 600;
    options.threads = 1;
    return shortestPeriod(std::make_shared<const Scenario>(std::move(scenario)), span, options);
}

Scenario scenarioWith(const std::string& members) {
    return parseScenario(R"({"format": "switchyard-scenario", "version": 2, )" + members + "}");
}

/// Its links reach into other cycles, and enough cycles are checked for all of them to meet.
Scenario tinyCyclicScenario(std::uint64_t seed) {
    Random random(seed);
    Scenario scenario = test::randomScenario(
        seed, {.processors = random.between(1, 3), .cycles = 1, .tasks = 4, .plant = seed % 3 != 0});
    scenario.cycles.count = random.between(1, 9);
    for (Link& link : scenario.links)
        link.cycles = random.chance(0.5) ? 0 : random.between(-1, 2);
    return scenario;
}

void expectLeastPeriods(const SolveOptions& options, int seeds) {
    int solved = 0;
    for (int seed = 1; seed <= seeds; ++seed) {
        const Scenario scenario = tinyCyclicScenario(seed);
        if (!validate(scenario).empty())
            continue;
        const int span = 1 + seed / 3 % 3;
        SCOPED_TRACE("seed " + std::to_string(seed) + ", span " + std::to_string(span));
        const std::optional<Decimal> least = test::bruteForcePeriod(scenario, span);
        Schedule found;
        EXPECT_NO_THROW(found = periodOf(scenario, span, options));
        EXPECT_EQ(found.status, least ? Status::Optimal : Status::Infeasible);
        EXPECT_EQ(found.period.value_or(-1).toString(), least.value_or(-1).toString());
        solved += least ? 1 : 0;
    }
    EXPECT_GT(solved, seeds / 2);
}

} // namespace

TEST(ShortestPeriod, AgreesWithBruteForce) {
    expectLeastPeriods({.iterations = 20'000}, 100);
}

TEST(ShortestPeriod, TheProverAloneAgreesWithBruteForce) {
    expectLeastPeriods({.algorithm = "prover", .settings = {{"start", "off"}}, .iterations = 1'000'000}, 300);
}

TEST(ShortestPeriod, TheMilpAloneAgreesWithBruteForce) {
    expectLeastPeriods({.algorithm = "milp", .settings = {{"start", "off"}}}, 60);
}

TEST(ShortestPeriod, MovesKeepEveryRuleAndResumeFromTheirResult) {
    int solved = 0;
    for (int seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        Scenario scenario =
            test::randomScenario(seed, {.jobs = 5, .operations = 4, .tasks = 16, .plant = true});
        scenario.cycles.count = 8;
        if (!validate(scenario).empty())
            continue;
        // The result has passed the checker.
        const Schedule found =
            periodOf(scenario, 3, {.algorithm = seed % 2 == 0 ? "annealing" : "auto", .iterations = 500});
        if (!found.period)
            continue;
        ++solved;
        const Schedule again = periodOf(
            scenario, 3,
            {.algorithm = "prover", .settings = {{"start", "off"}}, .iterations = 0, .start = found});
        EXPECT_EQ(again.period, found.period);
    }
    EXPECT_GT(solved, 20);
}

TEST(ShortestPeriod, IsTheMakespanInOnePeriodAndFallsToTheLoad) {
    const Scenario shop = test::seededJobShop(5, 5);
    EXPECT_EQ(periodOf(shop, 1).objective, solve(shop, {.timeLimit = 600, .threads = 1}).objective);
    std::map<std::string, Decimal> loads;
    Decimal heaviest;
    for (const Job& job : shop.jobs)
        for (const Operation& operation : job.operations)
            heaviest =
                std::max(heaviest, loads[operation.modes[0].on[0]] += operation.modes[0].duration.at(0));
    const Schedule overlapped = periodOf(shop, 4, {.algorithm = "annealing", .iterations = 100'000});
    EXPECT_EQ(overlapped.period, heaviest);
    EXPECT_EQ(overlapped.status, Status::Optimal);
}

TEST(ShortestPeriod, IsRoundedUpAndSuitsEveryCycle) {
    const Scenario oven = scenarioWith(R"("cycles": {"count": 4},
        "processors": [{"id": "Oven", "capacity": 3, "unavailable": [[0, 50]]}],
        "jobs": [{"id": "A", "release": [0, 1], "operations": [{"id": "bake", "on": "Oven", "duration": [7, 10]}]}])");
    const Schedule found = parseSchedule(writeSchedule(periodOf(oven, 9)));
    EXPECT_EQ(found.period, Decimal::parse("3.333334"));
    EXPECT_EQ(found.span, 9);
    EXPECT_EQ(found.operations[1].start, Decimal::parse("4.333334"));
    EXPECT_THAT(found.notes, Contains(HasSubstr("the work on Oven, which takes 10 in 3 periods")));
    EXPECT_THAT(found.notes, Contains(HasSubstr("unavailable windows do not apply")));
    EXPECT_EQ(periodOf(oven, 2).period, Decimal::parse("5.5"));
    EXPECT_THAT(periodOf(oven, 2).notes, Contains(HasSubstr("the span: A/bake ends 11 into its cycle")));
    const std::vector<Disturbance> delays{{"A", 0, "bake", 5}};
    EXPECT_EQ(shortestPeriod(std::make_shared<const Scenario>(oven), 9, {}, {}, {}, delays).period,
              Decimal(4));
}

TEST(ShortestPeriod, MayBeginBeforeItsCycle) {
    const Scenario early = scenarioWith(R"("cycles": {"count": 5}, "processors": [{"id": "M"}, {"id": "N"}],
        "jobs": [{"id": "A", "release": -20, "operations": [{"id": "1", "on": "M", "duration": 3, "max_wait": 0},
            {"id": "2", "duration": 13, "max_wait": 0}, {"id": "3", "on": "M", "duration": 3}]}])");
    // The second visit is 16 after the first, and both must fit into a period.
    for (const char* algorithm : {"auto", "milp"})
        EXPECT_EQ(periodOf(early, 1, {.algorithm = algorithm}).period, Decimal::parse("6.333334"))
            << algorithm;
}

TEST(ShortestPeriod, CopesWithExtremeScales) {
    const auto periodWith = [](const std::string& processor, const std::string& job,
                               const SolveOptions& options = {.iterations = 5000}) {
        return periodOf(scenarioWith(R"("cycles": {"count": 3}, "processors": [{"id": "N"}, {"id": "M")" +
                                     processor + R"(}], "jobs": [{"id": "A", )" + job + "}]"),
                        2, options)
            .period;
    };
    EXPECT_EQ(periodWith(R"(, "capacity": 100000)",
                         R"("operations": [{"id": "1", "on": "M", "duration": 1, "clear": 999999}])"),
              Decimal(10));
    EXPECT_EQ(
        periodWith(R"(, "capacity": 1000000)",
                   R"("release": -10000, "operations": [{"id": "1", "on": ["M", "N"], "duration": 1}])"),
        Decimal(1));
    EXPECT_EQ(
        periodWith(
            "",
            R"("release": -2e7, "operations": [{"id": "1", "on": "M", "duration": 2e6}, {"id": "2", "on": "N", "duration": 3e6}])"),
        Decimal(3'000'000));
    EXPECT_EQ(
        periodWith(
            "",
            R"("operations": [{"id": "1", "modes": [{"on": "M", "duration": 1e9}, {"on": "N", "duration": 11.01}, {"on": "M", "duration": 11}]}])",
            {.algorithm = "milp", .settings = {{"start", "off"}}}),
        Decimal(11));
}

TEST(ShortestPeriod, SaysWhyThereIsNoPattern) {
    const std::string jobs = R"("processors": [], "jobs": [{"id": "A", "operations": [
        {"id": "1", "duration": [2, 6], "max_wait": 3}, {"id": "2", "duration": 1}]}])";
    const Schedule waits = periodOf(scenarioWith(jobs), 2);
    EXPECT_EQ(waits.status, Status::Infeasible);
    EXPECT_THAT(waits.notes,
                Contains(HasSubstr("A/1 lasts 6 in some cycles, but its longest wait is over after 5")));

    Scenario linked = test::twoJobShop();
    linked.links.push_back({.from = {"J1", "b"}, .to = {"J2", "a"}, .cycles = -1});
    EXPECT_THAT(periodOf(linked, 1).notes,
                Contains(HasSubstr("J2/a waits for J1/b of the next cycle. A longer span")));
    EXPECT_EQ(periodOf(linked, 2).status, Status::Optimal);
    EXPECT_THAT(periodOf(test::overbookedShop(), 2).notes, Contains(HasSubstr("deadline")));
    EXPECT_THROW(periodOf(linked, 0), InputError);
}

TEST(ShortestPeriod, RepeatsWithItsSeedAndStopsWhenAsked) {
    const auto shop = std::make_shared<const Scenario>(test::seededJobShop(12, 12));
    Scenario blocking = *shop;
    for (Job& job : blocking.jobs)
        for (Operation& operation : job.operations)
            operation.blocking = true;
    EXPECT_EQ(periodOf(blocking, 2, {.iterations = 3000}).operations,
              periodOf(blocking, 2, {.iterations = 3000}).operations);
    std::stop_source stop;
    const Schedule stopped =
        shortestPeriod(shop, 2, {.timeLimit = 1e9}, stop.get_token(), [&](const Progress& it) {
            if (it.best)
                stop.request_stop();
        });
    EXPECT_EQ(stopped.status, Status::Feasible);
}

TEST(ShortestPeriod, IsProvedForTheHoistLineByBothProvers) {
    const Scenario line = importFile(test::sourcePath("resources/examples/09-hoist-line.smpl.json")).scenario;
    const Schedule proved = periodOf(line, 4);
    EXPECT_EQ(proved.status, Status::Optimal);
    EXPECT_EQ(periodOf(line, 4, {.algorithm = "milp", .settings = {{"start", "off"}}}).period, proved.period);
    EXPECT_LT(proved.period, periodOf(line, 2).period);
}

TEST(PeriodicCheck, DemandsThatCyclesRepeatAtTheSchedulesOwnPeriod) {
    Scenario shop = test::twoJobShop();
    shop.cycles = {.count = 3, .period = 100};
    const Schedule found = periodOf(shop, 2);
    EXPECT_EQ(check(shop, found).objective, found.period->toDouble());
    Schedule late = found;
    late.operations.back().start += 1;
    late.operations.back().end += 1;
    EXPECT_THAT(check(shop, late).fault.value_or(""), HasSubstr("to repeat the first cycle"));
    Schedule narrow = found;
    narrow.span = 1;
    EXPECT_THAT(check(shop, narrow).fault.value_or(""), HasSubstr("after the span"));
    Schedule plain = found;
    plain.period.reset();
    EXPECT_THAT(check(shop, plain).fault.value_or(""), HasSubstr("before the release"));
}

} // namespace switchyard
