#include "core/io/csv/csv_export.hpp"

#include "core/io/csv/csv_sheet.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/io/table_text.hpp"
#include "core/io/text.hpp"

#include <algorithm>

namespace switchyard {
namespace {

/// Spreadsheets take ISO dates for text unless a blank stands before the time.
std::string spreadsheetDate(DateTime date) {
    std::string text = date.toIso();
    std::ranges::replace(text, 'T', ' ');
    return text;
}

} // namespace

std::string csvCell(std::string_view text) {
    std::string cell = looksLikeFormula(text) ? "'" : "";
    for (const char letter : text)
        cell.append(letter == '"' ? 2 : 1, letter);
    const bool needsQuotes = text.find_first_of("\",;|\t\r\n") != std::string_view::npos ||
                             trimmed(text) != text || text.starts_with('#');
    return needsQuotes ? '"' + cell + '"' : cell;
}

std::string writeCsv(const Table& table) {
    const TableText cells(table);
    std::string text;
    const auto addRow = [&](const std::vector<TableCell>& row) {
        for (const TableCell& cell : row) {
            if (&cell != row.data())
                text += ',';
            if (const auto* words = std::get_if<std::string>(&cell))
                text += csvCell(*words);
            else if (const std::optional<DateTime> date = cells.date(cell, &cell - row.data()))
                text += spreadsheetDate(*date);
            else if (const auto* number = std::get_if<Decimal>(&cell))
                text += number->toString();
        }
        text += '\n';
    };
    addRow({table.headings.begin(), table.headings.end()});
    for (const std::vector<TableCell>& row : table.rows)
        addRow(row);
    return text;
}

std::string writeScheduleCsv(const Scenario& scenario, const Schedule& schedule) {
    return writeCsv(tablesOf(scenario, schedule).operations);
}

} // namespace switchyard
