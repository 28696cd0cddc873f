#pragma once

#include "core/io/import.hpp"

namespace switchyard {

/// Reads a table of any shape, with those in the options' further files.
Imported importCsv(std::string_view text, const ImportOptions& options);

} // namespace switchyard
