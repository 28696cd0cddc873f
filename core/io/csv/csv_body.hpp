#pragma once

#include "core/io/csv/csv_layout.hpp"

namespace switchyard {

/// The rows below the headings, less what reports put among them: rules, comments, repeated headings,
/// labelled totals and a footer. Throws InputError where cells seem to have slipped.
std::vector<CsvRow> readCsvBody(std::string_view text, const CsvLayout& layout,
                                std::vector<std::string>& remarks);

/// Whether a database or a spreadsheet writes this for a value that is missing, such as "NULL" or "-".
bool standsForNothing(std::string_view cell);

} // namespace switchyard
