#include "core/solve/prover_algorithm.hpp"

#include "core/search/bounds/sum_bounds.hpp"
#include "core/search/learning/proof.hpp"
#include "core/search/learning/window_search.hpp"
#include "core/search/side_run.hpp"
#include "core/search/simplify.hpp"
#include "core/search/warm_start.hpp"

namespace switchyard {
namespace {

/// The first thread proves, and the others seek better schedules. A thread that is alone does both in turn.
void proveAndImprove(const Run& run) {
    if (!learning::Proof::appliesTo(run.problem)) {
        run.incumbent.note(
            "the prover cannot list so many pairs of competing operations, so this is the result "
            "of a heuristic");
        return searchBySuitedHeuristic(run);
    }
    if (run.settings.isOn("start"))
        warmStart(run);
    SumBounds sumBounds(run.problem, run.iterations ? 0 : shareOf(run, 0.15).secondsLeft());
    learning::Proof proof(run.problem);
    std::stop_source done;
    const std::stop_callback passOn(run.stop, [&] { done.request_stop(); });
    bool hasGivenUp = false;
    Run all = run;
    all.stop = done.get_token();
    onEachThread(all, [&](Run own, int thread) {
        own.threads = 1;
        if (thread > 0)
            return learning::searchWindows(own);
        std::optional<learning::WindowSearch> windows;
        Budget budget(own);
        while (budget.step() && proof.advance(own)) {
            if (!own.iterations && own.incumbent.best())
                sumBounds.advance(own);
            if (run.threads == 1 && own.incumbent.best())
                (windows ? *windows : windows.emplace(own)).step();
        }
        hasGivenUp = !budget.isOver();
        done.request_stop();
    });
    if (hasGivenUp && !run.shouldStop())
        searchBySuitedHeuristic(run);
}

} // namespace

Algorithm proverAlgorithm() {
    return {"prover",
            "Search that learns from each dead end, which gives a bound and proves its result",
            {{.key = "start",
              .label = "Heuristic start",
              .help = "Begin with the schedule of a short search.",
              .kind = Parameter::Kind::Choice,
              .defaultValue = "on",
              .choices = {"on", "off"}}},
            [](const Run& run) { searchSimplified(run, proveAndImprove); }};
}

} // namespace switchyard
