#include "core/search/line/iterated_greedy.hpp"

#include "core/search/cooling.hpp"
#include "core/search/line/shift_lanes.hpp"
#include "core/search/offer_pace.hpp"

#include <cassert>
#include <numeric>

namespace switchyard {
namespace {

/// An order of some jobs, with the front after each prefix and the back before each suffix. Those are
/// computed when needed, and a change keeps the ones that it does not touch.
class RatedOrder {
public:
    RatedOrder(const FlowLine& line, const Aim& aim)
        : line_(line), aim_(aim), width_(line.width()), limits_(line.problem().instances.size()),
          fronts_((limits_.size() + 1) * width_), backs_(fronts_.size()),
          frontWorst_(limits_.size() + 1, -never), backWorst_(frontWorst_) {
        std::ranges::copy(line.origin(), fronts_.begin());
        aimBelow(infiniteCost);
    }

    const std::vector<int>& jobs() const { return jobs_; }
    int size() const { return static_cast<int>(jobs_.size()); }

    void aimBelow(Cost record) {
        for (int job = 0; job < std::ssize(limits_); ++job)
            limits_[job] = aim_.limit(job, record);
        std::ranges::copy(line_.emptyBack(2 * line_.problem().horizon), backs_.begin());
        knownFronts_ = knownBacks_ = 0;
    }

    void assign(const std::vector<int>& jobs) {
        const auto same = std::ranges::mismatch(jobs_, jobs).in1 - jobs_.begin();
        const auto sameAtEnd = std::mismatch(jobs_.rbegin(), jobs_.rend(), jobs.rbegin(), jobs.rend()).first;
        knownFronts_ = std::min(knownFronts_, static_cast<int>(same));
        knownBacks_ = std::min(knownBacks_, static_cast<int>(sameAtEnd - jobs_.rbegin()));
        jobs_ = jobs;
    }

    int take(int position) {
        const int job = jobs_[position];
        jobs_.erase(jobs_.begin() + position);
        forgetAround(position);
        return job;
    }

    /// Puts the job in one of its best places, and returns the overshoot. Closed time makes that an estimate.
    Time insert(int job, Time known, Random& random) {
        updateFronts(size());
        updateBacks(size());
        Time best = line_.hasClosedTime() ? 2 * never : known;
        int chosen = none;
        for (int position = 0, ties = 0; position <= size(); ++position) {
            const int after = size() - position;
            const Time overshoot =
                std::max({frontWorst_[position], backWorst_[after],
                          line_.overshootBetween(front(position), job, limits_[job], back(after), best)});
            if (overshoot > best)
                continue;
            ties = overshoot < best ? 1 : ties + 1;
            best = overshoot;
            if (ties == 1 || random.below(ties) == 0)
                chosen = position;
        }
        assert(chosen != none && "its former place has the known overshoot");
        put(job, chosen);
        return best;
    }

    /// Makes the best shift of one of the jobs from `first` on, unless that is worse than the `known`
    /// overshoot.
    Time shiftOneOf(ShiftLanes& lanes, int first, Time known, Random& random) {
        updateFronts(first);
        updateBacks(size() - first - ShiftLanes::count);
        const auto shifts = lanes.rate(
            {jobs_, limits_.data(), fronts_.data(), frontWorst_.data(), backs_.data(), backWorst_.data()},
            first, random);
        const int offset = random.below(shifts.size());
        int best = offset;
        for (int i = 1; i < ShiftLanes::count; ++i)
            if (const int lane = (offset + i) % ShiftLanes::count;
                shifts[lane].overshoot < shifts[best].overshoot)
                best = lane;
        if (shifts[best].overshoot > known)
            return known;
        put(take(first + best), shifts[best].place);
        assert(overshoot() == shifts[best].overshoot);
        return shifts[best].overshoot;
    }

    Time overshoot() {
        updateFronts(size());
        return frontWorst_[size()];
    }

private:
    Time* front(int count) { return &fronts_[count * width_]; }
    Time* back(int count) { return &backs_[count * width_]; }

    void forgetAround(int position) {
        knownFronts_ = std::min(knownFronts_, position);
        knownBacks_ = std::min(knownBacks_, size() - position);
    }

    void put(int job, int position) {
        forgetAround(position);
        jobs_.insert(jobs_.begin() + position, job);
    }

    void updateBacks(int count) {
        for (; knownBacks_ < count; ++knownBacks_) {
            const int job = jobs_[size() - 1 - knownBacks_];
            backWorst_[knownBacks_ + 1] =
                std::max(backWorst_[knownBacks_],
                         line_.retreat(back(knownBacks_), job, limits_[job], back(knownBacks_ + 1)));
        }
    }

    void updateFronts(int count) {
        for (; knownFronts_ < count; ++knownFronts_) {
            const int job = jobs_[knownFronts_];
            const FlowLine::Passage passage =
                line_.advance(front(knownFronts_), job, front(knownFronts_ + 1));
            frontWorst_[knownFronts_ + 1] =
                std::max({frontWorst_[knownFronts_], passage.overshoot, passage.completion - limits_[job]});
        }
    }

