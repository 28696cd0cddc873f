#pragma once

#include "core/io/sheets/cell_formats.hpp"
#include "core/io/sheets/source_table.hpp"
#include "core/io/sheets/xml_events.hpp"

namespace switchyard {

/// What all sheets of a workbook share.
struct WorkbookContext {
    std::vector<std::string> strings;
    std::vector<CellFormat> formats; ///< By a cell's style.
    bool countsDaysFrom1904 = false;
    bool awaitsCalculation = false; ///< The program that wrote it asks that formulas be calculated anew.
    std::size_t bytesInCells = 0;   ///< A short file can name a long text, or a far column, very often.

    /// Throws InputError beyond the limit.
    void charge(std::size_t bytes);
};

/// The number that an attribute or a cell holds, or -1.
int wholeNumberIn(std::string_view text);

std::vector<std::string> readSharedStrings(const ZipArchive& archive, const std::string& part,
                                           WorkbookContext& workbook);
/// Fills in the cells of the table, which has its name.
void readSheetCells(const ZipArchive& archive, const std::string& part, WorkbookContext& workbook,
                    SourceTable& table);

} // namespace switchyard
