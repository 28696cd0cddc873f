#include "core/search/learning/rules.hpp"

#include <algorithm>

namespace switchyard::learning {
namespace {

class SharedUnits final : public Rule {
public:
    SharedUnits(std::vector<Holder> holders, PairTable gone, int capacity)
        : holders_(std::move(holders)), gone_(std::move(gone)), capacity_(capacity) {
        for (int index = 0; index < std::ssize(holders_); ++index)
            largestFirst_.push_back(index);
        std::ranges::stable_sort(largestFirst_, std::greater(),
                                 [&](int index) { return holders_[index].units; });
    }

    std::vector<Side> wakers() const override {
        std::vector<Side> sides;
        for (const Holder& it : holders_)
            sides.insert(sides.end(), {it.stint.side, opposite(it.stint.side), it.stint.present.side});
        return sides;
    }

    /// Keeps each stint out of the times at which those that surely run leave no room (time-tabling).
    bool propagate(Trail& trail, Reason) override {
        tabulate(trail);
        for (const Step& step : steps_)
            if (step.units > capacity_) {
                listCover(step, step.from, step.from + 1, capacity_, none);
                return trail.refute(reasons_);
            }
        for (int index = 0; index < std::ssize(holders_) && !steps_.empty(); ++index)
            if (const Stint& stint = holders_[index].stint;
                stint.length > 0 && trail.holds(stint.present) && !avoidFullSteps(trail, index))
                return false;
        return true;
    }

    /// Where a start finds too few units, one of the holders then must be gone before another starts.
    bool inspect(Trail& trail, std::span<const int> ranks) override {
        const auto rankOf = [&](const Holder& it) { return ranks[variableOf(it.stint.side)]; };
        std::vector<int> crowd;
        for (int index = 0; index < std::ssize(holders_); ++index) {
            const Holder& taker = holders_[index];
            if (!trail.holds(taker.stint.present))
                continue;
            crowd.assign(1, index);
            std::int64_t units = taker.units;
            for (const int other : largestFirst_) {
                const Holder& it = holders_[other];
                const auto isOfItsInstance = [&](int member) {
                    return holders_[member].instance == it.instance;
                };
                if (!trail.holds(it.stint.present) || rankOf(it) > rankOf(taker) ||
                    (trail.earliest(it.cleared) <= taker.stint.opens(trail) &&
                     ranks[it.cleared.variable] < rankOf(taker)) ||
                    std::ranges::any_of(crowd, isOfItsInstance))
                    continue;
                crowd.push_back(other);
                if ((units += it.units) > capacity_)
                    return refuteCrowd(trail, crowd);
            }
        }
        return true;
    }

private:
    struct Step {
        Time from;
        Time to;
        std::int64_t units;
    };

    bool refuteCrowd(Trail& trail, std::span<const int> crowd) {
        reasons_.clear();
        for (const int a : crowd)
            for (const int b : crowd)
                reasons_.push_back(a == b ? holders_[a].stint.present : !gone_(a, b));
        return trail.refute(reasons_);
    }

    void tabulate(const Trail& trail) {
        sure_.clear();
        changes_.clear();
        for (const Holder& it : holders_) {
            const Problem::Window sure{it.stint.closes(trail) - it.stint.length,
                                       it.stint.opens(trail) + it.stint.length};
            const bool runs = sure.from < sure.to && trail.holds(it.stint.present);
            sure_.push_back(runs ? sure : Problem::Window{never, never});
            if (runs)
                changes_.insert(changes_.end(), {{sure.from, it.units}, {sure.to, -it.units}});
        }
        std::ranges::sort(changes_);
        steps_.clear();
        std::int64_t units = 0;
        const std::int64_t harmless = capacity_ - holders_[largestFirst_.front()].units;
        for (std::size_t i = 0; i + 1 < changes_.size(); ++i)
            if ((units += changes_[i].second) > harmless && changes_[i].first < changes_[i + 1].first)
                steps_.push_back({changes_[i].first, changes_[i + 1].first, units});
    }

    bool covers(int index, const Step& step) const {
        return sure_[index].from <= step.from && step.to <= sure_[index].to;
    }

    /// Lists enough of the step's holders to take more than `room` from `from` to `to`.
    void listCover(const Step& step, Time from, Time to, std::int64_t room, int except) {
        reasons_.clear();
        for (auto index = largestFirst_.begin(); room >= 0; ++index) {
            if (*index == except || !covers(*index, step))
                continue;
            const Stint& stint = holders_[*index].stint;
            reasons_.insert(reasons_.end(), {stint.present, stint.endsBy(from + stint.length),
                                             stint.startsFrom(to - stint.length)});
            room -= holders_[*index].units;
        }
    }

    bool avoidFullSteps(Trail& trail, int index) {
        const Stint& stint = holders_[index].stint;
        const std::int64_t room = capacity_ - holders_[index].units;
        const auto blocks = [&](const Step& step) { return step.units > room && !covers(index, step); };
        const auto push = [&](const Step& step, Time from, Time to, Literal overlap, Literal result) {
            listCover(step, from, to, room, index);
            reasons_.insert(reasons_.end(), {stint.present, overlap});
            return trail.raise(result, trail.list(reasons_));
        };
        for (const Step& step : steps_) {
            const Time end = stint.opens(trail) + stint.length;
            if (step.from >= end)
                break;
            const Time last = std::min(step.to, end) - 1;
            if (step.to > end - stint.length && blocks(step) &&
                !push(step, last, step.to, stint.startsFrom(last + 1 - stint.length),
                      stint.startsFrom(step.to)))
                return false;
        }
        for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
            const Time start = stint.closes(trail) - stint.length;
            if (step->to <= start)
                break;
            const Time first = std::max(step->from, start);
            if (step->from < start + stint.length && blocks(*step) &&
                !push(*step, step->from, first + 1, stint.endsBy(first + stint.length),
                      stint.endsBy(step->from)))
                return false;
        }
        return true;
    }

    std::vector<Holder> holders_;
    PairTable gone_;
    int capacity_;
    std::vector<int> largestFirst_;
    std::vector<Problem::Window> sure_; ///< By holder, when it runs wherever it starts.
    std::vector<std::pair<Time, int>> changes_;
    std::vector<Step> steps_; ///< Those that are too full for some holder.
    std::vector<Literal> reasons_;
};

} // namespace

std::unique_ptr<Rule> sharedUnits(std::vector<Holder> holders, PairTable gone, int capacity) {
    return std::make_unique<SharedUnits>(std::move(holders), std::move(gone), capacity);
}

} // namespace switchyard::learning
