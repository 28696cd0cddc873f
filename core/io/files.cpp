#include "core/io/files.hpp"

#include "core/io/encoding.hpp"
#include "core/io/limits.hpp"
#include "core/io/sheets/workbook_reader.hpp"
#include "core/platform/file_system.hpp"
#include "core/platform/machine.hpp"

#include <fmt/format.h>

#include <system_error>

namespace switchyard {
namespace {

namespace fs = std::filesystem;

void requireReadableSize(std::uintmax_t size, std::size_t mostBytes) {
    if (size > mostBytes)
        throw InputError(fmt::format("the file is larger than the limit of {} MiB", mostBytes >> 20));
}

std::string readAll(const fs::path& path, std::size_t mostBytes, bool mayBeWorkbook = false) {
    const platform::InputFile file(path);
    const std::uintmax_t size = fs::is_regular_file(path) ? fs::file_size(path) : 0;
    requireReadableSize(size, mostBytes);
    std::string bytes;
    file.readInto(bytes);
    if (!mayBeWorkbook || !looksLikeWorkbook(bytes))
        requireText(bytes);
    platform::reserveInLargePages(bytes, size);
    while (file.readInto(bytes))
        requireReadableSize(bytes.size(), mostBytes);
    return bytes;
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
    explainingFailure("write", path, [&] { platform::requireWriteAccess(path); });
}

void writeFile(const fs::path& path, std::string_view bytes) {
    explainingFailure("write", path, [&] { platform::writeWhole(path, bytes); });
}

} // namespace switchyard
