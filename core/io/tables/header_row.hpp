#pragma once

#include "core/io/sheets/source_table.hpp"

namespace switchyard {

/// The row of headings among a table's first rows, below any title. Its number is 0 if there is none.
/// Throws InputError if the row that the user has `chosen` is empty.
CsvRow findHeaderRow(const std::vector<CsvRow>& rows, std::optional<int> chosen);

/// The rows of a CSV text, or only the first. The options or else the content tell the delimiter.
SourceTable splitCsvTable(std::string_view text, const CsvOptions& options, bool onlyFirstRows = false);

/// Whether the text is a table with words in it.
bool looksLikeTable(std::string_view text);

int filledCellsOf(const CsvRow& row);
/// A number, a time, or a formula or an error in place of one.
bool isNumberCell(std::string_view cell);

} // namespace switchyard
