#include "core/search/annealing.hpp"

#include "core/search/published/published_searches.hpp"
#include "core/search/simplify.hpp"
#include "core/search/tuned_annealing.hpp"
#include "core/search/variant.hpp"

namespace switchyard {

std::vector<Parameter> annealingParameters() {
    using Kind = Parameter::Kind;
    return {
        variantParameter(),
        {"temperature",
         "Starting temperature (T)",
         "In units of the objective; auto samples the neighbourhood",
         Kind::Real,
         "auto",
         {},
         1e-9,
         1e15},
        {"cooling",
         "Cooling factor (r)",
         "Multiplies the temperature after each level",
         Kind::Real,
         "0.9",
         {},
         0.01,
         0.9999},
        {"level_steps",
         "Steps at each temperature (I_Q)",
         "auto spreads the cooling over the budget",
         Kind::Integer,
         "auto",
         {},
         1},
        {"restart_after",
         "Steps without gain before a restart (I_re)",
         "auto restarts when the cooling ends",
         Kind::Integer,
         "auto",
         {},
         1},
        {"neighbour",
         "Choice of neighbour",
         "weighted rates several neighbours, and favours the better ones",
         Kind::Choice,
         "uniform",
         {"uniform", "weighted"}},
    };
}

void anneal(const Run& run, const Interlude& interlude) {
    const Settings& settings = run.settings;
    const AnnealingOptions options{.temperature = settings.given<double>("temperature"),
                                   .cooling = settings.real("cooling"),
                                   .levelSteps = settings.given<std::int64_t>("level_steps"),
                                   .restartAfter = settings.given<std::int64_t>("restart_after"),
                                   .weighsNeighbours = settings.text("neighbour") == "weighted"};
    if (isPublished(run))
        return annealAsPublished(run, options, interlude);
    // An interlude of the caller's expects the caller's problem.
    if (interlude)
        return annealTuned(run, options, interlude);
    searchSimplified(run, [&](const Run& simple) { annealTuned(simple, options, {}); });
}

} // namespace switchyard
