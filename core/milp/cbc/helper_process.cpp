#include "core/milp/cbc/helper_process.hpp"

#include "core/platform/file_system.hpp"
#include "core/platform/processes.hpp"
#include "core/platform/sockets.hpp"
#include "helper_folders.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

/// find_package(Switchyard) defines it in the programs that use the library.
extern "C" [[gnu::weak]] const char* switchyardHelperFolder();

namespace switchyard::milp {
namespace {

constexpr int pollMilliseconds = 5;

} // namespace

std::filesystem::path findHelper() {
    if (const char* given = std::getenv("SWITCHYARD_HELPER"); given && *given) {
        if (!platform::isExecutable(given))
            throw HelperError(fmt::format("the solver helper is missing: SWITCHYARD_HELPER names {}", given));
        return given;
    }
    const std::filesystem::path beside = platform::programFolder();
    const std::filesystem::path inPrefix = beside / SWITCHYARD_HELPER_FROM_BIN;
    const std::filesystem::path besideLibrary = platform::libraryFolder();
    const std::array<std::filesystem::path, 5> folders{
        besideLibrary, beside, inPrefix, switchyardHelperFolder != nullptr ? switchyardHelperFolder() : "",
        SWITCHYARD_HELPER_INSTALLED};
    for (const std::filesystem::path& folder : folders)
        if (folder.is_absolute() && platform::isExecutable(folder / "switchyard-cbc"))
            return folder / "switchyard-cbc";
    throw HelperError(fmt::format(
        "the solver helper switchyard-cbc is missing from {}; reinstall, or name it in SWITCHYARD_HELPER",
        besideLibrary.empty() ? beside.string() + " and " + inPrefix.lexically_normal().string()
                              : besideLibrary.string()));
}

HelperProcess::HelperProcess(const std::filesystem::path& program) : program_(program) {
    try {
        const platform::Child child = platform::startOnSocket(program);
        pid_ = child.id;
        socket_ = child.socket;
    } catch (const std::system_error& error) {
        throw HelperError(fmt::format("the solver helper {} cannot be started: {}", program.string(),
                                      error.code().message()));
    }
}

HelperProcess::~HelperProcess() {
    platform::endChild(pid_);
    platform::closeSocket(socket_);
}

void HelperProcess::throwDeath() {
    const platform::Exit exit = platform::endChild(std::exchange(pid_, -1));
    if (exit.signal != 0)
        throw HelperError(fmt::format("the solver helper died ({})", platform::signalName(exit.signal)));
    if (exit.status == wrongVersionStatus)
        throw HelperError(fmt::format("the solver helper {} is from another version", program_.string()));
    throw HelperError(fmt::format("the solver helper died (exit status {})", exit.status));
}

bool HelperProcess::isWaiting() const {
    return platform::isOwnChild(pid_) && !platform::awaitReadable(socket_, 0);
}

bool HelperProcess::send(const Message& message, const StopCheck& shouldStop) {
    const MessageHeader header = message.header();
    for (std::string_view rest : {std::string_view(reinterpret_cast<const char*>(&header), sizeof header),
                                  std::string_view(message.body)}) {
        while (!rest.empty()) {
            const std::optional<std::size_t> count = platform::sendSome(socket_, rest);
            if (!count)
                throwDeath();
            if (*count > 0)
                rest.remove_prefix(*count);
            else if (shouldStop())
                return false;
            else
                platform::awaitWritable(socket_, pollMilliseconds);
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
    if (!platform::awaitReadable(socket_, pollMilliseconds))
        return std::nullopt;
    std::array<char, 1 << 16> buffer;
    const std::optional<std::size_t> count = platform::receiveSome(socket_, buffer);
    if (!count)
        throwDeath();
    inbox_.append(buffer.data(), *count);
    return takeMessage();
}

} // namespace switchyard::milp
