#pragma once

#include "core/run/random.hpp"
#include "core/search/budget.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <utility>

namespace switchyard {

/// Divides a budget into rounds of annealing. Early rounds are short, for a good schedule soon. They grow
/// until a longer one would be wasted, and one that would leave too little for the next takes all that is
/// left.
class Cooling {
public:
    Cooling(Budget& budget, double firstSteps, double mostSteps)
        : budget_(budget), planned_(firstSteps / growth), mostSteps_(std::max(firstSteps, mostSteps)) {}

    bool nextRound() {
        constexpr double roomForAnother = 4;
        const bool isFirst = !std::exchange(hasBegun_, true);
        planned_ = std::min(planned_ * growth, mostSteps_);
        steps_ = 0;
        begin_ = budget_.progress();
        const double left = (1 - begin_) * budget_.expectedSteps();
        isLast_ = !isFirst && left < (planned_ < mostSteps_ ? roomForAnother : 2) * planned_;
        return budget_.step();
    }

    /// Takes a step of the budget, unless the round is over.
    bool step() {
        const double ofBudget = begin_ < 1 ? (budget_.progress() - begin_) / (1 - begin_) : 1;
        progress_ = isLast_ ? ofBudget : std::max(ofBudget, ++steps_ / planned_);
        return (progress_ <= 1 || isLast_) && budget_.step();
    }

    /// It falls by the same factor in each step, and then steeply at the end, which settles the finest
    /// differences.
    double temperature(double first, double last) const {
        constexpr double quenchFrom = 0.95;
        constexpr double quench = 1e-2;
        return progress_ < quenchFrom ? first * std::pow(last / first, progress_ / quenchFrom)
                                      : last * std::pow(quench, (progress_ - quenchFrom) / (1 - quenchFrom));
    }

private:
    static constexpr double growth = 6;

    Budget& budget_;
    double planned_;
    double mostSteps_;
    double steps_ = 0;
    double begin_ = 0;
    double progress_ = 0;
    bool hasBegun_ = false;
    bool isLast_ = false;
};

/// By how many temperatures a move may raise the cost: an exponential draw. It comes from a table, since a
/// logarithm takes as long as a whole move of the quickest searches.
inline double drawTolerance(Random& random) {
    static const auto table = [] {
        std::array<float, 2048> quantiles{};
        for (std::size_t i = 0; i < quantiles.size(); ++i)
            quantiles[i] = static_cast<float>(-std::log((static_cast<double>(i) + 0.5) / quantiles.size()));
        return quantiles;
    }();
    return random.pick(table);
}

/// From 1 to `most`, with each doubling about as likely as the last.
inline int drawLength(Random& random, int most) {
    const int doublings = random.below(std::bit_width(static_cast<unsigned>(most)) + 1);
    return 1 + random.below(std::min(most, 1 << doublings));
}

} // namespace switchyard
