#include "core/model/error.hpp"
#include "core/solve/claims.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

Schedule costingNineWith(std::optional<double> bound) {
    Schedule schedule = roundRobinSchedule(twoJobShop());
    schedule.status = Status::Optimal;
    adoptBound(schedule, bound);
    return schedule;
}

TEST(Claims, OnlyAScheduleAtItsBoundIsOptimal) {
    EXPECT_EQ(costingNineWith(9).status, Status::Optimal);
    EXPECT_EQ(costingNineWith(7).status, Status::Feasible);
    EXPECT_EQ(costingNineWith(7).bound, 7);
    EXPECT_EQ(costingNineWith({}).status, Status::Feasible);
}

TEST(Claims, AScheduleBelowABoundDropsIt) {
    const Schedule schedule = costingNineWith(10);
    EXPECT_EQ(schedule.status, Status::Feasible);
    EXPECT_FALSE(schedule.bound);
    EXPECT_THAT(schedule.notes, testing::ElementsAre(testing::HasSubstr("bound 10 was dropped")));
}

TEST(Claims, ABoundHoldsUnderNarrowerConditionsOnly) {
    const ScheduledOperation first{"J1", 0, "a", 0, 0, 3};
    const ScheduledOperation later{"J1", 0, "a", 0, 1, 4};
    const ScheduledOperation other{"J2", 0, "a", 0, 3, 4};
    EXPECT_TRUE(boundCarriesOver({}, {.pins = {first}, .now = 2}));
    EXPECT_TRUE(boundCarriesOver({.pins = {first}}, {.pins = {other, first}}));
    EXPECT_FALSE(boundCarriesOver({.pins = {first}}, {}));
    EXPECT_FALSE(boundCarriesOver({.pins = {first}}, {.pins = {later}}));
    EXPECT_FALSE(boundCarriesOver({.now = 2}, {}));
    EXPECT_FALSE(boundCarriesOver({.now = 2}, {.now = 1}));
    EXPECT_FALSE(boundCarriesOver({.disturbances = {{"J1", 0, "a", 1}}}, {}));
}

TEST(Claims, AFileClaimsNothingThatWasProvedUnderPinsOrFromNow) {
    const Schedule optimal = costingNineWith(9);
    EXPECT_EQ(withoutNarrowClaims(optimal, {}), optimal);
    for (const CompileOptions& conditions : {CompileOptions{.pins = {optimal.operations[0]}}, {.now = 0}}) {
        EXPECT_EQ(withoutNarrowClaims(optimal, conditions).status, Status::Feasible);
        EXPECT_FALSE(withoutNarrowClaims(optimal, conditions).bound);
        EXPECT_EQ(withoutNarrowClaims({.status = Status::Infeasible}, conditions).status, Status::Unknown);
    }
}

TEST(Claims, AScheduleFromElsewhereGetsTheCheckersObjective) {
    Schedule schedule = roundRobinSchedule(twoJobShop());
    schedule.objective.reset();
    EXPECT_EQ(checkedSchedule(twoJobShop(), schedule, {}).objective, 9);
    schedule.operations.pop_back();
    EXPECT_THROW(checkedSchedule(twoJobShop(), schedule, {}), InputError);
}

} // namespace
} // namespace switchyard::test
