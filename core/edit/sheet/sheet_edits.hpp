#pragma once

#include "core/edit/sheet/sheet.hpp"

namespace switchyard {

// The sheet must have been made from the scenario as it is. After an InputError the scenario is in no
// particular state, so edit a copy.

/// Sets a cell to what the user typed. Changing a row's owner moves the row; then it returns where to.
std::optional<SheetRow> setCell(const Sheet& sheet, Scenario& scenario, int row, int column,
                                std::string_view text);

/// Adds a row with the owner of row `near`, or with the first possible owner if that is -1.
SheetRow addRow(const Sheet& sheet, Scenario& scenario, int near = -1);

/// Adds a row below the last, in which the user has typed one cell.
SheetRow addRowWith(const Sheet& sheet, Scenario& scenario, int column, std::string_view text);

/// Appends a copy of each row to its owner's list, and returns the last copy.
std::optional<SheetRow> duplicateRows(const Sheet& sheet, Scenario& scenario, std::span<const int> rows);

/// Writes a block of cells from (`top`, `left`) on, as a spreadsheet does, and adds rows where it runs past
/// the last. A first line of column labels picks the columns instead. A line that names one of the rows that
/// the block covers updates that row, so references to it hold. An error names the line and the column.
void pasteCells(const Sheet& sheet, Scenario& scenario, int top, int left, CellGrid block);

/// Cells for the clipboard. Text that a spreadsheet would run as a formula gets an apostrophe in front,
/// which pasteCells() drops again.
CellGrid copyCells(const Sheet& sheet, const Scenario& scenario, std::span<const int> rows,
                   std::span<const int> columns, bool withLabels);

} // namespace switchyard
