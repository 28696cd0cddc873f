#include "core/control/planner.hpp"

#include "core/model/plant_compilation.hpp"
#include "core/run/start_note.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace switchyard {
namespace {

constexpr double secondsForAnyPlan = 10;
/// Bounds the work on a plan after its search, in a way that does not depend on the clock.
constexpr int tasksToRetrace = 100'000;

Problem softened(Problem problem, std::span<const Breach> breaches, Cost penalty) {
    for (const Breach& breach : breaches)
        soften(problem, breach, penalty);
    limitToOpenTime(problem);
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

/// The solution's decisions with these instances back on their earlier routes and modes, each operation in
/// the place of the one that it replaces.
Decisions withEarlierRoutes(const Problem& problem, const Solution& solution, const Decisions& earlier,
                            std::span<const int> instances) {
    std::vector<int> replacement(problem.tasks.size());
    std::iota(replacement.begin(), replacement.end(), 0);
    std::vector<int> modes = solution.decisions.modes;
    for (const int instance : instances)
        for (int step = 0; const int task : earlier.routes[instance]) {
            replacement[solution.decisions.routes[instance][step++]] = task;
            modes[task] = earlier.modes[task];
        }
    std::vector<int> events = solution.events;
    for (int& task : events)
        task = replacement[task];
    return decisionsFromEvents(problem, events, modes);
}

/// A search wanders between plans of equal cost, and would send trains to other platforms for nothing. This
/// takes back the changes of route that gain nothing: all at once, or else by cycle, or else one by one.
Forecast withoutIdleReroutings(const StepModel& model, const Decisions& earlier, Forecast plan) {
    const Problem& problem = model.problem();
    const int jobs = static_cast<int>(problem.scenario->jobs.size());
    const auto isRerouted = [&](int instance) {
        const Decisions& present = plan.solution.decisions;
        const std::vector<int>& route = earlier.routes[instance];
        const auto keepsMode = [&](int task) { return earlier.modes[task] == present.modes[task]; };
        return route.size() == present.routes[instance].size() &&
               !(route == present.routes[instance] && std::ranges::all_of(route, keepsMode));
    };
    int trialsLeft = tasksToRetrace / problem.taskCount();
    for (const int size : {problem.instanceCount(), jobs, 1, 1})
        for (int first = 0; first < problem.instanceCount() && trialsLeft > 0; first += size) {
            std::vector<int> instances;
            for (const int instance : IndexRange{first, first + size})
                if (isRerouted(instance))
                    instances.push_back(instance);
            if (instances.empty())
                continue;
            --trialsLeft;
            std::optional<Forecast> calmer =
                model.forecast(withEarlierRoutes(problem, plan.solution, earlier, instances));
            if (calmer && !plan.isBetterThan(*calmer))
                plan = std::move(*calmer);
        }
    return plan;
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

    std::erase(schedule.notes, unfitStartNote);
    Replanned result{.status = schedule.status, .notes = std::move(schedule.notes)};
    if (!schedule.operations.empty())
        result.plan = model.forecast(schedule.operations);
    if (!result.plan && (inHand || !schedule.operations.empty()))
        result.status = inHand ? Status::Feasible : Status::Unknown;
    if (inHand && result.plan && !result.plan->isBetterThan(*inHand))
        result.plan.reset();
    if (inHand && result.plan)
        result.plan = withoutIdleReroutings(model, inHand->solution.decisions, std::move(*result.plan));
    return result;
}

} // namespace switchyard
