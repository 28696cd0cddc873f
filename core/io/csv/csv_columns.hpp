#pragma once

#include "core/io/csv/csv_layout.hpp"

namespace switchyard {

/// Throws InputError if a required field has no column, or a field has two.
void requireCsvColumns(const CsvLayout& layout);
/// Tells which columns are not read, and which were chosen over others. `unitColumn` may be -1.
void remarkOnCsvColumns(const CsvLayout& layout, int unitColumn, std::vector<std::string>& remarks);
std::vector<ImportNote> notesOnCsvColumns(const CsvLayout& layout, int unitColumn);

} // namespace switchyard
