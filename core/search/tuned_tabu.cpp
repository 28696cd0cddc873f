#include "core/search/tuned_tabu.hpp"

#include "core/search/construct/construction.hpp"
#include "core/search/shop/block_search.hpp"
#include "core/search/tabu_walker.hpp"

namespace switchyard {
namespace {

void sampleMoves(const Problem& problem, Walk& walk, std::vector<Move>& moves, Random& random) {
    constexpr int tasksPerMove = 3;
    constexpr int fewest = 6;
    constexpr int most = 60;
    walk.pause();
    moves.resize(std::clamp(problem.taskCount() / tasksPerMove, fewest, most));
    for (Move& move : moves)
        move = walk.randomMove(random);
}

TabuRules tunedRules(const Problem& problem, const MakespanSearchOptions& options) {
    constexpr int usualTenure = 8;
    constexpr std::int64_t idleStepsPerTask = 10;
    constexpr std::int64_t backtracksPerStart = 4;
    const int tenure = options.tenure.value_or(usualTenure);
    const std::int64_t backtrackAfter =
        options.backtrackAfter.value_or(idleStepsPerTask * problem.taskCount());
    return {.tenure = tenure,
            .tenureSpread = tenure,
            .backtrackAfter = backtrackAfter,
            .restartAfter = options.restartAfter.value_or(backtracksPerStart * backtrackAfter),
            .aspires = true,
            .givesUpEarly = true,
            .listMoves = sampleMoves};
}

} // namespace

void searchTabuTuned(const Run& run, const MakespanSearchOptions& options, const Interlude& interlude) {
    const std::optional<Sequence> start = goodStart(run);
    if (run.shouldStop())
        return;
    if (suitsBlockSearch(run.problem))
        return searchMakespan(run, options, interlude);
    onEachThread(run, [&](const Run& own, int index) {
        TabuWalker(own, tunedRules(run.problem, options), index == 0 ? interlude : nullptr).run(start);
    });
}

} // namespace switchyard
