#include "tests/support/program.hpp"

#include "tests/support/cases.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

namespace switchyard::test {

Process::Process(const std::vector<std::string>& words) {
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (const std::string& word : words)
        arguments.push_back(const_cast<char*>(word.c_str()));
    arguments.push_back(nullptr);

    std::vector<char*> variables;
    for (char** variable = environ; *variable != nullptr; ++variable)
        if (const std::string_view text = *variable;
            text.find("DISPLAY=") == std::string_view::npos && !text.starts_with("QT_QPA_PLATFORM="))
            variables.push_back(*variable);
    variables.push_back(nullptr);

    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&streams, STDOUT_FILENO, (folder_ / "out").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_addopen(&streams, STDERR_FILENO, (folder_ / "err").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    const int error = posix_spawnp(&id_, arguments[0], &streams, nullptr, arguments.data(), variables.data());
    posix_spawn_file_actions_destroy(&streams);
    if (error != 0)
        throw std::system_error(error, std::generic_category(), words[0]);
}

Process::~Process() {
    if (id_ != 0) {
        send(SIGKILL);
        ::waitpid(id_, nullptr, 0);
    }
}

void Process::send(int signal) const {
    if (id_ != 0)
        ::kill(id_, signal);
}

bool Process::awaitError(std::string_view text) const {
    for (int attempt = 0; attempt < 1500; ++attempt) {
        if (folder_.read("err").find(text) != std::string::npos)
            return true;
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return false;
}

ProgramResult Process::wait() {
    int status = 0;
    TEMP_FAILURE_RETRY(::waitpid(id_, &status, 0));
    id_ = 0;
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), folder_.read("out"),
            folder_.read("err")};
}

std::string programPath() {
    return binaryPath("bin/switchyard");
}

ProgramResult runProgram(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), programPath());
    return Process(arguments).wait();
}

} // namespace switchyard::test