    const FlowLine& line_;
    const Aim& aim_;
    std::size_t width_;
    std::vector<Time> limits_; ///< By job.
    std::vector<int> jobs_;
    std::vector<Time> fronts_;
    std::vector<Time> backs_;
    std::vector<Time> frontWorst_; ///< The overshoot within each prefix.
    std::vector<Time> backWorst_;
    int knownFronts_ = 0;
    int knownBacks_ = 0;
};

class IteratedGreedy {
public:
    IteratedGreedy(const Run& run, Budget& budget, const FlowLine& line, const Aim& aim)
        : run_(run), budget_(budget), line_(line), order_(line, aim), random_(run.seed) {
        if (ShiftLanes::suit(line))
            lanes_.emplace(line);
    }

    void run(std::vector<int> kept) {
        const double duration = Scales(run_.problem).duration;
        Time keptOvershoot = never;
        Cooling cooling(budget_, firstSteps,
                        mostStepsPerPair * static_cast<double>(kept.size() * kept.size()));
        while (cooling.nextRound()) {
            if (const auto best = run_.incumbent.best())
                kept = line_.orderOf(sequenceOf(*best));
            record_ = -infiniteCost;
            while (cooling.step()) {
                order_.assign(kept);
                if (record_ != run_.incumbent.cost()) {
                    order_.aimBelow(record_ = run_.incumbent.cost());
                    keptOvershoot = order_.overshoot();
                }
                shake();
                const Time overshoot = descend();
                pace_.offerMiss(overshoot, [&] { return line_.sequenceOf(order_.jobs()); });
                if (overshoot <= 0)
                    run_.incumbent.offer(line_.sequenceOf(order_.jobs()).decisions(run_.problem));
                if (static_cast<double>(overshoot - keptOvershoot) <=
                    cooling.temperature(hottest * duration, coldest * duration) * drawTolerance(random_)) {
                    kept = order_.jobs();
                    keptOvershoot = overshoot;
                }
            }
        }
    }

private:
    static constexpr double firstSteps = 1e4;
    static constexpr double mostStepsPerPair = 500;
    static constexpr double hottest = 0.25; // In typical durations.
    static constexpr double coldest = 0.05;
    static constexpr int fewestTaken = 2;
    static constexpr int mostTaken = 6;
    static constexpr double oddsOfNeighbours = 0.3;
    static constexpr int idlePasses = 2; // Shifts that gain nothing still open up new ones.

    void shake() {
        const int count = std::min(order_.size() - 1, random_.between(fewestTaken, mostTaken));
        const bool takesNeighbours = random_.chance(oddsOfNeighbours);
        taken_.clear();
        for (int position = random_.below(order_.size()); std::ssize(taken_) < count;)
            taken_.push_back(
                order_.take(takesNeighbours ? position % order_.size() : random_.below(order_.size())));
        random_.shuffle(taken_);
        for (const int job : taken_)
            order_.insert(job, 2 * never, random_);
    }

    /// Going through the jobs in their order lets each reuse most fronts and backs of the last.
    Time descend() {
        Time overshoot = order_.overshoot();
        Time least = overshoot;
        int position = random_.below(order_.size());
        const int stride = lanes_ && order_.size() >= ShiftLanes::count ? ShiftLanes::count : 1;
        for (int idle = 0; idle < idlePasses * order_.size() && budget_.step(); idle += stride) {
            position = position + stride < order_.size() ? position + stride : 0;
            overshoot = stride > 1 ? order_.shiftOneOf(*lanes_, std::min(position, order_.size() - stride),
                                                       overshoot, random_)
                                   : order_.insert(order_.take(position), overshoot, random_);
            if (line_.hasClosedTime())
                overshoot = order_.overshoot();
            if (overshoot < least) {
                least = overshoot;
                idle = 0;
            }
        }
        assert(overshoot == order_.overshoot());
        return overshoot;
    }

    const Run& run_;
    Budget& budget_;
    const FlowLine& line_;
    RatedOrder order_;
    std::optional<ShiftLanes> lanes_;
    OfferPace pace_{run_};
    Random random_;
    Cost record_ = infiniteCost;
    std::vector<int> taken_;
};

} // namespace

std::vector<int> insertLongestFirst(const Run& run, const FlowLine& line, const Aim& aim,
                                    std::vector<int> jobs) {
    const auto workOf = [&](int job) {
        return std::reduce(line.durations(job), line.durations(job) + line.stationCount());
    };
    std::vector<int> longestFirst = jobs;
    std::ranges::stable_sort(longestFirst, std::greater(), workOf);
    RatedOrder order(line, aim);
    order.aimBelow(run.incumbent.cost());
    Random random(run.seed);
    for (const int job : longestFirst) {
        if (run.shouldStop())
            return jobs;
        order.insert(job, 2 * never, random);
    }
    run.incumbent.offer(line.sequenceOf(order.jobs()).decisions(run.problem));
    return order.jobs();
}

void searchGreedily(const Run& run, Budget& budget, const FlowLine& line, const Aim& aim,
                    std::vector<int> order) {
    IteratedGreedy(run, budget, line, aim).run(std::move(order));
}

} // namespace switchyard
