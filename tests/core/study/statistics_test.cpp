#include "core/study/statistics.hpp"

#include <gtest/gtest.h>

namespace switchyard {
namespace {

using Sample = std::vector<double>;

TEST(Statistics, GivesStudentsInterval) {
    // t(0.975, 4) is 2.776445, and the standard error is the root of a half.
    EXPECT_NEAR(confidenceRadius(Sample{1, 2, 3, 4, 5}).value_or(0), 1.963243, 1e-6);
    EXPECT_FALSE(confidenceRadius(Sample{1}));
}

TEST(Statistics, GivesPearsonsCorrelation) {
    EXPECT_NEAR(correlation(Sample{1, 2, 3, 4}, Sample{1, 3, 2, 4}).value_or(0), 0.8, 1e-12);
    EXPECT_FALSE(correlation(Sample{1, 2, 3}, Sample{5, 5, 5}));
}

TEST(Statistics, TestsPairedDifferences) {
    EXPECT_DOUBLE_EQ(signedRankTest(Sample{1, 2, 3, 4, 5, 6, 0}), 2.0 / 64);
    // Of the 32 choices of signs, three have a negative sum of ranks of 2 or less.
    EXPECT_DOUBLE_EQ(signedRankTest(Sample{1, -2, 3, 4, 5}), 6.0 / 32);
    EXPECT_DOUBLE_EQ(signedRankTest(Sample{1, 1, 1, -1}), 10.0 / 16);
    EXPECT_EQ(signedRankTest(Sample{0, 0}), 1);

    Sample many;
    for (int i = 1; i <= 200; ++i)
        many.push_back(i % 5 < 2 ? -i : i);
    const double exact = signedRankTest(many);
    many.push_back(0.5);
    EXPECT_NEAR(signedRankTest(many), exact, exact / 10);
}

TEST(Statistics, LeavesOutliersBeyondTheWhiskers) {
    const BoxFigures box({100, 1, 2, 3, 4, 5, 6, 7, 8});
    EXPECT_EQ((Sample{box.lowerWhisker, box.lowerQuartile, box.median, box.upperQuartile, box.upperWhisker}),
              (Sample{1, 3, 5, 7, 8}));
}

} // namespace
} // namespace switchyard
