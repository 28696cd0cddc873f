#pragma once

#include "core/io/import.hpp"
#include "core/io/json_reader.hpp"

namespace switchyard {

/// The choices about the encoding and about tables, under the names of the command's options. Paths are
/// written from `folder`, unless it is empty.
std::string importOptionsJson(const ImportOptions& options, const std::filesystem::path& folder = {});
/// Throws InputError.
ImportOptions readImportOptionsJson(const JsonReader& json, const std::filesystem::path& folder = {});

} // namespace switchyard
