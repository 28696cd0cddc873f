#include "core/milp/helper/channel.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <thread>
#include <utility>

namespace switchyard::milp {
namespace {

/// Repeats a read or write until all is through. Without its program the helper has nothing left to do.
template <class Transfer, class Byte>
void transferAll(Transfer transfer, Byte* data, std::size_t size) {
    while (size > 0) {
        const ssize_t count = transfer(STDIN_FILENO, data, size);
        if (count < 0 && errno == EINTR)
            continue;
        if (count <= 0)
            std::_Exit(0);
        data += count;
        size -= count;
    }
}

} // namespace

Channel::Channel() {
    std::thread([this] { listen(); }).detach();
}

void Channel::listen() {
    for (;;) {
        MessageHeader header{};
        transferAll(::read, reinterpret_cast<char*>(&header), sizeof header);
        if (header.version != protocolVersion)
            std::_Exit(wrongVersionStatus);
        Message message{header.kind, std::string(header.size, '\0')};
        transferAll(::read, message.body.data(), header.size);
        if (header.kind == MessageKind::Cutoff) {
            cutoff_ = message.as<double>();
        } else if (header.kind == MessageKind::Stop) {
            stop_ = true;
        } else {
            cutoff_ = unbounded;
            stop_ = false;
            const std::lock_guard lock(mutex_);
            request_ = std::move(message);
            arrived_.notify_one();
        }
    }
}

Message Channel::receive() {
    std::unique_lock lock(mutex_);
    while (!request_)
        arrived_.wait(lock);
    Message message = std::move(*request_);
    request_.reset();
    return message;
}

void Channel::send(const Message& message) {
    const MessageHeader header = message.header();
    transferAll(::write, reinterpret_cast<const char*>(&header), sizeof header);
    transferAll(::write, message.body.data(), message.body.size());
}

} // namespace switchyard::milp
