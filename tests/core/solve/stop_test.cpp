#include "core/solve/solve.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

TEST(Stop, GivesUpTheFirstScheduleOfAHugeScenario) {
    Scenario scenario = test::twoJobShop();
    scenario.cycles = {.count = 60'000, .period = 8};
    const Problem problem = compile(scenario);
    std::stop_source stop;
    stop.request_stop();
    for (const char* algorithm : {"auto", "fifo", "greedy", "tabu", "annealing"})
        EXPECT_EQ(solveProblem(problem, {.algorithm = algorithm, .threads = 1}, stop.get_token()).status,
                  Status::Unknown)
            << algorithm;
}

} // namespace
} // namespace switchyard
