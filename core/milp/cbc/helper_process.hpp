#pragma once

#include "core/milp/program/protocol.hpp"

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <optional>

namespace switchyard::milp {

/// The solver helper is missing or has died. The message says which, for the user.
class HelperError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Asked every few milliseconds during long work: whether to give it up.
using StopCheck = std::function<bool()>;

/// The file that SWITCHYARD_HELPER names; otherwise the helper beside the shared library or program that
/// holds this code, in its prefix, or where this library was installed or built. Throws HelperError.
std::filesystem::path findHelper();

/// A running helper, which is killed when this goes.
class HelperProcess {
public:
    explicit HelperProcess(const std::filesystem::path& program);
    ~HelperProcess();
    HelperProcess(const HelperProcess&) = delete;
    HelperProcess& operator=(const HelperProcess&) = delete;

    /// Returns false if it was stopped part-way, after which the process is of no more use.
    bool send(const Message& message, const StopCheck& shouldStop);
    /// The next message, if one is complete within a few milliseconds.
    std::optional<Message> receive();

    /// Whether a helper that has no request is still there, and belongs to this process.
    bool isWaiting() const;
    pid_t pid() const { return pid_; }
    const std::filesystem::path& program() const { return program_; }

private:
    std::optional<Message> takeMessage();
    [[noreturn]] void throwDeath();

    std::filesystem::path program_;
    pid_t pid_ = -1;
    int socket_ = -1;
    std::string inbox_;
};

} // namespace switchyard::milp
