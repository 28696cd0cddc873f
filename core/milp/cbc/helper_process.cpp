#include "core/milp/cbc/helper_process.hpp"

#include "helper_folders.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

/// find_package(Switchyard) defines it in the programs that use the library.
extern "C" [[gnu::weak]] const char* switchyardHelperFolder();

namespace switchyard::milp {
namespace {

constexpr int pollMilliseconds = 5;

bool isExecutable(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0;
}

/// Starts the program on the socket, silent and in a group of its own, out of the reach of Ctrl-C.
int spawnOnSocket(const std::filesystem::path& program, int socket, pid_t& pid) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    std::string name = program.string();
    const std::array<char*, 2> arguments{name.data(), nullptr};
    const int error = posix_spawn(&pid, name.c_str(), &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

HelperError cannotStart(const std::filesystem::path& program, int error) {
    return HelperError(fmt::format("the solver helper {} cannot be started: {}", program.string(),
                                   std::generic_category().message(error)));
}

} // namespace

std::filesystem::path findHelper() {
    if (const char* given = std::getenv("SWITCHYARD_HELPER"); given && *given) {
        if (!isExecutable(given))
            throw HelperError(fmt::format("the solver helper is missing: SWITCHYARD_HELPER names {}", given));
        return given;
    }
    std::error_code ignored;
    const std::filesystem::path beside =
        std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
    const std::array<std::filesystem::path, 4> folders{
        beside, beside / SWITCHYARD_HELPER_FROM_BIN,
        switchyardHelperFolder != nullptr ? switchyardHelperFolder() : "", SWITCHYARD_HELPER_INSTALLED};
    for (const std::filesystem::path& folder : folders)
        if (folder.is_absolute() && isExecutable(folder / "switchyard-cbc"))
            return folder / "switchyard-cbc";
    throw HelperError(fmt::format("the solver helper switchyard-cbc is missing from {} and {}; reinstall, or "
                                  "name it in SWITCHYARD_HELPER",
                                  beside.string(), folders[1].lexically_normal().string()));
}

HelperProcess::HelperProcess(const std::filesystem::path& program) : program_(program) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw cannotStart(program, errno);
    const int error = spawnOnSocket(program, ends[1], pid_);
    close(ends[1]);
    if (error != 0) {
        close(ends[0]);
        throw cannotStart(program, error);
    }
    socket_ = ends[0];
}

HelperProcess::~HelperProcess() {
    reap();
    close(socket_);
}

int HelperProcess::reap() {
    int status = 0;
    if (pid_ > 0) {
        kill(pid_, SIGKILL);
        while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
        }
        pid_ = -1;
    }
    return status;
}

void HelperProcess::throwDeath() {
    const int status = reap();
    if (WIFSIGNALED(status))
        throw HelperError(fmt::format("the solver helper died ({})", strsignal(WTERMSIG(status))));
    if (WEXITSTATUS(status) == wrongVersionStatus)
        throw HelperError(fmt::format("the solver helper {} is from another version", program_.string()));
    throw HelperError(fmt::format("the solver helper died (exit status {})", WEXITSTATUS(status)));
}

bool HelperProcess::becomes(short event, int milliseconds) const {
    pollfd watched{socket_, event, 0};
    return poll(&watched, 1, milliseconds) > 0;
}

bool HelperProcess::isWaiting() const {
    return !becomes(POLLIN, 0);
}

bool HelperProcess::send(const Message& message, const StopCheck& shouldStop) {
    const MessageHeader header = message.header();
    for (std::string_view rest : {std::string_view(reinterpret_cast<const char*>(&header), sizeof header),
                                  std::string_view(message.body)}) {
        while (!rest.empty()) {
            const ssize_t count = ::send(socket_, rest.data(), rest.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
            if (count >= 0)
                rest.remove_prefix(count);
            else if (errno != EAGAIN && errno != EINTR)
                throwDeath();
            else if (shouldStop())
                return false;
            else
                becomes(POLLOUT, pollMilliseconds);
        }
    }
    return true;
}

std::optional<Message> HelperProcess::takeMessage() {
    MessageHeader header{};
    if (inbox_.size() < sizeof header)
        return std::nullopt;
    std::memcpy(&header, inbox_.data(), sizeof header);
    if (inbox_.size() - sizeof header < header.size)
        return std::nullopt;
    Message message{header.kind, inbox_.substr(sizeof header, header.size)};
    inbox_.erase(0, sizeof header + header.size);
    return message;
}

std::optional<Message> HelperProcess::receive() {
    if (std::optional<Message> message = takeMessage())
        return message;
    if (!becomes(POLLIN, pollMilliseconds))
        return std::nullopt;
    std::array<char, 1 << 16> buffer;
    const ssize_t count = recv(socket_, buffer.data(), buffer.size(), MSG_DONTWAIT);
    if (count > 0)
        inbox_.append(buffer.data(), count);
    else if (count == 0 || (errno != EAGAIN && errno != EINTR))
        throwDeath();
    return takeMessage();
}

} // namespace switchyard::milp
