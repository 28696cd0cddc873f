#include "core/platform/sockets.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

namespace switchyard::platform {
namespace {

std::optional<std::size_t> transferred(ssize_t count) {
    if (count > 0)
        return count;
    return count < 0 && (errno == EAGAIN || errno == EINTR) ? std::optional<std::size_t>(0) : std::nullopt;
}

bool awaitEvent(int socket, short event, int milliseconds) {
    pollfd watched{socket, event, 0};
    return poll(&watched, 1, milliseconds) > 0;
}

template <class Transfer, class Byte>
bool transferAll(Transfer transfer, Byte* data, std::size_t size) {
    for (std::size_t done = 0; done < size;) {
        const std::optional<std::size_t> count =
            transferred(transfer(STDIN_FILENO, data + done, size - done));
        if (!count)
            return false;
        done += *count;
    }
    return true;
}

} // namespace

std::optional<std::size_t> sendSome(int socket, std::string_view bytes) {
    return transferred(::send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT));
}

std::optional<std::size_t> receiveSome(int socket, std::span<char> buffer) {
    return transferred(::recv(socket, buffer.data(), buffer.size(), MSG_DONTWAIT));
}

bool awaitReadable(int socket, int milliseconds) {
    return awaitEvent(socket, POLLIN, milliseconds);
}

bool awaitWritable(int socket, int milliseconds) {
    return awaitEvent(socket, POLLOUT, milliseconds);
}

void closeSocket(int socket) {
    ::close(socket);
}

bool hasSocketToParent() {
    struct stat input {};
    return fstat(STDIN_FILENO, &input) == 0 && S_ISSOCK(input.st_mode);
}

bool sendToParent(std::string_view bytes) {
    return transferAll(::write, bytes.data(), bytes.size());
}

bool receiveFromParent(std::span<char> buffer) {
    return transferAll(::read, buffer.data(), buffer.size());
}

} // namespace switchyard::platform
