#include "core/edit/advice.hpp"
#include "core/edit/idle_parts.hpp"
#include "core/io/import.hpp"
#include "core/model/compile.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

/// Its link lets `fit` start 10 after `cut` has started, which takes 100.
class IdleLink : public testing::Test {
protected:
    std::string note() const {
        const std::vector<Flaw> idle = findIdleParts(scenario);
        return idle.empty() ? "none" : idle.front().message;
    }

    Scenario scenario = importFile(test::sourcePath("tests/faults/idle-link.smpl.json")).scenario;
    Job& lot = scenario.jobs[0];
};

TEST_F(IdleLink, IsNamedWithTheWayToOverlap) {
    EXPECT_EQ(
        note(),
        "link 1: it can never bind, since the route of Lot is stricter: fit starts at least 100 "
        "after cut starts, and the link asks for 10. To let the two overlap, put them in separate jobs");
    EXPECT_THAT(findOversights(scenario), testing::Contains(testing::Field(&Flaw::place, Place{.link = 0})));
}

TEST_F(IdleLink, BindsWithALongerLagAnotherCycleOrAnotherOrder) {
    scenario.links[0].lag = 101;
    EXPECT_EQ(note(), "none");
    scenario.links[0].lag = 10;
    scenario.links[0].cycles = 1;
    EXPECT_EQ(note(), "none");
    scenario.links[0].cycles = 0;
    lot.routeKind = RouteKind::AnyOrder;
    EXPECT_EQ(note(), "none");
}

TEST_F(IdleLink, MayJoinOperationsThatShareNoRoute) {
    lot.routeKind = RouteKind::Alternatives;
    lot.routes = {{"cut"}, {"fit"}};
    EXPECT_THAT(note(), testing::EndsWith("no route of Lot holds both cut and fit"));
}

TEST(IdleParts, ALinkThatIsCalledIdleChangesNoSchedule) {
    const auto allStarts = [](const Scenario& scenario) {
        const Problem problem = compile(scenario);
        std::vector<std::vector<ScheduledOperation>> schedules;
        test::forEachSolution(problem, [&](const Solution& it) {
            schedules.push_back(scheduleOf(problem, it).operations);
            std::ranges::sort(schedules.back(), {},
                              [](const auto& row) { return std::tie(row.job, row.cycle, row.operation); });
        });
        return schedules;
    };
    int idle = 0;
    for (int seed = 0; seed < 300; ++seed) {
        Scenario scenario = test::randomScenario(seed, {.jobs = 2, .cycles = 1, .tasks = 4});
        const Job& job = scenario.jobs[0];
        scenario.links = {{.from = {job.id, job.operations.front().id},
                           .to = {job.id, job.operations.back().id},
                           .kind = seed % 2 == 0 ? LinkKind::StartStart : LinkKind::EndStart,
                           .lag = seed % 5}};
        if (!validate(scenario).empty() || findIdleParts(scenario).empty())
            continue;
        ++idle;
        const auto linked = allStarts(scenario);
        scenario.links.clear();
        ASSERT_TRUE(linked == allStarts(scenario)) << "seed " << seed;
    }
    EXPECT_GT(idle, 10);
}

} // namespace
} // namespace switchyard
