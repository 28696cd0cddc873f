#include "core/platform/file_system.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <optional>
#include <random>
#include <tuple>

namespace switchyard::platform {
namespace {

namespace fs = std::filesystem;

/// Throws the cause that errno gives unless a system call succeeded.
void requireSuccess(bool succeeded) {
    if (!succeeded)
        throw std::system_error(errno, std::generic_category());
}

Descriptor openFile(const fs::path& path, int flags) {
    return Descriptor(::open(path.c_str(), flags | O_CLOEXEC, 0666));
}

void writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = TEMP_FAILURE_RETRY(::write(descriptor, bytes.data(), bytes.size()));
        requireSuccess(count >= 0);
        bytes.remove_prefix(static_cast<std::size_t>(count));
    }
}

/// The descriptor of this process that the path names directly, as /dev/fd/1 does.
std::optional<int> streamNamedBy(const fs::path& path) {
    const std::string name = path.filename();
    int descriptor = 0;
    if (std::from_chars(name.data(), name.data() + name.size(), descriptor).ec != std::errc() ||
        !fs::is_symlink(path) ||
        fs::canonical(fs::absolute(path).parent_path()) != fs::weakly_canonical("/proc/self/fd"))
        return std::nullopt;
    return descriptor;
}

/// Where a write to `path` must go, so that symbolic links stay links. The file behind an open stream is not
/// ours to replace, so the search ends at the stream.
fs::path linkTarget(fs::path path) {
    constexpr int mostLinks = 40;
    for (int i = 0; i < mostLinks && fs::is_symlink(path) && !streamNamedBy(path); ++i)
        path = path.parent_path() / fs::read_symlink(path);
    return fs::absolute(path);
}

void replaceFile(const fs::path& target, std::string_view bytes) {
    const fs::path draft = target.parent_path() / (".switchyard-" + std::to_string(std::random_device()()));
    const Descriptor file = openFile(draft, O_WRONLY | O_CREAT | O_EXCL);
    try {
        if (struct stat old{}; ::stat(target.c_str(), &old) == 0) {
            // Not every file system or user can keep these, which is no reason to refuse the save.
            std::ignore = ::fchown(file.number(), old.st_uid, old.st_gid);
            ::fchmod(file.number(), old.st_mode);
        }
        writeAll(file.number(), bytes);
        requireSuccess(::fsync(file.number()) == 0 || errno == EINVAL);
        fs::rename(draft, target);
    } catch (const std::system_error&) {
        ::unlink(draft.c_str());
        throw;
    }
}

} // namespace

Descriptor::Descriptor(int number) : number_(number) {
    requireSuccess(number >= 0);
}

Descriptor::~Descriptor() {
    ::close(number_);
}

InputFile::InputFile(const fs::path& path) : descriptor_(openFile(path, O_RDONLY)) {}

bool InputFile::readInto(std::string& bytes) const {
    std::array<char, 65536> buffer{};
    const ssize_t count = TEMP_FAILURE_RETRY(::read(descriptor_.number(), buffer.data(), buffer.size()));
    requireSuccess(count >= 0);
    bytes.append(buffer.data(), static_cast<std::size_t>(count));
    return count > 0;
}

MemoryFile::MemoryFile() : descriptor_(::memfd_create("switchyard", MFD_CLOEXEC)) {}

std::string MemoryFile::path() const {
    return "/proc/self/fd/" + std::to_string(descriptor_.number());
}

std::string MemoryFile::bytes() const {
    std::string content;
    for (const InputFile file(path()); file.readInto(content);) {
    }
    return content;
}

void writeWhole(const fs::path& path, std::string_view bytes) {
    requireWriteAccess(path);
    const fs::path target = linkTarget(path);
    if (const auto stream = streamNamedBy(target)) // Opening it anew would lose its position.
        writeAll(*stream, bytes);
    else if (fs::is_other(path))
        writeAll(openFile(path, O_WRONLY).number(), bytes);
    else
        replaceFile(target, bytes);
}

void requireWriteAccess(const fs::path& path) {
    if (fs::is_directory(path))
        throw std::system_error(std::make_error_code(std::errc::is_a_directory));
    if (const auto stream = streamNamedBy(linkTarget(path))) {
        if ((::fcntl(*stream, F_GETFL) & O_ACCMODE) == O_RDONLY)
            throw std::system_error(std::make_error_code(std::errc::bad_file_descriptor));
        return;
    }
    if (fs::exists(path))
        requireSuccess(::access(path.c_str(), W_OK) == 0);
    if (!fs::is_other(path))
        requireSuccess(::access((linkTarget(path).parent_path() / ".").c_str(), W_OK) == 0);
}

std::error_code readAccessFault(const fs::path& path) {
    return {::access(path.c_str(), R_OK) == 0 ? 0 : errno, std::generic_category()};
}

bool isExecutable(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) && ::access(path.c_str(), X_OK) == 0;
}

std::string standardInputPath() {
    return "/dev/stdin";
}

fs::path makeTemporaryFolder(const std::string& prefix) {
    std::string pattern = fs::temp_directory_path() / (prefix + "XXXXXX");
    requireSuccess(::mkdtemp(pattern.data()) != nullptr);
    return pattern;
}

} // namespace switchyard::platform
