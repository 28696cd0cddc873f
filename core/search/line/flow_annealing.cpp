#include "core/search/line/flow_annealing.hpp"

#include "core/model/objective.hpp"
#include "core/search/cooling.hpp"
#include "core/search/offer_pace.hpp"
#include "core/search/pricing.hpp"

namespace switchyard {
namespace {

class FlowAnnealer {
public:
    FlowAnnealer(const Run& run, const FlowLine& line, std::vector<int> order)
        : run_(run), problem_(run.problem), line_(line), scales_(problem_), limitPrice_(scales_),
          isSum_(isSumOverInstances(problem_)), width_(line.width()), random_(run.seed),
          size_(static_cast<int>(order.size())), completions_(problem_.instances.size()) {
        for (int job = 0; job < problem_.instanceCount(); ++job)
            prices_.emplace_back(problem_, job);
        for (std::size_t i = 0; i < line.startedJobs().size(); ++i)
            completions_[line.startedJobs()[i]] = line.startedCompletions()[i];
        kept_.jobs = std::move(order);
        kept_.fronts.resize((size_ + 1) * width_);
        kept_.sums.resize(size_ + 1);
        std::ranges::copy(line.origin(), kept_.fronts.begin());
        tried_ = kept_;
    }

    void run(Budget& budget) {
        // A job that is late by a little delays all after it.
        const double unit = scales_.rate * scales_.duration * std::sqrt(size_);
        Cooling cooling(budget, firstSteps, mostStepsPerJob * size_);
        while (cooling.nextRound()) {
            if (const auto best = run_.incumbent.best())
                kept_.jobs = line_.orderOf(sequenceOf(*best));
            reload();
            while (cooling.step()) {
                const double temperature = cooling.temperature(hottest * unit, coldest * unit);
                for (int move = 0; move < movesPerStep; ++move)
                    tryMove(cost_ + temperature * drawTolerance(random_));
                if (problem_.traits.deadlines && limitPrice_.observe(kept_.sums.back().excess == 0))
                    reload();
                if (pace_.isDue())
                    offer();
            }
            offer();
        }
    }

private:
    static constexpr double firstSteps = 100;
    static constexpr double mostStepsPerJob = 1000;
    static constexpr double hottest = 0.2;
    static constexpr double coldest = 0.02;
    static constexpr double oddsOfRun = 0.2;
    static constexpr double oddsOfSwap = 0.3;

    static constexpr int movesPerStep = 200;

    /// Over a prefix of the order.
    struct Sums {
        Cost cost = 0;
        Cost slope = 0;
        Time excess = 0;
        Time completion = 0; ///< Of its last job.
    };

    struct State {
        std::vector<int> jobs;
        std::vector<Time> fronts;
        std::vector<Sums> sums;
    };

    void reload() {
        tried_.jobs = kept_.jobs;
        place(0, size_, infiniteCost);
    }

    void offer() {
        if (best_.empty())
            return;
        pace_.offer(line_.sequenceOf(best_).decisions(problem_));
        best_.clear();
    }

    void tryMove(Cost ceiling) {
        const int distance = drawLength(random_, size_ - 1);
        const int first = random_.below(size_ - distance);
        const auto jobs = std::span(tried_.jobs).subspan(first, distance + 1);
        const int count = random_.chance(oddsOfRun) ? drawLength(random_, distance) : 1;
        if (random_.chance(oddsOfSwap))
            std::swap(jobs.front(), jobs.back());
        else
            std::rotate(jobs.begin(), random_.chance(0.5) ? jobs.begin() + count : jobs.end() - count,
                        jobs.end());
        if (!place(first, first + distance + 1, ceiling))
            std::copy_n(kept_.jobs.begin() + first, jobs.size(), jobs.begin());
    }

