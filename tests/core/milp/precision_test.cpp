#include "core/io/files.hpp"
#include "core/io/scenario_json.hpp"
#include "core/milp/formulation/time_windows.hpp"
#include "core/milp/refuter.hpp"
#include "core/milp/solver_model.hpp"
#include "core/model/objective.hpp"
#include "core/model/validation.hpp"
#include "core/run/random.hpp"
#include "tests/core/milp/milp_support.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard::milp {
namespace {

using test::expectOptimum;
using test::milpOptions;
using test::seedCount;
using test::solveBare;

Scenario trickyScenario(const std::string& name) {
    return parseScenario(readTextFile(test::sourcePath("tests/core/milp/scenarios/" + name + ".smpl.json")));
}

/// One machine with long, round durations and due times, and short setups that are not round. The longest
/// setup is round, so that the bounds of all columns are, which misleads CBC most.
Scenario shiftInSeconds(std::uint64_t seed) {
    Random random(seed);
    const int unit = seed % 3 == 0 ? 6000 : 600;
    const int jobs = random.between(4, 5);
    Scenario scenario{.processors = {{"M"}}};
    scenario.objective = {{seed % 4 == 0 ? Term::LateJobs : Term::Tardiness, 1}, {Term::Tardiness, 1}};
    for (int number = 0; number < jobs; ++number) {
        const std::string family = std::to_string(number);
        scenario.jobs.push_back({.id = "J" + family,
                                 .operations = {{.id = "a", .modes = {{{"M"}, 60 * unit}}, .family = family}},
                                 .due = random.between(61, 65) * unit,
                                 .deadline = (60 * jobs + 1) * unit});
        for (int next = 0; next < jobs; ++next)
            scenario.processors[0].setup[family][std::to_string(next)] =
                next == number ? unit : random.between(1, 99);
    }
    return scenario;
}

/// Multiplies all times of a random scenario, and then moves some by a few units.
Scenario stretchedScenario(std::uint64_t seed, std::int64_t factor, bool isPlant) {
    Scenario scenario = test::randomScenario(seed, {.tasks = 5, .plant = isPlant});
    Random random(seed);
    const auto stretch = [&](Decimal& time) { time = time * factor; };
    const auto nudge = [&](Decimal& time) {
        time = time * factor + (random.chance(0.4) ? random.below(4) : 0);
    };
    const auto nudgeAll = [&](PerCycle& times) { std::ranges::for_each(times.values, nudge); };
    const auto nudgeAny = [&](std::optional<PerCycle>& times) { times ? nudgeAll(*times) : void(); };
    const auto stretchAll = [&](std::vector<Interval>& windows) {
        for (Interval& window : windows)
            window = {window.from * factor, window.to * factor};
    };
    stretch(scenario.cycles.period);
    for (Calendar& calendar : scenario.calendars) {
        if (calendar.period)
            stretch(*calendar.period);
        stretch(calendar.origin);
        for (std::vector<Interval>* windows : {&calendar.open, &calendar.extra, &calendar.closed})
            stretchAll(*windows);
    }
    for (Processor& processor : scenario.processors) {
        stretchAll(processor.unavailable);
        for (auto& [before, row] : processor.setup)
            for (auto& [after, time] : row)
                nudge(time);
    }
    for (Link& link : scenario.links)
        nudge(link.lag);
    for (Job& job : scenario.jobs) {
        nudgeAll(job.release);
        nudgeAny(job.due);
        nudgeAny(job.deadline);
        for (Operation& operation : job.operations) {
            nudge(operation.clear);
            for (auto& [processor, time] : operation.clearOn)
                nudge(time);
            nudgeAny(operation.earliestStart);
            nudgeAny(operation.latestStart);
            if (operation.maxWait)
                nudge(*operation.maxWait);
            for (Mode& mode : operation.modes)
                nudgeAll(mode.duration);
            for (StartCost& cost : operation.costs)
                nudgeAll(cost.after);
        }
    }
    return scenario;
}

/// Every bound on the way must hold, and the result must be proved or nearly so.
void expectSoundAndClose(const Scenario& scenario) {
    const std::optional<Cost> optimum = test::bruteForceOptimum(compile(scenario));
    const Schedule schedule = solveBare(scenario);
    if (!optimum || schedule.status != Status::Feasible)
        return expectOptimum(schedule, optimum);
    for (const TracePoint& bound : schedule.boundTrace)
        EXPECT_FALSE(isCheaper(*optimum, bound.value)) << bound.value << " above " << *optimum;
    EXPECT_LE(relativeGap(schedule.objective, schedule.bound).value_or(1), 1e-5);
    EXPECT_THAT(schedule.notes, testing::SizeIs(1));
}

TEST(MilpPrecision, DoesNotTakeTardinessToBeRound) {
    for (const char* start : {"on", "off"})
        expectOptimum(solveBare(trickyScenario("false-optimal"), milpOptions({{"start", start}})), 531'271);
}

TEST(MilpPrecision, RulesOutWhatOnlyRoundingAllows) {
    expectOptimum(solveBare(trickyScenario("rounding-gap")), 17'499'996);
    expectOptimum(solveBare(trickyScenario("rounding-unknown")), 4'499'995.002);
}

TEST(MilpPrecision, RefutesACircuitOfOneTickThroughAChosenDuration) {
    expectOptimum(solveBare(trickyScenario("one-tick-circuit")), 28'000'014);
}

TEST(MilpPrecision, ProvesShiftsThatAreCountedInSeconds) {
    for (std::uint64_t seed = 0; seed < seedCount(30); ++seed) {
        SCOPED_TRACE(seed);
        const Scenario scenario = shiftInSeconds(seed);
        expectOptimum(solveBare(scenario), test::bruteForceOptimum(compile(scenario)));
    }
}

TEST(MilpPrecision, AgreesWithBruteForceOnLargeRoundTimesAndSmallOddOnes) {
    constexpr std::array<std::int64_t, 5> factors{600, 3'600, 20'000, 1'000'000, 1'000'000'000};
    for (std::uint64_t seed = 0; seed < seedCount(150); ++seed) {
        SCOPED_TRACE(seed);
        const Scenario scenario = stretchedScenario(seed, factors[seed % factors.size()], seed % 2 == 0);
        if (validate(scenario).empty()) // A nudge can make an operation too long for its shifts.
            expectSoundAndClose(scenario);
    }
}

TEST(MilpPrecision, AgreesWithBruteForceOnWeightsFarApartOrCloseTogether) {
    const std::array<Decimal, 5> weights{Decimal::parse("0.000001"), Decimal::parse("0.333333"), 1,
                                         Decimal::parse("1.000001"), 100'000};
    for (std::uint64_t seed = 0; seed < seedCount(60); ++seed) {
        SCOPED_TRACE(seed);
        Scenario scenario = stretchedScenario(seed, seed % 2 == 0 ? 1 : 600, false);
        Random random(seed);
        for (const Term term : {Term::Makespan, Term::Completion, Term::Tardiness, Term::LateJobs})
            scenario.objective[term] = random.chance(0.6) ? random.pick(weights) : 0;
        expectSoundAndClose(scenario);
    }
}

TEST(MilpPrecision, RoundingAndRefutingKeepEveryScheduleWithinTheCutoff) {
    int refuted = 0;
    for (std::uint64_t seed = 0; seed < seedCount(60); ++seed) {
        const Scenario scenario = stretchedScenario(seed, 1'000'000, seed % 2 == 0);
        if (!validate(scenario).empty())
            continue;
        const Problem problem = compile(scenario);
        const std::vector<Solution> solutions = test::sampleSolutions(problem, 10);
        const Formulation exact = formulate(problem, {.keepsTicks = true});
        const Formulation scaled = formulate(problem);
        SolverModel model(exact, computeWindows(problem, infiniteCost).span());
        Refuter refuter(exact, {});
        for (const Solution& solution : solutions) {
            const std::optional<Cut> cut = refuter.refute(exact.encode(problem, solution), solutions[0].cost);
            refuted += cut ? 1 : 0;
            if (cut)
                model.program.addRow(cut->entries, cut->lower);
        }
        for (const Solution& solution : solutions) {
            if (solution.cost <= solutions[0].cost) {
                ASSERT_LT(model.program.violation(scaled.encode(problem, solution)), 1e-7) << seed;
            }
        }
    }
    EXPECT_GT(refuted, 30);
}

TEST(MilpPrecision, KeepsItsBoundWhereDoublesCannotHoldTheTimes) {
    Scenario scenario = test::seededJobShop(3, 3);
    for (Job& job : scenario.jobs) {
        job.release = Decimal::parse("900000000000.000001");
        job.due = Decimal::parse("900000000000");
    }
    scenario.objective = {{Term::Tardiness, 1}};
    const Cost optimum = test::bruteForceOptimum(compile(scenario)).value_or(0);
    const Schedule schedule = solveBare(scenario);
    EXPECT_THAT(schedule.bound.value_or(0), testing::AllOf(testing::Le(optimum), testing::Gt(optimum - 0.1)));
    EXPECT_THAT(schedule.notes, testing::ElementsAre(testing::HasSubstr("too fine")));
}

TEST(MilpPrecision, NeverOverstatesABoundOnFineTimes) {
    for (std::uint64_t seed = 0; seed < seedCount(30); ++seed) {
        Scenario scenario = test::seededJobShop(3, 3, seed);
        Random random(seed);
        for (Job& job : scenario.jobs)
            for (Operation& operation : job.operations)
                operation.modes[0].duration =
                    operation.modes[0].duration.at(0) * (seed % 2 == 0 ? 1 : 1'000'000) +
                    Decimal::fromMillionths(random.below(1000));
        const Cost optimum = test::bruteForceOptimum(compile(scenario)).value_or(0);
        const Schedule schedule = solveBare(scenario);
        EXPECT_LE(schedule.bound.value_or(infiniteCost), optimum * (1 + 1e-12)) << seed;
        EXPECT_LT(relativeGap(schedule.objective, schedule.bound).value_or(1), 1e-4) << seed;
        EXPECT_EQ(schedule.notes.empty(), schedule.status == Status::Optimal) << seed;
    }
}

TEST(MilpPrecision, TellsOneTickInAMillionApart) {
    for (std::uint64_t seed = 0; seed < seedCount(30); ++seed) {
        SCOPED_TRACE(seed);
        Scenario scenario = test::seededJobShop(3, 3, seed);
        scenario.objective = {{seed % 2 == 0 ? Term::Makespan : Term::Completion, 1}};
        Random random(seed);
        for (Job& job : scenario.jobs) {
            for (Operation& operation : job.operations) {
                operation.modes[0].duration = random.between(1, 2) * 100'000 + random.below(3);
                operation.blocking = random.chance(0.2);
            }
        }
        expectOptimum(solveBare(scenario), test::bruteForceOptimum(compile(scenario)));
    }
}

TEST(MilpPrecision, ProvesScenariosWithLargeAbsoluteTimes) {
    Scenario scenario = test::seededJobShop(3, 3);
    for (Job& job : scenario.jobs)
        job.release = Decimal(1'700'000'000);
    expectOptimum(solveBare(scenario), test::bruteForceOptimum(compile(scenario)));
}

} // namespace
} // namespace switchyard::milp
