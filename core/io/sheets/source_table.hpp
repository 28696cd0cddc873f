#pragma once

#include "core/io/csv/csv_sheet.hpp"
#include "core/io/import.hpp"

#include <set>

namespace switchyard {

/// A CSV file or a workbook's sheet, before its cells have a meaning. A sheet's dates are ISO text, and its
/// times h:mm or h:mm:ss.
struct SourceTable {
    using Position = std::pair<int, int>; ///< A row's number and a column.

    std::string name; ///< Of the sheet, or of the file without its extension.
    std::vector<CsvRow> rows;
    std::optional<char> delimiter; ///< A sheet has none.
    bool isHidden = false;
    bool countsDaysFrom1904 = false;
    std::set<int> hiddenRows;
    std::set<Position> numbersAsText;       ///< Those of a sheet whose decimal mark is in doubt.
    std::map<Position, std::string> faults; ///< Why a cell has no value. It matters only if it is read.
    std::optional<ImportNote> breakOff;     ///< Why the rows end early.
};

/// In Unicode's composed form, so that "é" is one name however it was typed.
std::string composedText(std::string text);
/// In lower case and without accents, to look words up by.
std::string foldedText(std::string_view text);

} // namespace switchyard
