#include "core/solve/solve.hpp"

#include "core/edit/idle_parts.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/platform/machine.hpp"
#include "core/search/bounds/lower_bound.hpp"
#include "core/search/construct/construction.hpp"
#include "core/search/construct/patience.hpp"
#include "core/solve/clash.hpp"
#include "core/solve/nearest_miss.hpp"
#include "core/solve/registry.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

constexpr int mostThreads = 1024;

Schedule solveInto(Incumbent& incumbent, Clock::time_point began, const Problem& problem,
                   const SolveOptions& options, const std::stop_token& stop) {
    const Algorithm& algorithm = findAlgorithm(options.algorithm);
    requireValidLimits(options);
    const Run run{.problem = problem,
                  .incumbent = incumbent,
                  .settings = Settings(algorithm.parameters, options.settings, algorithm.name),
                  .deadline = after(began, options.timeLimit),
                  .iterations = options.iterations,
                  .threads = threadCount(options.threads),
                  .seed = options.seed,
                  .stop = stop};
    if (options.start)
        adoptStart(run, *options.start);
    if (!givesUpConstruction(run) || options.start)
        raiseQuickBound(run);
    algorithm.solve(run);
    Schedule schedule = incumbent.schedule();
    schedule.algorithm = algorithm.name;
    schedule.seed = options.seed;
    return schedule;
}

void noteIdleParts(const Scenario& scenario, Schedule& schedule) {
    constexpr std::size_t mostNoted = 3;
    const std::vector<Flaw> idle = findIdleParts(scenario);
    for (const Flaw& flaw : std::span(idle).first(std::min(idle.size(), mostNoted)))
        schedule.notes.push_back(flaw.message);
    if (idle.size() > mostNoted)
        schedule.notes.push_back(
            fmt::format("{} more links or modes have no effect", idle.size() - mostNoted));
}

} // namespace

void requireValidLimits(const SolveOptions& options) {
    if (!(options.timeLimit >= 0))
        throw InputError(fmt::format("the time limit is {}, but cannot be negative", options.timeLimit));
    if (options.iterations.value_or(0) < 0)
        throw InputError(
            fmt::format("the iteration limit is {}, but cannot be negative", *options.iterations));
    if (options.threads < 0 || options.threads > mostThreads)
        throw InputError(fmt::format("the number of threads is {}, but must be from 1 to {}", options.threads,
                                     mostThreads));
}

Schedule solveProblem(const Problem& problem, const SolveOptions& options, const std::stop_token& stop,
                      const ProgressHandler& onProgress) {
    const Clock::time_point began = Clock::now();
    Incumbent incumbent(problem, onProgress, began);
    return solveInto(incumbent, began, problem, options, stop);
}

Schedule solve(std::shared_ptr<const Scenario> scenario, const SolveOptions& options,
               const CompileOptions& conditions, const std::stop_token& stop,
               const ProgressHandler& onProgress) {
    const Clock::time_point began = Clock::now();
    const Problem problem = compile(std::move(scenario), conditions);
    Incumbent incumbent(problem, onProgress, began);
    Schedule schedule = solveInto(incumbent, began, problem, options, stop);
    addNearestMiss(problem, incumbent, schedule);
    noteIdleParts(*problem.scenario, schedule);
    if (schedule.status == Status::Infeasible) {
        const double seconds = secondsToExplain(options.timeLimit - schedule.seconds);
        schedule.notes.push_back(
            explainInfeasibility(*problem.scenario, conditions, after(Clock::now(), seconds), stop));
    }
    if (!schedule.operations.empty())
        if (const Verdict verdict = check(*problem.scenario, schedule, conditions.disturbances);
            verdict.fault)
            throw std::logic_error(fmt::format("{} gave a schedule that the checker rejects: {}",
                                               schedule.algorithm, *verdict.fault));
    return schedule;
}

Schedule solve(Scenario scenario, const SolveOptions& options) {
    return solve(std::make_shared<const Scenario>(std::move(scenario)), options);
}

int threadCount(int requested) {
    return requested > 0 ? requested : platform::allowedCores();
}

} // namespace switchyard
