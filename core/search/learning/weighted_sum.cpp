#include "core/search/learning/rules.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::learning {
namespace {

class WeightedSum final : public Rule {
public:
    WeightedSum(std::vector<Summand> summands, int total) : summands_(std::move(summands)), total_(total) {}

    std::vector<Side> wakers() const override {
        std::vector<Side> sides{opposite(sideOf(total_))};
        for (const Summand& it : summands_)
            sides.push_back(sideOf(it.moment.variable));
        return sides;
    }
    bool isCostly() const override { return false; }

    bool propagate(Trail& trail, Reason self) override {
        const double sum = leastSum([&](Side side) { return trail.lower(side); });
        if (!trail.raise(atLeast(total_, static_cast<Time>(std::ceil(sum))), self))
            return false;
        const double room = spareAbove(sum, trail.upper(sideOf(total_)));
        for (const Summand& it : summands_) {
            const Side side = sideOf(it.moment.variable);
            if (room < it.rate * static_cast<double>(trail.upper(side) - trail.lower(side)))
                trail.raise(atMost(it.moment.variable, trail.lower(side) + static_cast<Time>(room / it.rate)),
                            self);
        }
        return true;
    }

    /// With the literal denied, the sum exceeds the total. The excess goes to weakening the other bounds.
    void explain(const Trail& trail, Literal literal, int event, int settled,
                 std::vector<Literal>& reasons) const override {
        const Literal denial = !literal;
        const auto boundOf = [&](Side side) {
            return side == denial.side ? denial.value : trail.lowerBefore(side, event);
        };
        const Literal limit{opposite(sideOf(total_)), boundOf(opposite(sideOf(total_)))};
        if (limit.side != denial.side)
            reasons.push_back(limit);
        double excess = -spareAbove(leastSum(boundOf), -limit.value);
        const Summand* weakened = nullptr;
        for (const Summand& it : summands_) {
            const Side side = sideOf(it.moment.variable);
            if (side == denial.side)
                continue;
            const double share =
                it.rate * static_cast<double>(boundOf(side) - trail.lowerBefore(side, settled));
            if (share == 0 || share * (1 + rounding) < excess) {
                excess -= share * (1 + rounding);
                continue;
            }
            reasons.push_back({side, boundOf(side)});
            weakened = &it;
        }
        if (weakened != nullptr && excess > 0)
            reasons.back().value -= static_cast<Time>(excess / weakened->rate * (1 - rounding));
    }

private:
    static constexpr double rounding = 8 * std::numeric_limits<double>::epsilon();

    /// Never above the exact sum.
    template <class Bound>
    double leastSum(Bound boundOf) const {
        double sum = 0;
        double size = 0;
        for (const Summand& it : summands_) {
            const double share =
                it.rate * static_cast<double>(boundOf(sideOf(it.moment.variable)) + it.moment.offset);
            sum += share;
            size += std::abs(share);
        }
        return sum - size * rounding * (1 + static_cast<double>(summands_.size()) / 8);
    }

    /// Never below the exact difference, even after a division.
    static double spareAbove(double sum, Time limit) {
        const auto high = static_cast<double>(limit);
        return high - sum + rounding * (std::abs(high) + std::abs(sum));
    }

    std::vector<Summand> summands_;
    int total_;
};

} // namespace

std::unique_ptr<Rule> weightedSum(std::vector<Summand> summands, int total) {
    return std::make_unique<WeightedSum>(std::move(summands), total);
}

} // namespace switchyard::learning
