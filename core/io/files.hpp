#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace switchyard {

/// The file's text as UTF-8 with LF line ends, whatever its encoding. Throws InputError with the path and
/// cause.
std::string readTextFile(const std::filesystem::path& path);

/// Replaces the file in one step, so that a failure leaves the old one whole. Throws InputError likewise.
void writeFile(const std::filesystem::path& path, std::string_view bytes);

} // namespace switchyard
