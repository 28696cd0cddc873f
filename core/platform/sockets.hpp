#pragma once

#include <optional>
#include <span>
#include <string_view>

// The socket between a program and the child that startOnSocket() gave it.

namespace switchyard::platform {

// The parent's end never blocks. Each transfer gives the number of bytes, or nothing if the child is gone.

std::optional<std::size_t> sendSome(int socket, std::string_view bytes);
std::optional<std::size_t> receiveSome(int socket, std::span<char> buffer);
/// Each waits that long at most. An end that was closed counts as ready.
bool awaitReadable(int socket, int milliseconds);
bool awaitWritable(int socket, int milliseconds);
void closeSocket(int socket);

// The child's end blocks until all is through, or returns false if the parent is gone.

bool hasSocketToParent();
bool sendToParent(std::string_view bytes);
bool receiveFromParent(std::span<char> buffer);

} // namespace switchyard::platform
