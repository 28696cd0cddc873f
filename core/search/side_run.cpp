#include "core/search/side_run.hpp"

#include "core/model/objective.hpp"

#include <cmath>

namespace switchyard {
namespace {

Decisions decisionsIn(const Problem& problem, const Solution& solution) {
    return decisionsFromTimes(problem, solution.events, solution.decisions.modes, solution.starts);
}

} // namespace

std::shared_ptr<const Solution> bestOrNearest(const Run& run) {
    if (const std::shared_ptr<const Miss> miss = run.incumbent.nearestMiss())
        return {miss, &miss->solution};
    return run.incumbent.best();
}

Sequence bestOrNearest(const Run& run, const Sequence& fallback) {
    const std::shared_ptr<const Solution> best = bestOrNearest(run);
    return best ? sequenceOf(*best) : fallback;
}

SideResult runAside(const Run& run, const Problem& problem, const std::shared_ptr<const Solution>& start,
                    const std::function<void(const Run&, const Interlude&)>& search) {
    std::stop_source stop;
    const std::stop_callback passOn(run.stop, [&] { stop.request_stop(); });
    const auto stopIfProved = [&](const Run&) {
        if (run.incumbent.isClosed())
            stop.request_stop();
    };
    bool holds = true;
    Incumbent incumbent(problem, [&](const Progress& progress) {
        if (progress.best && isCheaper(progress.best->cost, run.incumbent.cost())) {
            run.incumbent.offer(decisionsIn(run.problem, *progress.best));
            holds = holds && !isCheaper(progress.best->cost, run.incumbent.cost());
        }
        if (progress.bound)
            run.incumbent.raiseBound(*progress.bound);
        if (!holds)
            stop.request_stop();
        stopIfProved(run);
    });
    if (start)
        incumbent.offer(decisionsIn(problem, *start));
    search({problem, incumbent, run.settings, run.deadline, run.iterations, run.threads, run.seed,
            stop.get_token()},
           stopIfProved);
    if (incumbent.status() == Status::Infeasible)
        run.incumbent.declareInfeasible();
    for (const std::string& note : incumbent.notes())
        run.incumbent.note(note);
    if (const auto miss = incumbent.nearestMiss(); miss && miss->excess < run.incumbent.leastExcess())
        run.incumbent.offer(decisionsIn(run.problem, miss->solution));
    return {incumbent.cost(), incumbent.leastExcess(), holds};
}

Run shareOf(const Run& run, double share) {
    // An endless run is shared out as if it took this long.
    constexpr double longestPlanned = 3600;
    if (!run.iterations)
        return run.limitedTo(share * std::min(run.secondsLeft(), longestPlanned));
    Run part = run;
    part.iterations = std::min(
        *run.iterations,
        static_cast<std::int64_t>(std::ceil(share * std::min(1e18, static_cast<double>(*run.iterations)))));
    return part;
}

} // namespace switchyard
