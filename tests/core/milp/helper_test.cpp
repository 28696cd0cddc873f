#include "core/milp/cbc/cbc_client.hpp"
#include "core/milp/program/propagator.hpp"
#include "tests/core/milp/milp_support.hpp"
#include "tests/support/cases.hpp"

#include <gmock/gmock.h>

#include <csignal>
#include <future>

namespace switchyard::milp {
namespace {

using test::milpOptions;
using testing::Contains;
using testing::HasSubstr;

void signalAll(const std::vector<pid_t>& helpers, int signal) {
    for (const pid_t pid : helpers)
        kill(pid, signal);
}

/// The helpers that the next solves will use.
std::vector<pid_t> warmedHelpers() {
    solve(test::loadCase("shop-example-7-2"), milpOptions());
    return idleHelpers();
}

TEST(SolverHelper, StaysAliveBetweenSolves) {
    const std::vector<pid_t> helpers = warmedHelpers();
    ASSERT_FALSE(helpers.empty());
    EXPECT_EQ(warmedHelpers(), helpers);
}

TEST(SolverHelper, ItsDeathLeavesTheBestScheduleAndANote) {
    const std::vector<pid_t> helpers = warmedHelpers();
    const Scenario shop = test::seededJobShop(10, 8);
    SolveOptions options = milpOptions();
    options.start = solve(shop, {.algorithm = "spt"});
    bool killed = false;
    const Schedule schedule = solveProblem(compile(shop), options, {}, [&](const Progress&) {
        if (idleHelpers().size() < helpers.size() && !std::exchange(killed, true))
            signalAll(helpers, SIGKILL);
    });
    EXPECT_EQ(schedule.status, Status::Feasible);
    EXPECT_THAT(schedule.notes, Contains(HasSubstr("the solver helper died")));
    EXPECT_EQ(solve(test::loadCase("shop-example-7-2"), milpOptions()).objective, 10);
}

TEST(SolverHelper, OneThatHangsIsKilledAtTheLimit) {
    const std::vector<pid_t> helpers = warmedHelpers();
    signalAll({helpers.back()}, SIGSTOP);
    EXPECT_EQ(solve(test::loadCase("shop-routes"), milpOptions({}, 0.3)).status, Status::Unknown);
    EXPECT_NE(kill(helpers.back(), 0), 0);
}

TEST(SolverHelper, AMissingOneLeavesANote) {
    setenv("SWITCHYARD_HELPER", test::binaryPath("no-such-helper").c_str(), 1);
    const Schedule schedule = solve(test::loadCase("shop-routes"), milpOptions());
    unsetenv("SWITCHYARD_HELPER");
    EXPECT_EQ(schedule.status, Status::Unknown);
    EXPECT_THAT(schedule.notes, Contains(HasSubstr("helper is missing")));
}

TEST(SolverHelper, TooLargeAModelLeavesANote) {
    const Schedule schedule = solve(test::loadCase("shop-routes"), milpOptions({{"max_rows", "10"}}));
    EXPECT_THAT(schedule.notes, Contains(HasSubstr("is too large: about")));
}

TEST(SolverHelper, ServesSeveralThreadsAtOnce) {
    const Scenario scenario = test::loadCase("shop-example-7-2");
    std::vector<std::future<Schedule>> results(8);
    for (std::future<Schedule>& result : results)
        result = std::async(std::launch::async, [&] { return solve(scenario, milpOptions()); });
    for (std::future<Schedule>& result : results)
        EXPECT_EQ(result.get().objective, 10);
}

TEST(Transitivity, FixesTheThirdOrderAndFindsCircuits) {
    using Kind = OrderLiteral::Kind;
    // The columns say 0 before 1, 1 before 2, and 0 before 2.
    const LinearProgram program{.columns = {{1, 1, 0, true}, {1, 1, 0, true}, {0, 1, 0, true}}};
    const Sequencing sequencing{{{std::vector<Sequence::Operation>(3),
                                  {{},
                                   {Kind::Column, 0},
                                   {Kind::Column, 2},
                                   {Kind::Complement, 0},
                                   {},
                                   {Kind::Column, 1},
                                   {Kind::Complement, 2},
                                   {Kind::Complement, 1},
                                   {}}}}};
    Box box(program);
    std::vector<int> changed;
    EXPECT_TRUE(fixByTransitivity(sequencing, box, changed));
    EXPECT_EQ(changed, std::vector{2});
    EXPECT_EQ(box.lower[2], 1);
    box.lower[2] = box.upper[2] = 0;
    EXPECT_FALSE(fixByTransitivity(sequencing, box, changed));
}

} // namespace
} // namespace switchyard::milp
