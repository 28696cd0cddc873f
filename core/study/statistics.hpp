#pragma once

#include <optional>
#include <span>
#include <vector>

namespace switchyard {

/// NaN without values.
double meanOf(std::span<const double> values);

/// Half the width of the 95% confidence interval of the mean, by Student's t. It takes two values or more.
std::optional<double> confidenceRadius(std::span<const double> values);

/// Pearson's coefficient; nothing if either side does not vary.
std::optional<double> correlation(std::span<const double> x, std::span<const double> y);

/// The two-sided p-value of Wilcoxon's signed-rank test on paired differences. Zeros are left out, and ties
/// share their rank. It is exact up to 200 differences, and from the normal distribution beyond.
double signedRankTest(std::span<const double> differences);

/// Tukey's box: the whiskers reach the last values within one and a half boxes of it.
struct BoxFigures {
    /// There must be a value.
    explicit BoxFigures(std::vector<double> values);

    double lowerWhisker;
    double lowerQuartile;
    double median;
    double upperQuartile;
    double upperWhisker;
};

} // namespace switchyard
