#pragma once

#include "core/model/schedule.hpp"

#include <filesystem>
#include <stop_token>

namespace switchyard {

struct ExternalRun {
    /// For the shell. {scenario}, {schedule}, {seed}, {time_limit} and {threads} are filled in. The scenario
    /// is also on standard input; without {schedule}, the schedule is read from standard output.
    std::string command;
    std::filesystem::path directory;
    std::filesystem::path scenario;
    double timeLimit = 0;
    int seed = 1;
    int threads = 1;
};

/// Runs the user's own solver, and gives what it wrote, unchecked, with the time that it took. It is ended,
/// with all that it started, a little after the time limit. Throws InputError with the cause of a failure.
Schedule runExternalSolver(const ExternalRun& run, const std::stop_token& stop);

} // namespace switchyard
