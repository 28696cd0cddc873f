#include "core/study/external_solver.hpp"

#include "core/io/files.hpp"
#include "core/io/schedule_json.hpp"
#include "core/io/text.hpp"
#include "core/run/run.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <fstream>
#include <thread>

namespace switchyard {
namespace {

/// A folder for one run's output, gone with this object.
struct SolverScratch {
    SolverScratch() {
        std::string pattern = std::filesystem::temp_directory_path() / "switchyard-run-XXXXXX";
        if (mkdtemp(pattern.data()) == nullptr)
            throw InputError("cannot make a temporary folder: " + std::generic_category().message(errno));
        path = pattern;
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

/// Starts the command in a process group of its own.
pid_t spawnSolver(const ExternalRun& run, const std::filesystem::path& scratch) {
    const std::filesystem::path scenario = std::filesystem::absolute(run.scenario);
    std::vector<std::string> words{"sh",
                                   "-c",
                                   withParameters(run.command),
                                   "solver",
                                   scenario,
                                   scratch / "schedule.json",
                                   std::to_string(run.seed),
                                   fmt::to_string(run.timeLimit),
                                   std::to_string(run.threads)};
    std::vector<char*> argv(words.size() + 1);
    std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, scenario.c_str(), O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (scratch / "out").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (scratch / "err").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
    if (!run.directory.empty())
        posix_spawn_file_actions_addchdir_np(&actions, run.directory.c_str());
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    pid_t pid = 0;
    const int error = posix_spawn(&pid, "/bin/sh", &actions, &attributes, argv.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0)
        throw InputError("the command could not be started: " + std::generic_category().message(error));
    return pid;
}

/// Its wait status, or nothing if it had to be ended.
std::optional<int> awaitSolver(pid_t pid, Clock::time_point deadline, const std::stop_token& stop) {
    // It is not reaped until its group has been ended, so that the group's number cannot be reused.
    siginfo_t ended{};
    while (waitid(P_PID, pid, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 && ended.si_pid == 0 &&
           !stop.stop_requested() && Clock::now() < deadline)
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    kill(-pid, SIGKILL);
    int status = 0;
    while (waitpid(pid, &status, 0) < 0 && errno == EINTR) {
    }
    return ended.si_pid != 0 ? std::optional(status) : std::nullopt;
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
    const std::optional<int> status =
        awaitSolver(spawnSolver(run, scratch.path), after(began, allowed), stop);
    const double seconds = std::chrono::duration<double>(Clock::now() - began).count();
    if (!status)
        throw InputError(
            fmt::format("the command was ended after {:.3g} s, for overrunning its time limit", allowed));
    if (WIFSIGNALED(*status))
        throw InputError(fmt::format("the command died of signal {}{}", WTERMSIG(*status),
                                     lastWords(scratch.path / "err")));

    const auto file =
        scratch.path / (run.command.find("{schedule}") == std::string::npos ? "out" : "schedule.json");
    std::error_code missing;
    const bool wrote = std::filesystem::file_size(file, missing) > 0 && !missing;
    // Status 1 with a result is how `switchyard solve` says that it found no schedule.
    if (!wrote || WEXITSTATUS(*status) > 1)
        throw InputError(fmt::format("the command ended with status {}{}{}", WEXITSTATUS(*status),
                                     wrote ? "" : " and no schedule", lastWords(scratch.path / "err")));
    const std::string text = readTextFile(file);
    Schedule schedule = namingFile("the command's schedule", [&] { return parseSchedule(text); });
    schedule.seconds = seconds;
    return schedule;
}

} // namespace switchyard
