#include "core/cycle/shortest_period.hpp"

#include "core/cycle/pattern_words.hpp"
#include "core/cycle/period_run.hpp"
#include "core/model/checker.hpp"

#include <algorithm>
#include <stdexcept>

namespace switchyard {
namespace {

void noteWhatIsLeftOut(const Scenario& scenario, Schedule& schedule) {
    if (std::ranges::any_of(scenario.processors,
                            [](const Processor& it) { return it.calendar || !it.unavailable.empty(); }))
        schedule.notes.emplace_back(
            "Calendars and unavailable windows do not apply to a pattern that repeats.");
}

} // namespace

Schedule shortestPeriod(std::shared_ptr<const Scenario> scenario, int span, const SolveOptions& options,
                        const std::stop_token& stop, const ProgressHandler& onProgress,
                        std::span<const Disturbance> disturbances) {
    const Clock::time_point began = Clock::now();
    const cycle::CycleProblem problem(*scenario, span, disturbances);
    cycle::PeriodRun run(problem, options, stop, onProgress, began);
    run.begin(*scenario);
    run.search();
    Schedule schedule = run.board.schedule();
    schedule.algorithm = options.algorithm;
    schedule.seed = options.seed;
    if (schedule.status == Status::Infeasible)
        schedule.notes.push_back(run.explainFailure());
    if (const std::shared_ptr<const cycle::Pattern> best = run.board.best()) {
        schedule.notes.push_back(cycle::describeLimit(problem, *best));
        schedule.operations = cycle::unroll(problem, *best, *scenario, disturbances);
        if (const Verdict verdict = check(*scenario, schedule, disturbances); verdict.fault)
            throw std::logic_error("the checker rejects the pattern: " + *verdict.fault);
    }
    noteWhatIsLeftOut(*scenario, schedule);
    return schedule;
}

} // namespace switchyard
