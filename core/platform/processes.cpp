#include "core/platform/processes.hpp"

#include "core/platform/file_system.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <thread>

namespace switchyard::platform {
namespace {

/// Starts a program in a process group of its own. `arrange` sets up its files.
pid_t spawn(const std::string& program, std::vector<std::string> words,
            const std::function<void(posix_spawn_file_actions_t*)>& arrange) {
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    arrange(&actions);
    posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    pid_t id = 0;
    const int error = posix_spawn(&id, program.c_str(), &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0)
        throw std::system_error(error, std::generic_category());
    return id;
}

/// Whether a child has ended, without reaping it. Nothing for another process.
std::optional<bool> hasEnded(pid_t id) {
    siginfo_t ended{};
    if (waitid(P_PID, id, &ended, WEXITED | WNOHANG | WNOWAIT) != 0)
        return std::nullopt;
    return ended.si_pid != 0;
}

} // namespace

std::filesystem::path programFolder() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
}

std::filesystem::path libraryFolder() {
    static const char ownByte = 0;
    Dl_info symbol{};
    link_map* library = nullptr;
    if (dladdr1(&ownByte, &symbol, reinterpret_cast<void**>(&library), RTLD_DL_LINKMAP) == 0)
        return {};
    return std::filesystem::path(library->l_name).parent_path();
}

std::string signalName(int signal) {
    return strsignal(signal);
}

std::optional<Exit> runShell(const ShellCommand& command, const std::function<bool()>& shouldStop) {
    std::vector<std::string> words{"sh", "-c", command.script};
    words.insert(words.end(), command.parameters.begin(), command.parameters.end());
    const pid_t id = spawn("/bin/sh", std::move(words), [&](posix_spawn_file_actions_t* actions) {
        constexpr int writing = O_WRONLY | O_CREAT;
        posix_spawn_file_actions_addopen(actions, STDIN_FILENO, command.input.c_str(), O_RDONLY, 0);
        posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, command.output.c_str(), writing, 0600);
        posix_spawn_file_actions_addopen(actions, STDERR_FILENO, command.errors.c_str(), writing, 0600);
        if (!command.directory.empty())
            posix_spawn_file_actions_addchdir_np(actions, command.directory.c_str());
    });
    std::optional<bool> ended = hasEnded(id);
    for (; ended == false && !shouldStop(); ended = hasEnded(id))
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    // It is not reaped until its group has been ended, so that the group's number cannot be reused.
    kill(-id, SIGKILL);
    const Exit exit = endChild(id);
    return ended == true ? std::optional(exit) : std::nullopt;
}

Child startOnSocket(const std::filesystem::path& program) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw std::system_error(errno, std::generic_category());
    const Descriptor theirs(ends[1]);
    const auto arrange = [&](posix_spawn_file_actions_t* actions) {
        posix_spawn_file_actions_adddup2(actions, theirs.number(), STDIN_FILENO);
        posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
        posix_spawn_file_actions_adddup2(actions, STDOUT_FILENO, STDERR_FILENO);
    };
    try {
        return {spawn(program, {program.string()}, arrange), ends[0]};
    } catch (...) {
        ::close(ends[0]);
        throw;
    }
}

bool isOwnChild(int id) {
    return id > 0 && hasEnded(id).has_value();
}

Exit endChild(int id) {
    if (!isOwnChild(id))
        return {};
    kill(id, SIGKILL);
    int status = 0;
    TEMP_FAILURE_RETRY(waitpid(id, &status, 0));
    return WIFSIGNALED(status) ? Exit{.signal = WTERMSIG(status)} : Exit{.status = WEXITSTATUS(status)};
}

} // namespace switchyard::platform
