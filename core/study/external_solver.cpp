#include "core/study/external_solver.hpp"

#include "core/io/files.hpp"
#include "core/io/schedule_json.hpp"
#include "core/io/text.hpp"
#include "core/platform/file_system.hpp"
#include "core/platform/processes.hpp"
#include "core/run/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>

namespace switchyard {
namespace {

/// A folder for one run's output, gone with this object.
struct SolverScratch {
    SolverScratch() {
        try {
            path = platform::makeTemporaryFolder("switchyard-run-");
        } catch (const std::system_error& error) {
            throw InputError("cannot make a temporary folder: " + error.code().message());
        }
    }
    SolverScratch(const SolverScratch&) = delete;
    SolverScratch& operator=(const SolverScratch&) = delete;
    ~SolverScratch() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::filesystem::path path;
};

/// Each placeholder becomes a parameter of the shell, so that no path is ever read as shell text.
std::string withParameters(std::string command) {
    constexpr std::array<std::string_view, 5> placeholders{"{scenario}", "{schedule}", "{seed}",
                                                           "{time_limit}", "{threads}"};
    for (int number = 1; const std::string_view placeholder : placeholders) {
        for (std::size_t at = 0; (at = command.find(placeholder, at)) != std::string::npos;)
            command.replace(at, placeholder.size(), fmt::format("\"${{{}}}\"", number));
        ++number;
    }
    return command;
}

/// Nothing if it had to be ended.
std::optional<platform::Exit> awaitSolver(const ExternalRun& run, const std::filesystem::path& scratch,
                                          Clock::time_point deadline, const std::stop_token& stop) {
    const std::filesystem::path scenario = std::filesystem::absolute(run.scenario);
    const platform::ShellCommand command{
        .script = withParameters(run.command),
        .parameters = {"solver", scenario, scratch / "schedule.json", std::to_string(run.seed),
                       fmt::to_string(run.timeLimit), std::to_string(run.threads)},
        .directory = run.directory,
        .input = scenario,
        .output = scratch / "out",
        .errors = scratch / "err"};
    try {
        return platform::runShell(command, [&] { return stop.stop_requested() || Clock::now() >= deadline; });
    } catch (const std::system_error& error) {
        throw InputError("the command could not be started: " + error.code().message());
    }
}

/// ": " and the last line that the solver wrote to standard error, or nothing.
std::string lastWords(const std::filesystem::path& file) {
    constexpr std::streamoff longest = 300;
    std::ifstream stream(file, std::ios::ate);
    stream.seekg(std::max<std::streamoff>(0, stream.tellg() - longest));
    std::string last;
    for (std::string line; std::getline(stream, line);)
        if (!trimmed(line).empty())
            last = trimmed(line);
    std::ranges::replace_if(
        last, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
    return last.empty() ? "" : ": " + last;
}

} // namespace

Schedule runExternalSolver(const ExternalRun& run, const std::stop_token& stop) {
    const SolverScratch scratch;
    const double allowed = 1.1 * run.timeLimit + 1;
    const Clock::time_point began = Clock::now();
    const std::optional<platform::Exit> exit = awaitSolver(run, scratch.path, after(began, allowed), stop);
    const double seconds = std::chrono::duration<double>(Clock::now() - began).count();
    if (!exit)
        throw InputError(
            fmt::format("the command was ended after {:.3g} s, for overrunning its time limit", allowed));
    if (exit->signal != 0)
        throw InputError(
            fmt::format("the command died of signal {}{}", exit->signal, lastWords(scratch.path / "err")));

    const auto file =
        scratch.path / (run.command.find("{schedule}") == std::string::npos ? "out" : "schedule.json");
    std::error_code missing;
    const bool wrote = std::filesystem::file_size(file, missing) > 0 && !missing;
    // Status 1 with a result is how `switchyard solve` says that it found no schedule.
    if (!wrote || exit->status > 1)
        throw InputError(fmt::format("the command ended with status {}{}{}", exit->status,
                                     wrote ? "" : " and no schedule", lastWords(scratch.path / "err")));
    const std::string text = readTextFile(file);
    Schedule schedule = namingFile("the command's schedule", [&] { return parseSchedule(text); });
    schedule.seconds = seconds;
    return schedule;
}

} // namespace switchyard
