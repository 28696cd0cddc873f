#include "core/io/csv/csv_sheet.hpp"

#include "core/io/import.hpp"
#include "core/io/limits.hpp"
#include "core/io/text.hpp"
#include "core/model/decimal.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

namespace switchyard {

CsvReader::CsvReader(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {
    if (declaredDelimiter(text))
        takeLine(rest_);
}

std::optional<CsvRow> CsvReader::next() {
    while (!rest_.empty()) {
        CsvRow row{++rowNumber_};
        for (bool more = true; more; rest_.remove_prefix(rest_.empty() ? 0 : 1)) {
            if (row.cells.size() >= maxCsvColumns)
                throw ImportError({.finding = fmt::format("row {} has more than the limit of {} columns",
                                                          rowNumber_, maxCsvColumns),
                                   .place = TablePlace{rowNumber_}});
            row.cells.push_back(takeCell());
            more = rest_.starts_with(delimiter_);
        }
        while (!row.cells.empty() && row.cells.back().empty())
            row.cells.pop_back();
        if (!row.cells.empty())
            return row;
    }
    return std::nullopt;
}

std::string CsvReader::takeCell() {
    std::string cell;
    while (rest_.starts_with(' '))
        rest_.remove_prefix(1);
    for (bool first = true; rest_.starts_with('"'); first = false) {
        const std::size_t close = rest_.find('"', 1);
        if (close == std::string_view::npos)
            throw ImportError(
                {.finding = fmt::format("row {}: a quote is opened and never closed", rowNumber_),
                 .place = TablePlace{rowNumber_}});
        cell.append(first ? 0 : 1, '"').append(rest_.substr(1, close - 1));
        rest_.remove_prefix(close + 1);
    }
    std::size_t end = 0;
    while (end < rest_.size() && rest_[end] != delimiter_ && rest_[end] != '\n')
        ++end;
    // Two stray quotes would otherwise swallow the rows between them.
    if (cell.find('\n') != std::string::npos && !trimmed(rest_.substr(0, end)).empty())
        throw ImportError(
            {.finding = fmt::format(
                 "row {}: a quote is opened, and closed in the middle of a cell of a later row", rowNumber_),
             .place = TablePlace{rowNumber_}});
    cell.append(rest_.substr(0, end));
    rest_.remove_prefix(end);

    std::string_view text = trimmed(cell);
    if (text.starts_with('\'') && looksLikeFormula(text)) // The mark that keeps it text in a spreadsheet.
        text.remove_prefix(1);
    else if (text.size() > 3 && text.starts_with("=\"") && text.find('"', 2) == text.size() - 1)
        text = text.substr(2, text.size() - 3); // ="0012", which keeps the zeros in a spreadsheet.
    return std::string(text);
}

std::vector<CsvRow> firstCsvRows(std::string_view text, char delimiter, std::size_t count) {
    std::vector<CsvRow> rows;
    CsvReader reader(text, delimiter);
    try {
        for (std::optional<CsvRow> row; rows.size() < count && (row = reader.next());)
            rows.push_back(std::move(*row));
    } catch (const InputError&) {
        // Reading the whole file reports it.
    }
    return rows;
}

std::optional<char> declaredDelimiter(std::string_view text) {
    const std::string start = lowerCase(text.substr(text.starts_with('"') ? 1 : 0, 5));
    if (start.size() == 5 && start.starts_with("sep=") && start.back() != '\n' && start.back() != '"')
        return start.back();
    return std::nullopt;
}

std::string columnLetters(int column) {
    return (column >= 26 ? columnLetters(column / 26 - 1) : "") + static_cast<char>('A' + column % 26);
}

bool looksLikeFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' \t\r\n");
    return first != std::string_view::npos && text.find_first_of("=+-@", first) == first &&
           !Decimal::tryParse(text);
}

} // namespace switchyard
