#include "core/solve/nearest_miss.hpp"

#include "core/model/broken_limits.hpp"
#include "core/model/evaluator.hpp"

namespace switchyard {

void addNearestMiss(const Problem& problem, const Incumbent& incumbent, Schedule& schedule) {
    constexpr int mostTasksShown = 100'000;
    const std::shared_ptr<const Miss> miss = incumbent.nearestMiss();
    if (!miss || schedule.status != Status::Unknown)
        return;
    schedule.notes.push_back(describeNearestMiss(problem, miss->solution));
    if (problem.taskCount() <= mostTasksShown)
        schedule.nearestMiss = scheduleOf(problem, miss->solution).operations;
}

std::shared_ptr<const Timetable> nearestMissOf(std::shared_ptr<const Problem> problem,
                                               const Schedule& schedule) {
    if (schedule.nearestMiss.empty())
        return nullptr;
    Schedule missed;
    missed.operations = schedule.nearestMiss;
    // No checker has seen it, so the evaluator must find that only its limits are at fault.
    const Evaluation evaluation = evaluate(*problem, decisionsOf(*problem, missed));
    if (!evaluation.conflict || !evaluation.conflict->miss)
        return nullptr;
    return std::make_shared<const Timetable>(
        Timetable{std::move(problem), evaluation.conflict->miss->solution});
}

} // namespace switchyard
