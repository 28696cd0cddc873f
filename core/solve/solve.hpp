#pragma once

#include "core/model/compile.hpp"
#include "core/run/run.hpp"

namespace switchyard {

struct SolveOptions {
    std::string algorithm = "auto";
    SettingValues settings;
    double timeLimit = 10; ///< Seconds.
    std::optional<std::int64_t> iterations;
    int threads = 0; ///< 0 for one on each core.
    std::uint64_t seed = 1;
    /// A schedule to improve on. One that no longer fits the problem is completed where it can be.
    std::optional<Schedule> start;
};

/// Throws InputError for a limit or a number of threads that is out of range.
void requireValidLimits(const SolveOptions& options);

/// Runs an algorithm on a compiled problem, which may be a part of its scenario; so the checker is not
/// called. Throws InputError for bad options.
Schedule solveProblem(const Problem& problem, const SolveOptions& options, const std::stop_token& stop = {},
                      const ProgressHandler& onProgress = {});

/// Compiles, solves and checks. Throws InputError for bad input, and std::logic_error if the checker objects.
Schedule solve(std::shared_ptr<const Scenario> scenario, const SolveOptions& options = {},
               const CompileOptions& conditions = {}, const std::stop_token& stop = {},
               const ProgressHandler& onProgress = {});
Schedule solve(Scenario scenario, const SolveOptions& options = {});

/// The number of threads that `requested` stands for.
int threadCount(int requested);

} // namespace switchyard
