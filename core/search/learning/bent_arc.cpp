#include "core/search/learning/rules.hpp"

#include <algorithm>
#include <array>

namespace switchyard::learning {
namespace {

class BentArc final : public Rule {
public:
    BentArc(int from, int to, Literal flag, Time lowest, std::function<Time(Time)> rule)
        : from_(from), to_(to), flag_(flag), lowest_(lowest), rule_(std::move(rule)) {}

    std::vector<Side> wakers() const override { return {sideOf(from_), opposite(sideOf(to_)), flag_.side}; }
    bool isCostly() const override { return false; }

    bool propagate(Trail& trail, Reason) override {
        if (!trail.holds(flag_))
            return true;
        const Time earliest = trail.lower(sideOf(from_));
        if (const Literal arrival = atLeast(to_, rule_(earliest)); !trail.holds(arrival)) {
            const Literal cause = atLeast(from_, lastToArriveBy(arrival.value - 1, earliest) + 1);
            if (!trail.raise(arrival, trail.list(std::array{flag_, cause})))
                return false;
        }
        const Time latest = trail.upper(sideOf(from_));
        const Time last = lastToArriveBy(trail.upper(sideOf(to_)), latest);
        return last == latest || trail.raise(atMost(from_, last),
                                             trail.list(std::array{flag_, atMost(to_, rule_(last + 1) - 1)}));
    }

private:
    /// Up to `high`; just below `lowest_` if there is none. It gallops down, since the answer is mostly near.
    Time lastToArriveBy(Time limit, Time high) const {
        Time low = lowest_ - 1;
        for (Time stride = 1; low < high; stride = std::min(never, 2 * stride))
            if (const Time middle = high - std::min(stride - 1, (high - low) / 2); rule_(middle) <= limit)
                low = middle;
            else
                high = middle - 1;
        return low;
    }

    int from_;
    int to_;
    Literal flag_;
    Time lowest_;
    std::function<Time(Time)> rule_;
};

} // namespace

std::unique_ptr<Rule> bentArc(int from, int to, Literal flag, Time lowest, std::function<Time(Time)> rule) {
    return std::make_unique<BentArc>(from, to, flag, lowest, std::move(rule));
}

} // namespace switchyard::learning
