#include "core/search/race.hpp"

#include "core/model/objective.hpp"
#include "core/run/random.hpp"
#include "core/search/side_run.hpp"

namespace switchyard {
namespace {

class Race {
public:
    Race(const Run& run, std::span<const Search> searches, const Interlude& interlude)
        : left_(run), searches_(searches), interlude_(interlude), random_(run.seed) {}

    void run() {
        constexpr double firstShare = 0.08;
        constexpr double growth = 2;
        constexpr double shareOfWinner = 0.93;
        // What is left after this many winners is too short for a fair heat.
        constexpr int mostWinners = 2;
        double share = firstShare;
        for (int winners = 0; !left_.shouldStop() && left_.iterations.value_or(1) > 0;
             share = std::min(0.5, growth * share))
            if (const Search* winner = runHeat(take(share)))
                (*winner)(take(++winners < mostWinners ? shareOfWinner : 1), interlude_);
            else if (share == 0.5)
                searches_[random_.below(searches_.size())](take(1), interlude_);
    }

private:
    Run take(double share) {
        Run part = shareOf(left_, share);
        part.seed = random_.next();
        if (left_.iterations)
            *left_.iterations -= *part.iterations;
        return part;
    }

    /// Each thread runs its searches one after another. Returns the only one with the best result, if there
    /// is one.
    const Search* runHeat(const Run& heat) const {
        const int count = static_cast<int>(searches_.size());
        const std::shared_ptr<const Solution> start = bestOrNearest(heat);
        std::vector<std::pair<Time, Cost>> results(count, {never, infiniteCost});
        onEachThread(heat, [&](const Run& own, int thread) {
            const int turns = (count + heat.threads - 1) / heat.threads;
            for (int turn = 0; turn < turns && !own.shouldStop(); ++turn) {
                const int index = turn * heat.threads + thread;
                const auto search = [&](const Run& aside, const Interlude& endIfProved) {
                    searches_[index % count](aside, [&](const Run& current) {
                        if (thread == 0 && interlude_)
                            interlude_(own);
                        endIfProved(current);
                    });
                };
                const Run part = shareOf(own, 1.0 / (own.iterations ? turns : turns - turn));
                if (const SideResult result = runAside(part, own.problem, start, search); index < count)
                    results[index] = {result.excess, result.cost};
            }
        });
        const auto best = std::ranges::min_element(results);
        const auto isAsGood = [&](const std::pair<Time, Cost>& it) {
            return it.first == best->first && !isCheaper(best->second, it.second);
        };
        return std::ranges::count_if(results, isAsGood) == 1 ? &searches_[best - results.begin()] : nullptr;
    }

    Run left_;
    std::span<const Search> searches_;
    const Interlude& interlude_;
    Random random_;
};

} // namespace

void race(const Run& run, std::span<const Search> searches, const Interlude& interlude) {
    if (searches.size() == 1)
        return searches.front()(run, interlude);
    Race(run, searches, interlude).run();
}

} // namespace switchyard