    /// By how much the jobs after `count` are later at least, if that is known.
    std::optional<Time> leastDelay(int count) const {
        const Time* tried = &tried_.fronts[count * width_];
        const Time* kept = &kept_.fronts[count * width_];
        const int stations = line_.stationCount();
        Time delay = never;
        for (int k = 0; k < stations; ++k)
            delay = std::min(delay, tried[k] - kept[k]);
        const bool mayGainMore = line_.hasClosedTime() || problem_.weights.lateJobs > 0;
        if ((delay < 0 && mayGainMore) || !std::equal(tried + stations, tried + width_, kept + stations))
            return std::nullopt;
        return line_.isUniform() ? delay : std::min<Time>(delay, 0);
    }

    /// Times the tried order, which differs from the kept one in [first, last), and keeps it if it is cheap
    /// enough.
    bool place(int first, int last, Cost ceiling) {
        Sums sums = kept_.sums[first];
        const Time* front = &kept_.fronts[first * width_];
        for (int count = first + 1; count <= size_; ++count) {
            const int job = tried_.jobs[count - 1];
            Time* next = &tried_.fronts[count * width_];
            const FlowLine::Passage passage = line_.advance(front, job, next);
            const Time excess =
                std::max({Time{0}, passage.overshoot, passage.completion - problem_.instances[job].deadline});
            sums.cost += prices_[job].at(passage.completion) +
                         limitPrice_.perTick() * static_cast<double>(excess) +
                         problem_.weights.setupTime * static_cast<double>(passage.setups);
            sums.slope += prices_[job].slopeAt(passage.completion) + (excess > 0 ? limitPrice_.perTick() : 0);
            sums.excess += excess;
            sums.completion = passage.completion;
            tried_.sums[count] = sums;
            front = next;
            if (count < last || count == size_)
                continue;
            const std::optional<Time> delay = leastDelay(count);
            if (!delay || (*delay < 0 && !isSum_))
                continue;
            const Sums& before = kept_.sums[count];
            if (cost_ + sums.cost - before.cost +
                    static_cast<double>(*delay) * (kept_.sums.back().slope - before.slope) >
                ceiling)
                return false;
        }
        const Cost cost = sums.cost + costBeyondSums(first);
        if (cost > ceiling)
            return false;
        keep(first, cost);
        return true;
    }

    /// The terms that take a maximum, and the jobs that have started.
    Cost costBeyondSums(int first) {
        if (isSum_ && line_.startedJobs().empty())
            return 0;
        Cost counted = 0;
        for (int i = 0; i < size_; ++i) {
            const Time completion = (i < first ? kept_ : tried_).sums[i + 1].completion;
            counted += prices_[tried_.jobs[i]].at(completions_[tried_.jobs[i]] = completion);
        }
        return termsCost(problem_, completions_) - counted;
    }

    void keep(int first, Cost cost) {
        const auto copyFrom = [](const auto& from, auto& to, std::size_t index) {
            std::copy(from.begin() + static_cast<std::ptrdiff_t>(index), from.end(), &to[index]);
        };
        copyFrom(tried_.jobs, kept_.jobs, first);
        copyFrom(tried_.sums, kept_.sums, first + 1);
        copyFrom(tried_.fronts, kept_.fronts, (first + 1) * width_);
        cost_ = cost;
        pace_.offerMiss(kept_.sums.back().excess, [&] { return line_.sequenceOf(kept_.jobs); });
        if (kept_.sums.back().excess == 0 && isCheaper(cost, std::min(record_, run_.incumbent.cost()))) {
            record_ = cost;
            best_ = kept_.jobs;
        }
    }

    const Run& run_;
    const Problem& problem_;
    const FlowLine& line_;
    Scales scales_;
    LimitPrice limitPrice_;
    bool isSum_;
    std::size_t width_;
    OfferPace pace_{run_};
    Random random_;
    int size_;
    std::vector<CompletionPrice> prices_;
    std::vector<Time> completions_;
    State kept_;
    State tried_; ///< Between moves, only its jobs equal the kept ones.
    Cost cost_ = 0;
    Cost record_ = infiniteCost;
    std::vector<int> best_; ///< Not yet offered.
};

} // namespace

void annealFlow(const Run& run, Budget& budget, const FlowLine& line, std::vector<int> order) {
    FlowAnnealer(run, line, std::move(order)).run(budget);
}

} // namespace switchyard
