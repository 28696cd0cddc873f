#pragma once

#include "core/solve/solve.hpp"

namespace switchyard::test {

/// The `milp` algorithm on its own: without a heuristic start, unless the settings ask for one.
inline SolveOptions milpOptions(SettingValues settings = {}, double seconds = 60) {
    settings.emplace("start", "off");
    return {.algorithm = "milp", .settings = std::move(settings), .timeLimit = seconds, .threads = 1};
}

/// The checked result with only the algorithm's own notes, and no search for the cause of infeasibility.
Schedule solveBare(const Scenario& scenario, const SolveOptions& options = milpOptions());

/// How many seeds a property test tries. MILP_SEEDS=5000 makes them look further.
std::uint64_t seedCount(std::uint64_t usual);

/// Expects a proof of the optimum, or of infeasibility if there is none.
void expectOptimum(const Schedule& schedule, std::optional<Cost> optimum);

/// Some of the problem's solutions, evenly spread over all.
std::vector<Solution> sampleSolutions(const Problem& problem, std::size_t count);

/// A job shop with seeded routes and durations from 1 to 99.
Scenario seededJobShop(int jobs, int processors, std::uint64_t seed = 1);

/// One job with the operations "1", "2", … on processors of their own, which may come in any order.
Scenario anyOrderJob(int operations);

} // namespace switchyard::test
