#include "tests/support/shops.hpp"

#include "core/model/compile.hpp"
#include "core/model/evaluator.hpp"
#include "core/run/random.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard::test {

Scenario twoJobShop() {
    return {.processors = {{"M1"}, {"M2"}, {"M3"}},
            .jobs = {{"J1", {{"a", {{{"M1"}, 3}}}, {"b", {{{"M2"}, 2}}}}},
                     {"J2", {{"a", {{{"M1"}, 1}}}, {"b", {{{"M2"}, 4}, {{"M3"}, 6}}}}}}};
}

Scenario overbookedShop() {
    Scenario shop;
    shop.processors = {{"M1"}, {"M2"}};
    for (const char* name : {"A", "B", "C"}) {
        Job& job = shop.jobs.emplace_back(Job{name});
        job.deadline = 7;
        job.operations.emplace_back(Operation{"work"}).modes = {{{"M1"}, 4}, {{"M2"}, 4}};
    }
    return shop;
}

Scenario seededJobShop(int jobs, int processors) {
    Random random(1);
    Scenario scenario;
    for (int i = 1; i <= processors; ++i)
        scenario.processors.push_back({"M" + std::to_string(i)});
    std::vector<std::string> route = idsOf(scenario.processors);
    for (int i = 1; i <= jobs; ++i) {
        Job& job = scenario.jobs.emplace_back(Job{"J" + std::to_string(i)});
        random.shuffle(route);
        for (const std::string& processor : route)
            job.operations.push_back(
                {std::to_string(job.operations.size() + 1), {{{processor}, random.between(1, 99)}}});
    }
    return scenario;
}

std::shared_ptr<const Timetable> roundRobinTimetable(Scenario scenario) {
    const auto problem = std::make_shared<const Problem>(compile(std::move(scenario)));
    std::vector<int> events(problem->tasks.size());
    std::iota(events.begin(), events.end(), 0);
    std::ranges::stable_sort(events, {}, [&](int task) { return problem->tasks[task].operation; });
    std::vector<int> modes;
    modes.reserve(events.size());
    for (const Problem::Task& task : problem->tasks)
        modes.push_back(task.modes.first);
    Evaluation evaluation = evaluate(*problem, decisionsFromEvents(*problem, events, modes));
    if (!evaluation.solution)
        throw std::logic_error("the round-robin order has no schedule");
    return std::make_shared<Timetable>(Timetable{problem, std::move(*evaluation.solution)});
}

Schedule roundRobinSchedule(Scenario scenario) {
    const std::shared_ptr<const Timetable> timetable = roundRobinTimetable(std::move(scenario));
    return scheduleOf(*timetable->problem, timetable->solution);
}

} // namespace switchyard::test
