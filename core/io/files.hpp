#pragma once

#include "core/model/error.hpp"

#include <filesystem>
#include <string>
#include <string_view>

namespace switchyard {

/// The bytes of a text file, not yet decoded. Throws InputError with the path and cause.
std::string readFileBytes(const std::filesystem::path& path);
/// Likewise, but it may also be a workbook.
std::string readImportBytes(const std::filesystem::path& path);

/// The file's text as UTF-8 with LF line ends, whatever its encoding. Throws InputError likewise.
std::string readTextFile(const std::filesystem::path& path);
/// Likewise with another limit on its size than `maxFileBytes`.
std::string readTextFileUpTo(const std::filesystem::path& path, std::size_t mostBytes);

/// Replaces the file in one step, so that a failure leaves the old one whole. A pipe, a device or an open
/// stream such as /dev/stdout is written to as it is. Throws InputError likewise.
void writeFile(const std::filesystem::path& path, std::string_view bytes);

/// Throws now what writeFile() would throw for a missing or read-only place, before work is spent on it.
void requireWritable(const std::filesystem::path& path);

/// Calls `work`, and puts the path before the message of its InputError.
template <class Work>
auto namingFile(const std::filesystem::path& path, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(path.string() + ": " + error.what());
    }
}

/// `parse` of the file's text, as in parseFile(path, parseSchedule). Errors name the file.
template <class Parse>
auto parseFile(const std::filesystem::path& path, const Parse& parse) {
    const std::string text = readTextFile(path);
    return namingFile(path, [&] { return parse(text); });
}

} // namespace switchyard
