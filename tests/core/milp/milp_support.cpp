#include "tests/core/milp/milp_support.hpp"

#include "core/model/checker.hpp"
#include "core/run/random.hpp"
#include "tests/support/brute_force.hpp"

#include <gmock/gmock.h>

#include <cstdlib>

namespace switchyard::test {

Schedule solveBare(const Scenario& scenario, const SolveOptions& options) {
    Schedule schedule = solveProblem(compile(scenario), options);
    if (!schedule.operations.empty()) {
        EXPECT_EQ(check(scenario, schedule).fault, std::nullopt);
    }
    return schedule;
}

std::uint64_t seedCount(std::uint64_t usual) {
    const char* given = std::getenv("MILP_SEEDS");
    return given ? std::stoull(given) : usual;
}

void expectOptimum(const Schedule& schedule, std::optional<Cost> optimum) {
    EXPECT_THAT(schedule.notes, testing::IsEmpty());
    ASSERT_EQ(schedule.status, optimum ? Status::Optimal : Status::Infeasible);
    if (optimum) {
        EXPECT_NEAR(schedule.objective.value_or(infiniteCost), *optimum, 1e-7 + 1e-12 * std::abs(*optimum));
    }
}

std::vector<Solution> sampleSolutions(const Problem& problem, std::size_t count) {
    std::vector<Solution> all;
    forEachSolution(problem, [&](const Solution& solution) { all.push_back(solution); });
    Random(1).shuffle(all);
    all.resize(std::min(all.size(), count));
    return all;
}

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
