#include "core/search/tabu.hpp"

#include "core/search/published/published_searches.hpp"
#include "core/search/simplify.hpp"
#include "core/search/tuned_tabu.hpp"
#include "core/search/variant.hpp"

namespace switchyard {

std::vector<Parameter> tabuParameters() {
    using Kind = Parameter::Kind;
    return {
        variantParameter(),
        {"tenure",
         "Length of the tabu list (N_tabu)",
         "For how many steps a move cannot be taken back",
         Kind::Integer,
         "auto",
         {},
         1,
         1000},
        {"backtrack_after",
         "Steps without gain before backtracking (I_bt)",
         "The search then returns to the best schedule of this start",
         Kind::Integer,
         "auto",
         {},
         1},
        {"restart_after",
         "Steps without gain before a restart (I_re)",
         "auto grows with the problem and the budget",
         Kind::Integer,
         "auto",
         {},
         1},
        {"pool",
         "Elite pool size",
         "For the makespan of a plain shop: restarts lie between two of its schedules",
         Kind::Integer,
         "auto",
         {},
         2,
         200},
    };
}

void searchTabu(const Run& run, const Interlude& interlude) {
    const Settings& settings = run.settings;
    const MakespanSearchOptions options{.tenure = settings.given<int>("tenure"),
                                        .backtrackAfter = settings.given<std::int64_t>("backtrack_after"),
                                        .restartAfter = settings.given<std::int64_t>("restart_after"),
                                        .poolSize = settings.given<int>("pool")};
    if (isPublished(run))
        return searchTabuAsPublished(run, options, interlude);
    // An interlude of the caller's expects the caller's problem.
    if (interlude)
        return searchTabuTuned(run, options, interlude);
    searchSimplified(run, [&](const Run& simple) { searchTabuTuned(simple, options, {}); });
}

} // namespace switchyard
