#pragma once

#include "core/milp/program/protocol.hpp"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <optional>

namespace switchyard::milp {

/// The helper's end of the socket on its standard input. A thread listens all the time, so that the
/// helper ends with its program, whatever the solver is doing.
class Channel {
public:
    Channel();

    /// Waits for the next request.
    Message receive();
    void send(const Message& message);

    /// What has been said since the request came.
    double cutoff() const { return cutoff_; }
    bool stopRequested() const { return stop_; }

private:
    void listen();

    std::mutex mutex_;
    std::condition_variable arrived_;
    std::optional<Message> request_;
    std::atomic<double> cutoff_ = unbounded;
    std::atomic<bool> stop_ = false;
};

} // namespace switchyard::milp
