#include "core/solve/quick_timetable.hpp"

namespace switchyard {

std::shared_ptr<const Timetable> quickTimetable(const std::shared_ptr<const Scenario>& scenario,
                                                const CompileOptions& conditions,
                                                const std::stop_token& stop) {
    auto problem = std::make_shared<const Problem>(compile(scenario, conditions));
    Schedule schedule =
        solveProblem(*problem, {.algorithm = "tabu", .timeLimit = 1, .iterations = 500, .threads = 1}, stop);
    if (schedule.status == Status::Unknown)
        schedule = solveProblem(*problem, {.timeLimit = 5}, stop);
    if (schedule.operations.empty())
        return nullptr;
    return std::make_shared<const Timetable>(timetableOf(std::move(problem), schedule));
}

} // namespace switchyard
