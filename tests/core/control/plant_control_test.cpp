#include "core/control/simulation.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/checker.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

ControlOptions countedSteps(int horizon, bool react = true) {
    return {horizon, react, {.algorithm = "annealing", .timeLimit = 60, .iterations = 30, .threads = 1}};
}

Schedule controlPlant(const std::string& members, const std::vector<Disturbance>& delays, int horizon = 1) {
    return simulate(std::make_shared<const Scenario>(
                        parseScenario(R"({"format": "switchyard-scenario", "version": 2, )" + members + "}")),
                    countedSteps(horizon), delays);
}

const std::string allStartAtOnce = R"("cycles": {"count": 3}, "processors": [{"id": "M"}], "jobs": [
    {"id": "J1", "operations": [{"id": "a", "latest_start": 0}]},
    {"id": "J2", "operations": [{"id": "a", "on": "M", "duration": 1}]}])";

TEST(ShortHorizon, GivesNoScheduleRatherThanBreakALimit) {
    const Schedule schedule = controlPlant(allStartAtOnce, {});
    EXPECT_EQ(schedule.status, Status::Unknown);
    EXPECT_THAT(schedule.operations, IsEmpty());
    EXPECT_THAT(schedule.notes, ElementsAre(HasSubstr("the horizon is too short")));
    EXPECT_EQ(controlPlant(allStartAtOnce, {}, 3).objective, 3);
}

TEST(ShortHorizon, IsNotExcusedByAnUnrelatedDelay) {
    const Schedule schedule = controlPlant(allStartAtOnce, {{"J2", 0, "a", 1}});
    EXPECT_EQ(schedule.status, Status::Unknown);
    EXPECT_THAT(schedule.notes, testing::Contains(HasSubstr("fails without the delays too")));
}

TEST(ShortHorizon, ALaterCycleThatIsImpossibleGivesNoSchedule) {
    EXPECT_EQ(controlPlant(R"("cycles": {"count": 2}, "processors": [], "jobs": [
        {"id": "J", "operations": [{"id": "a", "earliest_start": 1, "latest_start": [1, 0]}]}])",
                           {})
                  .status,
              Status::Unknown);
}

std::string dayShift(const std::string& operations) {
    return R"("start": "2027-03-01T00:00", "time_unit": "h", "processors": [{"id": "M", "calendar": "days"}],
        "calendars": [{"id": "days", "period": 24, "open": [[8, 16]]}], "jobs": [{"id": "A", "operations": [)" +
           operations + "]}]";
}

TEST(PlantControl, DelayedWorkPausesOverNight) {
    const Schedule schedule = controlPlant(
        dayShift(R"({"id": "1", "on": "M", "duration": 7, "pausable": true})"), {{"A", 0, "1", 3}});
    EXPECT_THAT(schedule.operations, ElementsAre(ScheduledOperation{"A", 0, "1", 0, 8, 34}));
    EXPECT_THAT(schedule.notes, IsEmpty());
}

TEST(PlantControl, DelayedWorkThatCannotPauseRunsIntoClosedTime) {
    const Schedule schedule = controlPlant(
        dayShift(R"({"id": "1", "on": "M", "duration": 7}, {"id": "2", "on": "M", "duration": 1})"),
        {{"A", 0, "1", 3}});
    EXPECT_THAT(schedule.notes,
                ElementsAre("A/1 works until Mon 1 Mar 18:00, though closed time begins at Mon 1 Mar 16:00"));
    EXPECT_EQ(schedule.objective, 33);
}

TEST(PlantControl, SaysWhichLongestWaitADelayBreaks) {
    const Schedule schedule = controlPlant(
        dayShift(
            R"({"id": "1", "on": "M", "duration": 5, "max_wait": 1}, {"id": "2", "on": "M", "duration": 2})"),
        {{"A", 0, "1", 2}});
    EXPECT_THAT(
        schedule.notes,
        ElementsAre("A/2 starts at Tue 2 Mar 08:00, but the longest wait after A/1 ends at Mon 1 Mar 16:00"));
}

TEST(PlantControl, EndsWithoutAScheduleWhenOpenTimeRunsOut) {
    const Schedule schedule = controlPlant(R"("processors": [{"id": "M", "calendar": "once"}],
        "calendars": [{"id": "once", "period": 24, "open": [], "extra": [[0, 5]]}], "jobs": [
        {"id": "A", "operations": [{"id": "1", "duration": 1}, {"id": "2", "on": "M", "duration": 3}]}])",
                                           {{"A", 0, "1", 2}});
    EXPECT_EQ(schedule.status, Status::Unknown);
}

TEST(PlantControl, RemembersTheFamilyOfCyclesThatAreClosed) {
    // Each cycle should begin with the family that the one before has left.
    const Schedule schedule =
        controlPlant(R"("cycles": {"count": 6, "period": 100}, "objective": {"setup_time": 1},
        "processors": [{"id": "M", "setup_between": "neighbours", "initial_family": "b",
                        "setup": {"a": {"b": 3}, "b": {"a": 2}}}], "jobs": [
        {"id": "A", "operations": [{"id": "1", "on": "M", "duration": 1, "family": "a"}]},
        {"id": "B", "operations": [{"id": "1", "on": "M", "duration": 1, "family": "b"}]}])",
                     {});
    EXPECT_EQ(schedule.objective, 3 * 2 + 3 * 3);
}

TEST(PlantControl, SchedulesPassTheCheckerUnlessADelayBreaksALimit) {
    int finished = 0;
    int passed = 0;
    int visited = 0;
    for (int seed = 1; seed <= 500; ++seed) {
        SCOPED_TRACE(seed);
        const auto plant = std::make_shared<const Scenario>(
            test::randomScenario(seed, {.cycles = 5, .tasks = 30, .plant = true}));
        const ControlOptions options = countedSteps(1 + seed % 3, seed % 4 != 0);
        const Schedule planned = solve(*plant, options.solve);
        if (planned.operations.empty())
            continue;
        ++visited;
        EXPECT_EQ(check(*plant, simulateWithoutControl(plant, planned, options.horizon, {})).fault,
                  std::nullopt);
        const Schedule undisturbed = simulate(plant, options, {});
        EXPECT_NE(undisturbed.status, Status::Infeasible);
        if (undisturbed.operations.empty())
            continue;
        EXPECT_EQ(check(*plant, undisturbed).fault, std::nullopt);

        const auto delays = drawDisturbances(*plant, {.count = 3, .seed = static_cast<std::uint64_t>(seed)});
        for (const Schedule& schedule : {simulate(plant, options, delays),
                                         simulateWithoutControl(plant, planned, options.horizon, delays)}) {
            if (schedule.operations.empty())
                continue;
            ++finished;
            const Verdict verdict = check(*plant, schedule, delays);
            EXPECT_EQ(verdict.isValid(), schedule.notes.empty()) << verdict.fault.value_or("");
            passed += verdict.isValid() ? 1 : 0;
        }
    }
    EXPECT_GT(visited, 200);
    EXPECT_GT(finished, 2 * visited * 9 / 10);
    EXPECT_GT(passed, visited);
}

} // namespace
} // namespace switchyard
