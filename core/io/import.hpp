#pragma once

#include "core/model/scenario.hpp"

#include <filesystem>

namespace switchyard {

struct ImportOptions {
    std::string format; ///< A `--from` name, or empty to tell by the content.
};

struct Imported {
    Scenario scenario;
    std::string format;               ///< The format that was read; "smpl" for a scenario file.
    std::vector<std::string> remarks; ///< Guesses that the user should hear of.
};

/// Reads a scenario in any importable format. Throws InputError with the place and the cause.
Imported importText(std::string_view text, const ImportOptions& options = {});
Imported importFile(const std::filesystem::path& path, const ImportOptions& options = {});

} // namespace switchyard
