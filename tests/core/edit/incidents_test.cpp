#include "core/edit/incidents.hpp"
#include "core/model/error.hpp"
#include "core/model/validation.hpp"
#include "tests/support/shift_shop.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

class Incidents : public testing::Test {
protected:
    std::optional<ScheduledOperation> breakDown(const std::string& processor, Interval window) {
        return recordBreakdown(scenario, overruns, plan, now, processor, window);
    }

    Scenario scenario = shiftShop();
    Schedule plan = roundRobinSchedule(scenario);
    Decimal now = 12;
    std::vector<Disturbance> overruns;
};

TEST_F(Incidents, AnOrderTakesAJobsWorkButNotItsOwnData) {
    Job& pattern = scenario.jobs[0];
    pattern.deadline = 60;
    pattern.columns = {{"Customer", "X"}};
    pattern.operations[1].earliestStart = 3;
    scenario.links = {{{"A", "turn"}, {"A", "mill"}}, {{"A", "turn"}, {"C", "cut"}}};
    addOrder(scenario, {"A", "Rush", 58, Decimal(80), 5});
    const Job& rush = scenario.jobs.back();
    EXPECT_EQ(rush.operations[0], scenario.jobs[0].operations[0]);
    EXPECT_EQ(rush.operations[1].earliestStart, PerCycle(61));
    EXPECT_EQ(std::tuple(rush.id, rush.release, rush.due, rush.weight),
              std::tuple("Rush", PerCycle(58), PerCycle(80), PerCycle(5)));
    EXPECT_FALSE(rush.deadline);
    EXPECT_THAT(rush.columns, testing::IsEmpty());
    ASSERT_EQ(scenario.links.size(), 3U);
    EXPECT_EQ(scenario.links.back().from, (OperationRef{"Rush", "turn"}));
    EXPECT_NO_THROW(requireValid(scenario));
}

TEST_F(Incidents, ABadOneChangesNothing) {
    EXPECT_THROW(addOrder(scenario, {"A", "B"}), InputError);
    EXPECT_THROW(addOrder(scenario, {"A", ""}), InputError);
    EXPECT_THROW(addOrder(scenario, {"A", "Rush", 58, Decimal(50)}), InputError);
    EXPECT_THROW(breakDown("Mill", {14, 13}), InputError);
    EXPECT_THROW(breakDown("Crew", {12, 14}), InputError);
    EXPECT_THROW(setOverrun(overruns, {"A", 0, "turn", -1}), InputError);
    EXPECT_EQ(scenario, shiftShop());
    EXPECT_THAT(overruns, testing::IsEmpty());
}

TEST_F(Incidents, ABreakdownOfAnIdleProcessorMakesItUnavailable) {
    EXPECT_FALSE(breakDown("Mill", {12, 36}));
    EXPECT_THAT(scenario.processors[shift_shop::Mill].unavailable, testing::ElementsAre(Interval{12, 36}));
}

TEST_F(Incidents, ABreakdownDuringWorkCostsItTheOpenTime) {
    setOverrun(overruns, {"A", 0, "turn", 1});
    EXPECT_TRUE(breakDown("Lathe", {14, 33}));
    EXPECT_THAT(overruns, testing::ElementsAre(Disturbance{"A", 0, "turn", 4}));
    EXPECT_EQ(scenario, shiftShop());
    setOverrun(overruns, {"A", 0, "turn", 0});
    EXPECT_THAT(overruns, testing::IsEmpty());
}

TEST_F(Incidents, WorkUnderWayIsOfferedFirst) {
    std::set<std::string> offered;
    for (const ScheduledOperation& it : overrunCandidates(plan, now, {}, 2))
        offered.insert(it.job + "/" + it.operation);
    EXPECT_THAT(offered, testing::ElementsAre("A/turn", "C/cut"));
}

TEST_F(Incidents, NowIsTheClocksTimeWhileThePlanRuns) {
    const auto proposedAt = [&](const char* clock) {
        return proposedNow(scenario, plan, DateTime::fromIso(clock).value_or(DateTime()));
    };
    EXPECT_EQ(proposedAt("2027-03-02T09:40"), Decimal::parse("33.5"));
    EXPECT_EQ(proposedAt("2026-01-01"), Decimal(8));
}

TEST_F(Incidents, ATypedNowStaysInItsDayOrWeek) {
    constexpr int thursday = 82;
    EXPECT_EQ(parseNow(scenario, "15:00", thursday), Decimal(87));
    EXPECT_EQ(parseNow(scenario, "Wed 10:00", thursday), Decimal(58));
    EXPECT_EQ(parseNow(scenario, "Fri 10:00", thursday), Decimal(106));
    EXPECT_EQ(parseNow(scenario, "10 Mar 10:00", thursday), Decimal(226));
}

} // namespace
} // namespace switchyard::test
