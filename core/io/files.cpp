#include "core/io/files.hpp"

#include "core/io/encoding.hpp"
#include "core/io/limits.hpp"
#include "core/io/sheets/workbook_reader.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <memory>
#include <optional>
#include <random>
#include <utility>

namespace switchyard {
namespace {

namespace fs = std::filesystem;

/// Throws the cause that errno gives unless a system call succeeded.
void requireSuccess(bool succeeded) {
    if (!succeeded)
        throw std::system_error(errno, std::generic_category());
}

class OpenFile {
public:
    OpenFile(const fs::path& path, int flags) : descriptor_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {
        requireSuccess(descriptor_ >= 0);
    }
    /// Shares the stream's position, and whether it appends.
    explicit OpenFile(int stream) : descriptor_(::fcntl(stream, F_DUPFD_CLOEXEC, 0)) {
        requireSuccess(descriptor_ >= 0);
    }
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;
    ~OpenFile() { ::close(descriptor_); }

    int descriptor() const { return descriptor_; }

    /// Appends the next piece, and returns whether there was one.
    bool readInto(std::string& bytes) const {
        std::array<char, 65536> buffer{};
        const ssize_t count = TEMP_FAILURE_RETRY(::read(descriptor_, buffer.data(), buffer.size()));
        requireSuccess(count >= 0);
        bytes.append(buffer.data(), static_cast<std::size_t>(count));
        return count > 0;
    }

    void write(std::string_view bytes) const {
        while (!bytes.empty()) {
            const ssize_t count = TEMP_FAILURE_RETRY(::write(descriptor_, bytes.data(), bytes.size()));
            requireSuccess(count >= 0);
            bytes.remove_prefix(static_cast<std::size_t>(count));
        }
    }

private:
    int descriptor_;
};

void requireReadableSize(std::uintmax_t size, std::size_t mostBytes) {
    if (size > mostBytes)
        throw InputError(fmt::format("the file is larger than the limit of {} MiB", mostBytes >> 20));
}

/// Page faults are half the time of reading a huge file. The advice does no harm where it is not taken.
void reserveInLargePages(std::string& bytes, std::size_t size) {
    constexpr std::size_t largePage = std::size_t{2} << 20;
    bytes.reserve(size);
    void* start = bytes.data();
    if (std::align(largePage, largePage, start, size) != nullptr)
        ::madvise(start, size - size % largePage, MADV_HUGEPAGE);
}

std::string readAll(const fs::path& path, std::size_t mostBytes, bool mayBeWorkbook = false) {
    const OpenFile file(path, O_RDONLY);
    const std::uintmax_t size = fs::is_regular_file(path) ? fs::file_size(path) : 0;
    requireReadableSize(size, mostBytes);
    std::string bytes;
    file.readInto(bytes);
    if (!mayBeWorkbook || !looksLikeWorkbook(bytes))
        requireText(bytes);
    reserveInLargePages(bytes, size);
    while (file.readInto(bytes))
        requireReadableSize(bytes.size(), mostBytes);
    return bytes;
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

void checkAccess(const fs::path& path) {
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

void replaceFile(const fs::path& target, std::string_view bytes) {
    const fs::path draft = target.parent_path() / fmt::format(".switchyard-{:08x}", std::random_device()());
    const OpenFile file(draft, O_WRONLY | O_CREAT | O_EXCL);
    try {
        if (struct stat old{}; ::stat(target.c_str(), &old) == 0) {
            // Not every file system or user can keep these, which is no reason to refuse the save.
            std::ignore = ::fchown(file.descriptor(), old.st_uid, old.st_gid);
            ::fchmod(file.descriptor(), old.st_mode);
        }
        file.write(bytes);
        requireSuccess(::fsync(file.descriptor()) == 0 || errno == EINVAL);
        fs::rename(draft, target);
    } catch (const std::system_error&) {
        ::unlink(draft.c_str());
        throw;
    }
}

template <class Work>
auto explainingFailure(std::string_view verb, const fs::path& path, const Work& work) {
    try {
        return namingFile(path, work);
    } catch (const std::system_error& error) {
        throw InputError(fmt::format("cannot {} {}: {}", verb, path.string(), error.code().message()));
    }
}

} // namespace

std::string readFileBytes(const fs::path& path) {
    return explainingFailure("read", path, [&] { return readAll(path, maxFileBytes); });
}

std::string readImportBytes(const fs::path& path) {
    return explainingFailure("read", path, [&] { return readAll(path, maxFileBytes, true); });
}

std::string readTextFile(const fs::path& path) {
    return readTextFileUpTo(path, maxFileBytes);
}

std::string readTextFileUpTo(const fs::path& path, std::size_t mostBytes) {
    return explainingFailure("read", path, [&] { return decodeText(readAll(path, mostBytes)).text; });
}

void requireWritable(const fs::path& path) {
    explainingFailure("write", path, [&] { checkAccess(path); });
}

void writeFile(const fs::path& path, std::string_view bytes) {
    explainingFailure("write", path, [&] {
        checkAccess(path);
        const fs::path target = linkTarget(path);
        if (const auto stream = streamNamedBy(target))
            OpenFile(*stream).write(bytes);
        else if (fs::is_other(path)) // A pipe or device cannot be replaced.
            OpenFile(path, O_WRONLY).write(bytes);
        else
            replaceFile(target, bytes);
    });
}

} // namespace switchyard
