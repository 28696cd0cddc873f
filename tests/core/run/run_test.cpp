#include "core/model/compile.hpp"
#include "core/model/error.hpp"
#include "core/run/run.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"

#include <gmock/gmock.h>

#include <thread>

namespace switchyard {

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
