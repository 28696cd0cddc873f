#include "core/edit/diagnosis.hpp"
#include "core/edit/rearrange.hpp"
#include "core/model/checker.hpp"
#include "core/model/compile.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shift_shop.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Cost costAfter(const Timetable& timetable, Decisions decisions) {
    const Evaluation evaluation = evaluate(*timetable.problem, std::move(decisions));
    return evaluation.solution ? evaluation.solution->cost : infiniteCost;
}

TEST(Rearrange, MovesATaskPastThoseThatAreHalfDone) {
    const auto base = roundRobinTimetable(twoJobShop());
    const int mode = base->solution.decisions.modes[2];
    EXPECT_EQ(moveTask(*base, 2, mode, 1.6), base->solution.decisions);
    EXPECT_THAT(moveTask(*base, 2, mode, 1.4).orders[0], ElementsAre(2, 0));
    EXPECT_THAT(moveTask(*base, 2, mode, timePastNeighbour(*base, 2, -1).value_or(9)).orders[0],
                ElementsAre(2, 0));
    EXPECT_FALSE(timePastNeighbour(*base, 2, 1));
}

TEST(Rearrange, MovesATaskToAnotherOfItsProcessors) {
    const auto base = roundRobinTimetable(twoJobShop());
    EXPECT_EQ(modeHolding(*base, 3, 0), none);
    const Decisions moved = moveTask(*base, 3, modeHolding(*base, 3, 2), 5);
    EXPECT_THAT(moved.orders[2], ElementsAre(3));
    EXPECT_EQ(costAfter(*base, moved), 10);
}

TEST(Rearrange, TheJobFollowsOnProcessorsThatKeepTheSameOrder) {
    Scenario scenario = twoJobShop();
    scenario.sameOrder = {{"M1", "M2"}};
    const auto base = roundRobinTimetable(scenario);
    EXPECT_EQ(costAfter(*base, moveTask(*base, 2, base->solution.decisions.modes[2], 0)), 7);
    EXPECT_EQ(costAfter(*base, moveTask(*base, 0, base->solution.decisions.modes[0], 3.9)), 7);
}

TEST(Rearrange, AMoveReordersARouteThatIsFree) {
    Scenario scenario = twoJobShop();
    scenario.jobs[1].routeKind = RouteKind::AnyOrder;
    const auto base = roundRobinTimetable(scenario);
    EXPECT_THAT(moveTask(*base, 3, base->solution.decisions.modes[3], 0).routes[1], ElementsAre(3, 2));
}

TEST(Rearrange, EveryRouteOfAPlainShopFitsIn) {
    int changed = 0;
    for (int seed = 0; seed < 150; ++seed) {
        const auto problem =
            std::make_shared<const Problem>(compile(randomScenario(seed, {.tasks = 5, .rich = false})));
        Timetable base{problem};
        forEachSolution(*problem, [&](const Solution& solution) { base.solution = solution; });
        for (int instance = 0; instance < problem->instanceCount() && !base.solution.events.empty();
             ++instance)
            for (const std::vector<int>& route : routeChoices(base, instance)) {
                const Evaluation result = evaluate(*problem, changeRoute(base, instance, route));
                if (!result.solution)
                    FAIL() << "seed " << seed;
                EXPECT_EQ(result.solution->decisions.routes[instance], route);
                EXPECT_TRUE(check(*problem->scenario, scheduleOf(*problem, *result.solution)).isValid());
                changed += route != base.solution.decisions.routes[instance];
            }
    }
    EXPECT_GT(changed, 20);
}

TEST(Rearrange, HalfDoneCountsWorkAndNotPauses) {
    EXPECT_EQ(middleOfWork(*roundRobinTimetable(shiftShop()), shift_shop::ATurn), 13);
}

TEST(Rearrange, AMovedTaskTakesItsTurnAtTheCrew) {
    using namespace shift_shop;
    const auto base = roundRobinTimetable(shiftShop());
    const auto moved = [&](int task, double time) {
        return moveTask(*base, task, base->solution.decisions.modes[task], time);
    };
    const Solution early = evaluate(*base->problem, moved(CCut, 9)).solution.value_or(Solution());
    EXPECT_THAT(early.starts, ElementsAre(8, 34, 12, 34, 8));
    EXPECT_TRUE(isSamePlan(*base, moved(CCut, 14)));
    EXPECT_FALSE(isSamePlan(*base, moved(CCut, 9)));
}

TEST(Rearrange, SharedUnitsNeverRuleOutAMove) {
    int made = 0;
    for (int seed = 0; seed < 400; ++seed) {
        Scenario scenario = randomScenario(seed, {.tasks = 5, .rich = false, .plant = true});
        for (Job& job : scenario.jobs)
            for (Operation& operation : job.operations)
                operation.maxWait.reset();
        const auto problem = std::make_shared<const Problem>(compile(scenario));
        Timetable base{problem};
        if (problem->traits.capacities)
            forEachSolution(*problem, [&](const Solution& solution) { base.solution = solution; });
        for (const int task : base.solution.events)
            for (const int other : base.solution.events) {
                const Evaluation result =
                    evaluate(*problem, moveTask(base, task, base.solution.decisions.modes[task],
                                                middleOfWork(base, other) - 0.25));
                if (result.solution) {
                    EXPECT_TRUE(check(scenario, scheduleOf(*problem, *result.solution)).isValid())
                        << "seed " << seed;
                    ++made;
                }
                const bool isOnSharedUnitsOnly = std::ranges::all_of(
                    problem->usesOf(base.solution.decisions.modes[task]),
                    [&](const Problem::Use& use) { return problem->processors[use.processor].capacity > 1; });
                if (result.conflict && isOnSharedUnitsOnly && !problem->traits.routeChoice) {
                    EXPECT_EQ(result.conflict->kind, Conflict::Kind::TooLate)
                        << "seed " << seed << ": " << result.conflict->message;
                }
            }
    }
    EXPECT_GT(made, 500);
}

TEST(Diagnosis, NamesTheCircuitOfExample33) {
    const Diagnosis found = diagnose(compile(loadCase("rich-example-3-3"))).value_or(Diagnosis());
    EXPECT_TRUE(found.isInevitable);
    EXPECT_EQ(found.conflict.chain.size(), 4U);
    EXPECT_THAT(found.conflict.message, HasSubstr("J1/1 waits for J2/2"));
}

TEST(Diagnosis, NamesADeadlineThatCompetitionBreaks) {
    Scenario scenario = twoJobShop();
    EXPECT_FALSE(diagnose(compile(scenario)));
    scenario.jobs[0].deadline = 5;
    scenario.jobs[1].deadline = 5;
    const Diagnosis found = diagnose(compile(scenario)).value_or(Diagnosis());
    EXPECT_FALSE(found.isInevitable);
    EXPECT_THAT(found.conflict.message, HasSubstr("J2 has its deadline at 5"));
}

TEST(Diagnosis, CallsInevitableOnlyWhatIs) {
    int inevitable = 0;
    for (int seed = 0; seed < 600; ++seed) {
        const Problem problem = compile(randomScenario(seed, {.tasks = 5}));
        if (diagnose(problem).value_or(Diagnosis()).isInevitable) {
            EXPECT_FALSE(bruteForceOptimum(problem)) << "seed " << seed;
            ++inevitable;
        }
    }
    EXPECT_GT(inevitable, 3);
}

} // namespace
} // namespace switchyard::test
