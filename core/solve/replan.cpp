#include "core/solve/replan.hpp"

#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/model/name_index.hpp"
#include "core/model/time_display.hpp"
#include "core/run/start_note.hpp"
#include "core/solve/claims.hpp"
#include "core/solve/least_movement.hpp"
#include "core/solve/past_work.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

/// The part of the time limit that is left for taking back changes.
constexpr double shareForTakingBack = 0.1;

/// The plan less the operations that the scenario no longer has.
std::vector<ScheduledOperation> operationsStillWanted(const Scenario& scenario, const Schedule& plan) {
    if (plan.operations.empty())
        throw InputError("the plan to start from has no operations: its status is " +
                         statusName(plan.status));
    const NameIndex jobs(scenario.jobs);
    std::vector<ScheduledOperation> wanted;
    std::ranges::copy_if(plan.operations, std::back_inserter(wanted), [&](const ScheduledOperation& it) {
        const int job = jobs.find(it.job);
        return job != none && it.cycle >= 0 && it.cycle < scenario.cycles.count &&
               indexOf(scenario.jobs[job].operations, it.operation) != none;
    });
    if (wanted.empty())
        throw InputError("the plan to start from is not one of this scenario: they share no operation");
    std::ranges::stable_sort(wanted, {}, &ScheduledOperation::start);
    return wanted;
}

CompileOptions conditionsAfter(std::span<const ScheduledOperation> planned, const Present& present) {
    CompileOptions conditions{.disturbances = present.overruns, .now = present.now};
    const auto isPast = [&](const ScheduledOperation& it) { return it.start < present.now; };
    std::ranges::copy_if(planned, std::back_inserter(conditions.pins), isPast);
    std::ranges::remove_copy_if(present.pins, std::back_inserter(conditions.pins), isPast);
    return conditions;
}

PastWork examinePlan(const std::shared_ptr<const Scenario>& scenario,
                     std::span<const ScheduledOperation> planned, const Present& present) {
    const Present unpinned{.now = present.now, .overruns = present.overruns};
    return examinePast(compile(scenario, conditionsAfter(planned, unpinned)), planned, present.now);
}

} // namespace

std::optional<PastConflict> findPastConflict(const std::shared_ptr<const Scenario>& scenario,
                                             const Schedule& plan, const Present& present) {
    return examinePlan(scenario, operationsStillWanted(*scenario, plan), present).conflict;
}

CompileOptions conditionsAt(const std::shared_ptr<const Scenario>& scenario, const Schedule& plan,
                            const Present& present) {
    const std::vector<ScheduledOperation> planned = operationsStillWanted(*scenario, plan);
    return conditionsAfter(present.shiftsPast ? examinePlan(scenario, planned, present).shifted : planned,
                           present);
}

Schedule replan(const std::shared_ptr<const Scenario>& scenario, const Schedule& plan, const Present& present,
                SolveOptions options, const std::stop_token& stop, const ProgressHandler& onProgress) {
    const Clock::time_point began = Clock::now();
    const std::vector<ScheduledOperation> planned = operationsStillWanted(*scenario, plan);
    const PastWork past = examinePlan(scenario, planned, present);
    if (past.conflict && !(present.shiftsPast && past.canShift))
        return {.status = Status::Infeasible,
                .algorithm = options.algorithm,
                .seed = options.seed,
                .notes = {past.conflict->message}};

    const CompileOptions conditions = conditionsAfter(past.shifted, present);
    const double timeLimit = options.timeLimit;
    if (timeLimit > 0)
        options.timeLimit *= 1 - shareForTakingBack;
    options.start = Schedule{.status = Status::Feasible, .operations = planned};
    Schedule schedule = solve(scenario, options, conditions, stop, onProgress);
    std::erase(schedule.notes, unfitStartNote);
    const std::string now = TimeDisplay(*scenario).moment(present.now.toDouble());
    if (schedule.operations.empty()) {
        schedule.notes.push_back(fmt::format(
            "The work that started before {} stays as it is. To get a plan, ease a limit that "
            "the rest has to keep, such as a deadline or a longest wait, or replan from an earlier time.",
            now));
        return schedule;
    }

    const Clock::time_point deadline = after(began, timeLimit);
    takeBackChanges(compile(scenario, conditions), planned, schedule,
                    [&] { return stop.stop_requested() || Clock::now() >= deadline; });
    adoptBound(schedule, schedule.bound); // Taking back may have found a better schedule.
    if (const Verdict verdict = check(*scenario, schedule, present.overruns); verdict.fault)
        throw std::logic_error("replanning gave a schedule that the checker rejects: " + *verdict.fault);
    schedule.seconds = std::chrono::duration<double>(Clock::now() - began).count();
    schedule.notes.push_back(
        past.conflict
            ? fmt::format("Replanned from {}. Some of the work before it starts later than planned.", now)
            : fmt::format("Replanned from {}. The work that started before it stays as it is.", now));
    return schedule;
}

} // namespace switchyard
