#include "tests/core/milp/milp_support.hpp"

#include "core/run/random.hpp"

namespace switchyard::test {

Scenario seededJobShop(int jobs, int processors, std::uint64_t seed) {
    Random random(seed);
    Scenario scenario;
    for (int processor = 1; processor <= processors; ++processor)
        scenario.processors.push_back({"M" + std::to_string(processor)});
    for (int number = 1; number <= jobs; ++number) {
        Job& job = scenario.jobs.emplace_back(Job{"J" + std::to_string(number)});
        std::vector<std::string> route = idsOf(scenario.processors);
        random.shuffle(route);
        for (const std::string& processor : route)
            job.operations.push_back(
                {std::to_string(job.operations.size() + 1), {{{processor}, random.between(1, 99)}}});
    }
    return scenario;
}

Scenario anyOrderJob(int operations) {
    Scenario scenario = seededJobShop(1, operations);
    scenario.jobs.front().routeKind = RouteKind::AnyOrder;
    return scenario;
}

} // namespace switchyard::test
