#include "core/io/schedule_json.hpp"
#include "core/model/broken_limits.hpp"
#include "core/solve/nearest_miss.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

namespace switchyard {

TEST(NearestMiss, IsKeptApartFromTheScheduleAndNamesWhatItBreaks) {
    for (const char* algorithm : {"annealing", "tabu", "edd"}) {
        const Schedule result = parseSchedule(writeSchedule(
            solve(test::overbookedShop(), {.algorithm = algorithm, .iterations = 200, .threads = 1})));
        EXPECT_EQ(result.status, Status::Unknown) << algorithm;
        EXPECT_TRUE(result.operations.empty() && !result.objective);
        EXPECT_THAT(result.notes, testing::Contains(testing::AllOf(
                                      testing::HasSubstr("is invalid, and breaks 1 limit"),
                                      testing::HasSubstr("complete at 8, but has its deadline at 7"))));
        const auto miss =
            nearestMissOf(std::make_shared<const Problem>(compile(test::overbookedShop())), result);
        ASSERT_TRUE(miss) << algorithm;
        EXPECT_EQ(findBrokenLimits(*miss->problem, miss->solution).size(), 1U);
    }
}

TEST(NearestMiss, GivesWayToAProof) {
    const Schedule result =
        solve(test::overbookedShop(), {.timeLimit = 600, .iterations = 200, .threads = 1});
    EXPECT_EQ(result.status, Status::Infeasible);
    EXPECT_TRUE(result.nearestMiss.empty());
}

} // namespace switchyard
