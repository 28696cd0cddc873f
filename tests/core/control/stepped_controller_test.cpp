#include "core/control/simulation.hpp"
#include "core/control/stepped_controller.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

const ControlOptions quickSteps{
    2, true, {.algorithm = "annealing", .timeLimit = 60, .iterations = 30, .threads = 1}};

/// A is planned to cross before B, which pays only as long as A is on time.
std::shared_ptr<const Scenario> junction(const std::string& more = "") {
    return std::make_shared<const Scenario>(parseScenario(R"({"format": "switchyard-scenario", "version": 1,
        "processors": [{"id": "X"}], "objective": {"completion": 1}, "cycles": {"count": 3, "period": 100}, "jobs": [
        {"id": "A", "operations": [{"id": "come", "duration": 2}, {"id": "cross", "on": "X", "duration": 3}])" +
                                                          more + R"(},
        {"id": "B", "operations": [{"id": "come", "duration": 4}, {"id": "cross", "on": "X", "duration": 3}]}]})"));
}

std::vector<Disturbance> lateBy(int delay) {
    return {{"A", 0, "come", delay}};
}

/// When A and B cross in the first cycle.
std::pair<Decimal, Decimal> crossings(const SteppedController& controller) {
    std::pair<Decimal, Decimal> starts;
    for (const ScheduledOperation& it : controller.schedule().operations)
        if (it.cycle == 0 && it.operation == "cross")
            (it.job == "A" ? starts.first : starts.second) = it.start;
    return starts;
}

SteppedController begunAtJunction() {
    SteppedController controller(junction(), quickSteps);
    controller.step(0);
    return controller;
}

TEST(SteppedControl, ReordersForADelayThatIsToldInTime) {
    SteppedController controller = begunAtJunction();
    EXPECT_THAT(crossings(controller), testing::Pair(2, 5));
    const ControlState state = controller.step(1, lateBy(10));
    EXPECT_THAT(crossings(controller), testing::Pair(12, 4));
    EXPECT_EQ(state.started, 2);
    EXPECT_EQ(state.nextStep, Decimal(100));
}

TEST(SteppedControl, UsesADelayThatIsKnownInAdvance) {
    SteppedController controller(junction(), quickSteps);
    EXPECT_EQ(controller.step(0, lateBy(10)).started, 0);
    EXPECT_THAT(crossings(controller), testing::Pair(12, 4));
}

TEST(SteppedControl, AGuessMayGrowAndShrink) {
    SteppedController controller = begunAtJunction();
    controller.step(2, lateBy(1));
    controller.step(3, lateBy(20));
    EXPECT_THAT(crossings(controller), testing::Pair(22, 4));
    controller.step(9, lateBy(7));
    EXPECT_THAT(crossings(controller), testing::Pair(9, 4));
    EXPECT_EQ(controller.delays(), lateBy(7));
}

TEST(SteppedControl, ADelayThatIsToldTooLateCorrectsThePast) {
    SteppedController controller = begunAtJunction();
    controller.step(6);
    controller.step(100);
    controller.step(200, lateBy(10));
    // Nobody told B to go first.
    EXPECT_THAT(crossings(controller), testing::Pair(12, 15));
    EXPECT_EQ(check(*junction(), controller.schedule(), lateBy(10)).fault, std::nullopt);
}

TEST(SteppedControl, NothingStartsBeforeTheStepThatPlansIt) {
    SteppedController controller(junction(), quickSteps);
    EXPECT_EQ(controller.step(7).plan.front().start, 7);
    EXPECT_EQ(controller.step(250).upcoming().front().start, 250);
}

TEST(SteppedControl, NamesTheDeadlineThatADelayBreaks) {
    SteppedController controller(junction(R"(, "deadline": 8)"), quickSteps);
    controller.step(0);
    EXPECT_THAT(controller.step(1, lateBy(10)).notes, testing::Contains(testing::HasSubstr("deadline")));
    controller.step(200);
    EXPECT_THAT(controller.schedule().notes, testing::ElementsAre(testing::HasSubstr("deadline")));
}

TEST(SteppedControl, GoesOnWhenADelayThatIsKnownInAdvanceLeavesNoPlan) {
    SteppedController controller(junction(R"(, "deadline": 8)"), quickSteps);
    EXPECT_THAT(controller.step(0, lateBy(10)).notes,
                testing::Contains(testing::HasSubstr("leaves out the delays")));
    controller.step(1);
    EXPECT_THAT(crossings(controller), testing::Pair(12, 4));
}

TEST(SteppedControl, ARefusedStepChangesNothing) {
    SteppedController controller = begunAtJunction();
    controller.step(3);
    const Schedule before = controller.schedule();
    EXPECT_THROW(controller.step(2, lateBy(1)), InputError);
    EXPECT_THROW(controller.step(4, lateBy(-1)), InputError);
    EXPECT_EQ(controller.schedule(), before);
    EXPECT_THAT(controller.delays(), testing::IsEmpty());
}

/// Steps whenever the controller asks for it, and tells each delay `lag` after its operation has started.
std::optional<Schedule> steppedToTheEnd(SteppedController& controller, std::vector<Disturbance> untold,
                                        Decimal lag) {
    std::vector<Disturbance> news;
    for (Decimal now = -100;;) {
        const ControlState state = controller.step(now, news);
        if (state.hasFailed())
            return std::nullopt;
        std::optional<Decimal> next = state.nextStep;
        news.clear();
        for (const ScheduledOperation& it : controller.schedule().operations)
            for (const Disturbance& delay : untold)
                if (DelayTable({&delay, 1}).of(it) > 0 && (!next || it.start + lag < *next)) {
                    next = it.start + lag;
                    news = {delay};
                }
        if (!next)
            return controller.schedule();
        if (!news.empty())
            std::erase(untold, news.front());
        now = std::max(now, *next);
    }
}

TEST(SteppedControl, SchedulesPassTheCheckerUnlessTheyNameABrokenLimit) {
    int checked = 0;
    for (int seed = 0; seed < 16; ++seed) {
        SCOPED_TRACE(seed);
        const auto plant = std::make_shared<const Scenario>(test::randomScenario(
            seed, {.cycles = 5, .tasks = 24, .rich = seed % 4 > 0, .plant = seed % 4 == 3}));
        SteppedController controller(plant, quickSteps);
        const std::optional<Schedule> schedule = steppedToTheEnd(
            controller, drawDisturbances(*plant, {.count = 3, .seed = static_cast<std::uint64_t>(seed)}),
            seed % 3 * 7);
        EXPECT_TRUE(schedule || seed % 4 > 0);
        if (!schedule || !schedule->notes.empty())
            continue;
        EXPECT_EQ(check(*plant, *schedule, controller.delays()).fault, std::nullopt);
        ++checked;
    }
    EXPECT_GE(checked, 8);
}

} // namespace
} // namespace switchyard
