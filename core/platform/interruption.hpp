#pragma once

#include <stop_token>
#include <thread>

namespace switchyard::platform {

/// While one exists, Ctrl-C and SIGTERM request a stop in place of ending the program, so that a command can
/// write what it has. Another Ctrl-C, a second or more later, does end it.
class Interruption {
public:
    Interruption();
    ~Interruption();
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;

    std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::thread watcher_;
};

} // namespace switchyard::platform
