#pragma once

#include "core/io/import.hpp"

namespace switchyard {

/// Reads a table with a row for each operation, or for each of its modes.
Imported importCsv(std::string_view text, const ImportOptions& options);

} // namespace switchyard
