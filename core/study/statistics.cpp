#include "core/study/statistics.hpp"

#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace switchyard {
namespace {

double sumOfProducts(std::span<const double> x, std::span<const double> y) {
    const double meanX = meanOf(x);
    const double meanY = meanOf(y);
    double sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i)
        sum += (x[i] - meanX) * (y[i] - meanY);
    return sum;
}

double quantileOfSorted(std::span<const double> sorted, double share) {
    const double position = share * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                     position - std::floor(position));
}

/// The chance that a random half of the ranks sums to `most` or less.
double exactLowerTail(const std::vector<std::size_t>& ranks, std::size_t most) {
    std::vector<double> chances(most + 1);
    chances[0] = 1;
    for (const std::size_t rank : ranks)
        for (std::size_t sum = most + 1; sum-- > 0;)
            chances[sum] = (chances[sum] + (sum >= rank ? chances[sum - rank] : 0)) / 2;
    return std::reduce(chances.begin(), chances.end());
}

} // namespace

double meanOf(std::span<const double> values) {
    return values.empty() ? std::nan("")
                          : std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

std::optional<double> confidenceRadius(std::span<const double> values) {
    if (values.size() < 2)
        return {};
    const auto count = static_cast<double>(values.size());
    return quantile(boost::math::students_t(count - 1), 0.975) *
           std::sqrt(sumOfProducts(values, values) / (count - 1) / count);
}

std::optional<double> correlation(std::span<const double> x, std::span<const double> y) {
    const double spread = std::sqrt(sumOfProducts(x, x) * sumOfProducts(y, y));
    return spread > 1e-12 ? std::optional(sumOfProducts(x, y) / spread) : std::nullopt;
}

double signedRankTest(std::span<const double> differences) {
    std::vector<double> sorted;
    std::ranges::copy_if(differences, std::back_inserter(sorted),
                         [](double it) { return std::abs(it) > 1e-9; });
    std::ranges::sort(sorted, {}, [](double it) { return std::abs(it); });
    // Ranks are doubled, so that shared ones stay whole.
    std::vector<std::size_t> ranks;
    std::size_t positive = 0;
    double squares = 0;
    for (std::size_t first = 0, last = 0; first < sorted.size(); first = last) {
        while (last < sorted.size() && std::abs(sorted[last]) - std::abs(sorted[first]) <= 1e-9)
            ++last;
        for (std::size_t i = first; i < last; ++i) {
            ranks.push_back(first + last + 1);
            positive += sorted[i] > 0 ? ranks.back() : 0;
            squares += std::pow(static_cast<double>(ranks.back()), 2);
        }
    }
    const std::size_t total = sorted.size() * (sorted.size() + 1);
    const std::size_t smaller = std::min(positive, total - positive);
    if (constexpr std::size_t mostExact = 200; ranks.size() <= mostExact)
        return std::min(1.0, 2 * exactLowerTail(ranks, smaller));
    return std::erfc((static_cast<double>(total) / 2 - static_cast<double>(smaller)) /
                     std::sqrt(squares / 2));
}

BoxFigures::BoxFigures(std::vector<double> values) {
    std::ranges::sort(values);
    lowerQuartile = quantileOfSorted(values, 0.25);
    median = quantileOfSorted(values, 0.5);
    upperQuartile = quantileOfSorted(values, 0.75);
    const double reach = 1.5 * (upperQuartile - lowerQuartile);
    lowerWhisker = std::min(lowerQuartile, *std::ranges::lower_bound(values, lowerQuartile - reach));
    upperWhisker =
        std::max(upperQuartile, *std::prev(std::ranges::upper_bound(values, upperQuartile + reach)));
}

} // namespace switchyard
