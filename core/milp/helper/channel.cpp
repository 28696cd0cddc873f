#include "core/milp/helper/channel.hpp"

#include "core/platform/sockets.hpp"

#include <cstdlib>
#include <thread>
#include <utility>

namespace switchyard::milp {
namespace {

/// Without its program the helper has nothing left to do.
void endUnless(bool isThrough) {
    if (!isThrough)
        std::_Exit(0);
}

} // namespace

Channel::Channel() {
    std::thread([this] { listen(); }).detach();
}

void Channel::listen() {
    for (;;) {
        MessageHeader header{};
        endUnless(platform::receiveFromParent({reinterpret_cast<char*>(&header), sizeof header}));
        if (header.version != protocolVersion)
            std::_Exit(wrongVersionStatus);
        Message message{header.kind, std::string(header.size, '\0')};
        endUnless(platform::receiveFromParent(message.body));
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
    endUnless(platform::sendToParent({reinterpret_cast<const char*>(&header), sizeof header}));
    endUnless(platform::sendToParent(message.body));
}

} // namespace switchyard::milp
