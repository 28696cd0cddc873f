#include "core/search/warm_start.hpp"

#include "core/run/start_phase.hpp"
#include "core/search/shop/block_search.hpp"
#include "core/search/tuned_annealing.hpp"
#include "core/search/tuned_tabu.hpp"

namespace switchyard {

void searchBySuitedHeuristic(const Run& run, const Interlude& interlude) {
    if (suitsBlockSearch(run.problem))
        searchTabuTuned(run, {}, interlude);
    else
        annealTuned(run, {}, interlude);
}

void warmStart(const Run& run) {
    constexpr double shareOfTime = 0.2;
    constexpr double mostSeconds = 1;
    constexpr std::int64_t smallProblem = 80;
    const std::int64_t stepsPerPair = run.problem.traits.isShop() ? 20 : 2;
    Run brief = run.limitedTo(std::min(shareOfTime * run.secondsLeft(), mostSeconds));
    const std::int64_t tasks = run.problem.taskCount();
    // A small problem gets a fixed number of steps, which is over long before that time.
    if (tasks <= smallProblem || run.iterations)
        brief.iterations = stepsPerPair * tasks * std::min(tasks, smallProblem);
    const StartPhase phase;
    searchBySuitedHeuristic(brief);
}

} // namespace switchyard
