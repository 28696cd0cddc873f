#include "core/search/shop/makespan_search.hpp"

#include "core/model/evaluator.hpp"
#include "core/model/objective.hpp"
#include "core/search/budget.hpp"
#include "core/search/construct/construction.hpp"
#include "core/search/elite_pool.hpp"
#include "core/search/shop/block_search.hpp"
#include "core/search/shop/network_blocks.hpp"
#include "core/search/shop/network_search.hpp"
#include "core/search/shop/relinking.hpp"

#include <cassert>
#include <cmath>

namespace switchyard {
namespace {

/// Changes of mode widen the neighbourhood, so less has to be forbidden to get away from a solution.
int suitableTenure(const Problem& problem) {
    constexpr int shortest = 5;
    constexpr double perRootOfTasks = 0.2;
    const int tenure = std::max(shortest, static_cast<int>(perRootOfTasks * std::sqrt(problem.taskCount())));
    return problem.traits.modeChoice ? (tenure + 1) / 2 : tenure;
}

/// `Blocks` is BlockSearch or NetworkBlocks.
template <class Blocks>
class MakespanWorker {
public:
    template <class... Model>
    MakespanWorker(const Run& run, const MakespanSearchOptions& options, ElitePool& pool, int threads,
                   const Interlude& interlude, const Model&... model)
        : run_(run), problem_(run.problem), options_(options), pool_(pool), threads_(threads),
          budget_(run, interlude), random_(run.seed),
          search_(problem_, model..., options.tenure.value_or(suitableTenure(problem_)), random_) {}

    /// One start, searched until it stops gaining. Returns false when the budget is spent.
    bool searchOnce(std::optional<Sequence> start) {
        if (!start)
            start = nextStart();
        if (start) {
            improve(*start);
            if (run_.shouldStop())
                return false;
            if (auto solution = evaluate(problem_, best_.decisions(problem_)).solution)
                pool_.add(std::make_shared<const Solution>(std::move(*solution)), poolSize(),
                          budget_.progress());
        }
        return budget_.step();
    }

private:
    /// In steps for each task, over all threads.
    double effort() const { return budget_.expectedSteps() * threads_ / problem_.taskCount(); }

    std::int64_t patience() const {
        constexpr double perRootOfEffort = 0.2;
        constexpr double fewestPerTask = 5;
        constexpr double mostPerTask = 500;
        const double perTask = std::clamp(perRootOfEffort * std::sqrt(effort()), fewestPerTask, mostPerTask);
        return options_.restartAfter.value_or(static_cast<std::int64_t>(perTask * problem_.taskCount()));
    }

    std::size_t poolSize() const {
        constexpr double perRootOfEffort = 0.13;
        constexpr double smallest = 2;
        constexpr double largest = 30;
        return options_.poolSize.value_or(
            static_cast<int>(std::clamp(perRootOfEffort * std::sqrt(effort()), smallest, largest)));
    }

    std::optional<Sequence> nextStart() {
        if (pool_.size() < poolSize())
            return randomStart(run_, random_);
        const auto [from, to] = pool_.pickParents(random_);
        constexpr double spreadAroundMiddle = 0.4;
        return relink(problem_, *from, *to, 0.5 + spreadAroundMiddle * (random_.unit() - 0.5), random_);
    }

    Cost recordCost() const { return record_ > 2 * problem_.horizon ? infiniteCost : aim_.costOf(record_); }
    bool meetsBound() const { return !isCheaper(run_.incumbent.bound(), recordCost()); }

    void offerBest() {
        if (!std::isfinite(recordCost()) && run_.incumbent.leastExcess() > 0)
            run_.incumbent.offer(best_.decisions(problem_)); // It may be the nearest miss.
        if (!isCheaper(recordCost(), run_.incumbent.cost()))
            return;
        run_.incumbent.offer(best_.decisions(problem_));
        assert((!isCheaper(recordCost(), run_.incumbent.cost()) || problem_.traits.started ||
                problem_.traits.setups) &&
               "the evaluator agrees with the graph");
    }

    void improve(const Sequence& start) {
        // An offer costs about fifty steps.
        constexpr std::int64_t stepsPerOffer = 1024;
        search_.load(start);
        search_.save(best_);
        record_ = search_.makespan();
        std::int64_t idle = 0;
        std::int64_t limit = std::min(stepsPerOffer, options_.restartAfter.value_or(stepsPerOffer));
        while (idle < limit && budget_.step() && search_.step(record_)) {
            ++idle;
            if (search_.makespan() < record_) {
                record_ = search_.makespan();
                search_.save(best_);
                idle = 0;
            } else if (options_.backtrackAfter && idle % *options_.backtrackAfter == 0) {
                search_.load(best_);
            }
            if (budget_.steps() % stepsPerOffer == 0 || idle == limit || (idle == 0 && meetsBound())) {
                offerBest();
                limit = patience();
            }
        }
        offerBest();
    }

    const Run& run_;
    const Problem& problem_;
    const MakespanSearchOptions& options_;
    ElitePool& pool_;
    int threads_;
    Budget budget_;
    Random random_;
    Aim aim_ = Aim::of(problem_).value();
    Blocks search_;
    Sequence best_;
    Time record_ = never;
};

template <class Blocks, class... Model>
void searchBlocks(const Run& run, const MakespanSearchOptions& options, const std::optional<Sequence>& start,
                  const Interlude& interlude, const Model&... model) {
    ElitePool pool(run.problem);
    // A large problem may have time for one start only, which had better be the best.
    constexpr int tasksOfLargeProblem = 3000;
    const bool isLarge = run.problem.taskCount() > tasksOfLargeProblem;
    onEachThread(run, [&](const Run& own, int index) {
        MakespanWorker<Blocks> worker(own, options, pool, run.threads, index == 0 ? interlude : nullptr,
                                      model...);
        for (bool goesOn = worker.searchOnce(index == 0 || isLarge ? start : std::nullopt); goesOn;)
            goesOn = worker.searchOnce(std::nullopt);
    });
}

} // namespace

void searchMakespan(const Run& run, const MakespanSearchOptions& options, const Interlude& interlude) {
    const std::shared_ptr<const Solution> best = run.incumbent.best();
    searchBlocks<BlockSearch>(run, options, best ? std::optional(sequenceOf(*best)) : std::nullopt,
                              interlude);
}

bool suitsNetworkSearch(const Problem& problem) {
    using Traits = Problem::Traits;
    return Aim::of(problem) &&
           problem.traits.hasOnly({&Traits::modeChoice, &Traits::clearTimes, &Traits::setups,
                                   &Traits::multiProcessor, &Traits::links, &Traits::unavailable,
                                   &Traits::deadlines, &Traits::started, &Traits::calendars, &Traits::pauses,
                                   &Traits::neighbourSetups, &Traits::initialFamilies});
}

void searchNetwork(const Run& run, const TaskNetwork& network, const Sequence& start,
                   const Interlude& interlude) {
    searchBlocks<NetworkBlocks>(run, {}, start, interlude, network);
}

} // namespace switchyard
