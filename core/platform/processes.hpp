#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace switchyard::platform {

/// The folder of the running program.
std::filesystem::path programFolder();
/// The folder of the shared library that holds this code, such as a Python module. Empty if the program does.
std::filesystem::path libraryFolder();

/// How a process ended.
struct Exit {
    int status = 0;
    int signal = 0; ///< Not 0 if one ended it.
};

/// "Segmentation fault"
std::string signalName(int signal);

struct ShellCommand {
    std::string script;
    std::vector<std::string> parameters; ///< From $0 on.
    std::filesystem::path directory;     ///< Empty for the present one.
    std::filesystem::path input;
    std::filesystem::path output;
    std::filesystem::path errors;
};

/// Runs the command until it ends or `shouldStop()`, and then ends all that it started. Nothing if it had not
/// ended by itself.
std::optional<Exit> runShell(const ShellCommand& command, const std::function<bool()>& shouldStop);

/// A process that has the other end of a socket as its standard input.
struct Child {
    int id;
    int socket;
};

/// It runs silently, and out of the reach of Ctrl-C.
Child startOnSocket(const std::filesystem::path& program);
/// False in a copy of this process that fork() has made since, as Python's multiprocessing does.
bool isOwnChild(int id);
/// Kills a child of this process, and waits for it. It leaves any other process alone.
Exit endChild(int id);

} // namespace switchyard::platform
