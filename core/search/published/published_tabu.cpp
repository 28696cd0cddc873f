#include "core/search/construct/construction.hpp"
#include "core/search/published/published_searches.hpp"
#include "core/search/tabu_walker.hpp"

namespace switchyard {

std::optional<Sequence> publishedStart(const Run& run) {
    if (const auto given = run.incumbent.best())
        return sequenceOf(*given);
    return construct(run, greedyRule(run.problem));
}

void searchTabuAsPublished(const Run& run, const MakespanSearchOptions& options, const Interlude& interlude) {
    const TabuRules rules{.tenure = options.tenure.value_or(50),
                          .tenureSpread = 0,
                          .backtrackAfter = options.backtrackAfter.value_or(15),
                          .restartAfter = options.restartAfter.value_or(60),
                          .aspires = false,
                          .givesUpEarly = false,
                          .listMoves = [](const Problem&, Walk& walk, std::vector<Move>& moves,
                                          Random& random) { walk.listCriticalMoves(moves, random); }};
    const std::optional<Sequence> start = publishedStart(run);
    if (!run.shouldStop())
        onEachThread(run, [&](const Run& own, int index) {
            TabuWalker(own, rules, index == 0 ? interlude : nullptr).run(start);
        });
}

} // namespace switchyard
