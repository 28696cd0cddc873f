#include "core/model/compile.hpp"
#include "core/model/error.hpp"
#include "core/run/run.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"

#include <gmock/gmock.h>

#include <cstdlib>
#include <thread>

namespace switchyard {

/// An incumbent that is told something false. The problem's optimum is 10.
class FalseClaim : public testing::Test {
protected:
    FalseClaim() {
        test::forEachSolution(problem, [&](const Solution& solution) {
            if (solution.cost == 10)
                best = solution.decisions;
        });
    }
    ~FalseClaim() override { setenv(strictness, "1", 1); }

    static void runAsForAUser() { unsetenv(strictness); }

    void expectNoClaim(const std::string& note) {
        incumbent.raiseBound(10);
        EXPECT_FALSE(incumbent.isClosed());
        const Schedule schedule = incumbent.schedule();
        EXPECT_EQ(schedule.status, Status::Feasible);
        EXPECT_EQ(schedule.objective, 10);
        EXPECT_EQ(schedule.bound, std::nullopt);
        EXPECT_THAT(schedule.boundTrace, testing::IsEmpty());
        EXPECT_THAT(schedule.notes, testing::ElementsAre(testing::StartsWith(note)));
    }

    static constexpr const char* strictness = "SWITCHYARD_STRICT";
    Problem problem = compile(test::loadCase("shop-example-7-2"));
    Incumbent incumbent{problem};
    Decisions best;
};

TEST(Settings, ChecksKeysAndValues) {
    const std::vector<Parameter> parameters{{"steps", "", "", Parameter::Kind::Integer, "auto", {}, 1, 9},
                                            {"cuts", "", "", Parameter::Kind::Choice, "on", {"on", "off"}}};
    EXPECT_EQ(Settings(parameters, {}, "x").integer("steps", 5), 5);
    EXPECT_EQ(Settings(parameters, {{"steps", "3"}}, "x").integer("steps", 5), 3);
    for (const SettingValues& bad :
         std::vector<SettingValues>{{{"steps", "10"}}, {{"steps", "1.5"}}, {{"cuts", "no"}}, {{"step", "1"}}})
        EXPECT_THROW(Settings(parameters, bad, "x"), InputError);
}

TEST(Incumbent, KeepsTheBestAndClosesAtTheBound) {
    const Problem problem = compile(test::loadCase("shop-example-7-2"));
    Incumbent incumbent(problem);
    EXPECT_EQ(incumbent.status(), Status::Unknown);
    EXPECT_FALSE(incumbent.offer({}));
    test::forEachSolution(problem, [&](const Solution& solution) { incumbent.offer(solution.decisions); });
    EXPECT_EQ(incumbent.cost(), 10);
    incumbent.raiseBound(9);
    EXPECT_EQ(incumbent.status(), Status::Feasible);
    incumbent.raiseBound(9.01);
    EXPECT_EQ(incumbent.status(), Status::Optimal);
    EXPECT_TRUE(std::ranges::is_sorted(incumbent.schedule().trace, std::greater(), &TracePoint::value));
}

TEST_F(FalseClaim, ABoundAboveAKnownScheduleIsAnErrorInTests) {
    incumbent.offer(best);
    EXPECT_THROW(incumbent.raiseBound(11), std::logic_error);
    EXPECT_THROW(incumbent.declareInfeasible(), std::logic_error);
}

TEST_F(FalseClaim, AScheduleBelowAKnownBoundIsAnErrorInTests) {
    incumbent.raiseBound(11);
    EXPECT_THROW(incumbent.offer(best), std::logic_error);
}

TEST_F(FalseClaim, RoundingNoiseIsNone) {
    incumbent.offer(best);
    incumbent.raiseBound(10 + 1e-12);
    EXPECT_EQ(incumbent.status(), Status::Optimal);
}

TEST_F(FalseClaim, AUserGetsANoteInPlaceOfABoundAboveTheSchedule) {
    runAsForAUser();
    incumbent.raiseBound(9);
    incumbent.offer(best);
    incumbent.raiseBound(11);
    expectNoClaim("the bound 11 is refuted by a schedule that costs 10, so this run gives no bound");
}

TEST_F(FalseClaim, AUserGetsANoteIfAScheduleComesBelowTheBound) {
    runAsForAUser();
    incumbent.raiseBound(11);
    incumbent.offer(best);
    expectNoClaim("the bound 11 is refuted");
}

TEST_F(FalseClaim, AUserGetsTheScheduleThatWasSaidNotToExist) {
    runAsForAUser();
    incumbent.declareInfeasible();
    incumbent.offer(best);
    expectNoClaim("a proof that no schedule exists is refuted");
}

TEST(Run, AFailingThreadStopsTheOthers) {
    const Problem problem = compile(test::loadCase("shop-example-7-2"));
    Incumbent incumbent(problem);
    const auto work = [](const switchyard::Run& own, int index) {
        if (index == 1)
            throw InputError("failed");
        while (!own.shouldStop())
            std::this_thread::yield();
    };
    EXPECT_THROW(onEachThread({.problem = problem, .incumbent = incumbent, .threads = 3}, work), InputError);
}

} // namespace switchyard
