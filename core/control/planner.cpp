#include "core/control/planner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

constexpr double secondsForAnyPlan = 10;

Problem softened(Problem problem, std::span<const Breach> breaches, Cost penalty) {
    for (const Breach& breach : breaches)
        soften(problem, breach, penalty);
    return problem;
}

/// The first schedule that the default algorithm finds.
Schedule findAnyPlan(const Problem& problem, const SolveOptions& given, const std::stop_token& stop) {
    std::stop_source found;
    const std::stop_callback passOn(stop, [&] { found.request_stop(); });
    const SolveOptions options{
        .timeLimit = secondsForAnyPlan, .threads = given.threads, .seed = given.seed, .start = given.start};
    Schedule schedule = solveProblem(problem, options, found.get_token(), [&](const Progress& progress) {
        if (progress.best)
            found.request_stop();
    });
    if (!schedule.operations.empty())
        schedule.notes.push_back(
            fmt::format("{} found no plan in its time, so {} made one", given.algorithm, options.algorithm));
    return schedule;
}

} // namespace

Replanned replan(const StepModel& model, const std::optional<Forecast>& inHand,
                 std::span<const Breach> breaches, std::span<const Breach> conceded, SolveOptions options,
                 const std::stop_token& stop) {
    const Cost penalty = 10 * (std::abs(inHand ? inHand->solution.cost : 1000) + 1);
    std::vector<Breach> unavoidable;
    std::ranges::copy_if(breaches, std::back_inserter(unavoidable), [&](const Breach& breach) {
        return breach.final || std::ranges::any_of(conceded, [&](auto& it) { return it.isSameAs(breach); });
    });

    Schedule schedule;
    if (unavoidable.size() < breaches.size()) {
        SolveOptions strict = options;
        strict.timeLimit /= 2;
        schedule = solveProblem(softened(model.problem(), unavoidable, penalty), strict, stop);
        options.timeLimit = std::max(0.0, options.timeLimit - schedule.seconds);
    }
    if (schedule.operations.empty()) {
        const Problem problem = softened(model.problem(), breaches, penalty);
        schedule = solveProblem(problem, options, stop);
        if (!inHand && schedule.status == Status::Unknown)
            schedule = findAnyPlan(problem, options, stop);
    }

    Replanned result{.status = schedule.status, .notes = std::move(schedule.notes)};
    if (!schedule.operations.empty())
        result.plan = model.forecast(schedule.operations);
    if (!result.plan && (inHand || !schedule.operations.empty()))
        result.status = inHand ? Status::Feasible : Status::Unknown;
    if (inHand && result.plan && !result.plan->isBetterThan(*inHand))
        result.plan.reset();
    return result;
}

} // namespace switchyard
