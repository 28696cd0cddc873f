#pragma once

#include "core/io/sheets/source_table.hpp"

namespace switchyard {

/// Whether a file that begins so is a ZIP archive or an older Office file, and so not text.
bool looksLikeWorkbook(std::string_view bytes);

/// The sheets of an .xlsx or .xlsm file that are not empty. Throws InputError, with the way out for another
/// kind of workbook.
std::vector<SourceTable> readWorkbook(std::string_view bytes);

} // namespace switchyard
