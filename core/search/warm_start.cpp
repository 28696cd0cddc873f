#include "core/search/warm_start.hpp"

#include "core/search/annealing.hpp"
#include "core/search/shop/block_search.hpp"
#include "core/search/tabu.hpp"

namespace switchyard {

void searchBySuitedHeuristic(const Run& run, const Interlude& interlude) {
    const bool byTabu = suitsBlockSearch(run.problem);
    Run own = run;
    own.settings = Settings(byTabu ? tabuParameters() : annealingParameters(), {}, "auto");
    byTabu ? searchTabu(own, interlude) : anneal(own, interlude);
}

void warmStart(const Run& run) {
    Run brief = run.limitedTo(std::min(run.secondsLeft() / 5, 1.0));
    const std::int64_t tasks = run.problem.taskCount();
    // A small problem gets a fixed number of steps, which is over long before that time.
    if (constexpr std::int64_t smallProblem = 80; tasks <= smallProblem || run.iterations)
        brief.iterations = (run.problem.traits.isShop() ? 20 : 2) * tasks * std::min(tasks, smallProblem);
    searchBySuitedHeuristic(brief);
}

} // namespace switchyard
