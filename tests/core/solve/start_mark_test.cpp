#include "core/io/schedule_json.hpp"
#include "core/model/error.hpp"
#include "core/model/objective_words.hpp"
#include "core/solve/solve.hpp"
#include "core/study/study_charts.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

TEST(StartMark, TheHeuristicStartOfTheMilpIsNotCreditedToIt) {
    const Schedule started = solve(twoJobShop(), {.algorithm = "milp", .threads = 2});
    EXPECT_EQ(objectiveOfStart(started), 7);
    EXPECT_TRUE(endsAtItsStart(started));
    const Schedule alone = solve(twoJobShop(), {.algorithm = "milp", .settings = {{"start", "off"}}});
    EXPECT_EQ(alone.objective, 7);
    EXPECT_FALSE(objectiveOfStart(alone));
}

TEST(StartMark, TellsAGivenStartFromWhatTheSearchMadeOfItInFilesAndTables) {
    const Scenario shop = seededJobShop(6, 6);
    const Schedule result = solve(
        shop, {.algorithm = "tabu", .iterations = 300, .threads = 1, .start = roundRobinSchedule(shop)});
    EXPECT_TRUE(result.trace.front().isFromStart);
    EXPECT_GT(objectiveOfStart(result), result.objective);
    EXPECT_EQ(parseSchedule(writeSchedule(result)).trace, result.trace);
    Plot plot = objectivePlot();
    plot.series.emplace_back("tabu", 0).points = objectiveCurve(result, 0);
    const Table table = plotTable(plot);
    EXPECT_EQ(table.rows.front().back(), TableCell("start"));
    EXPECT_EQ(table.rows.back().back(), TableCell("algorithm"));
    EXPECT_THROW(
        parseSchedule(
            R"({"format": "switchyard-schedule", "version": 1, "trace": [[0, 5]], "from_start": [1]})"),
        InputError);
}

TEST(ObjectiveShares, AddUpToTheObjective) {
    int checked = 0;
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        const Scenario scenario = randomScenario(seed, {.plant = seed % 2 == 0});
        const Schedule schedule = solve(scenario, {.algorithm = "greedy", .iterations = 1, .threads = 1});
        if (!schedule.objective)
            continue;
        Cost sum = 0;
        for (const ObjectiveShare& share :
             objectiveShares(timetableOf(std::make_shared<Problem>(compile(scenario)), schedule)))
            sum += share.cost;
        EXPECT_NEAR(sum, *schedule.objective, 1e-6) << "seed " << seed;
        ++checked;
    }
    EXPECT_GE(checked, 15);
    EXPECT_EQ(describeObjective(twoJobShop()),
              "Minimizes makespan: the time at which the last job completes.");
}

} // namespace
} // namespace switchyard::test
