#include "core/io/tables/header_row.hpp"

#include "core/io/csv/csv_numbers.hpp"
#include "core/io/tables/heading_meaning.hpp"
#include "core/io/text.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

constexpr std::size_t rowsSearched = 60;
constexpr std::size_t bytesSearched = 1 << 18;

/// Neither a number, nor a time, nor one of the ways to write the max-plus zero.
bool isWordCell(const std::string& cell) {
    const std::string lower = lowerCase(cell);
    const auto isLetter = [](char letter) { return !isAscii(letter) || (letter >= 'a' && letter <= 'z'); };
    for (const std::string_view zero : {"eps", "epsilon", "ε", "inf", "infinity", "∞"})
        if (lower.ends_with(zero) && lower.size() <= zero.size() + 3)
            return false;
    return !isNumberCell(cell) && std::ranges::any_of(lower, isLetter);
}

/// All words, or a label and then the numbers of the columns.
bool hasShapeOfHeadings(const CsvRow& row) {
    const auto words = std::ranges::count_if(row.cells, isWordCell);
    if (words == filledCellsOf(row))
        return words >= 2;
    const auto first = std::ranges::find_if(row.cells, isNumberCell);
    if (first == row.cells.begin() || row.cells.end() - first < 2 || words > 1)
        return false;
    int number = *first == "0" ? 0 : 1;
    return std::all_of(first, row.cells.end(),
                       [&](const std::string& it) { return it == std::to_string(number++); });
}

/// How many fields the row would name as headings.
int fieldCountOf(const CsvRow& row) {
    constexpr std::size_t mostExamined = 200;
    std::set<TableField> fields;
    for (const std::string& cell : std::span(row.cells).first(std::min(mostExamined, row.cells.size()))) {
        if (cell.empty() || isNumberCell(cell))
            continue;
        const HeadingMeaning meaning = meaningOfHeading(cell);
        if (meaning.field != TableField::None && !meaning.words.isNumbered && !meaning.isSymbol &&
            !meaning.isWeak())
            fields.insert(meaning.field);
    }
    const int numbers = static_cast<int>(std::ranges::count_if(row.cells, isNumberCell));
    const bool isSound = hasShapeOfHeadings(row) ||
                         (std::ssize(fields) >= 2 && std::ssize(fields) > 2 * numbers) ||
                         (numbers == 0 && filledCellsOf(row) >= 2);
    return isSound ? static_cast<int>(fields.size()) : 0;
}

/// R numbers the rows in a first column, for which it writes no heading.
bool hasRowNames(const CsvRow& header, std::span<const CsvRow> rows) {
    const auto isNumbered = [&](const CsvRow& row) {
        return row.cells.size() == header.cells.size() + 1 &&
               row.cells.front() == std::to_string(row.number - 1);
    };
    return header.number == 1 && rows.size() > 2 && std::all_of(rows.begin() + 1, rows.end(), isNumbered);
}

/// The labels of the first row's columns are those of the rows below it, as in a matrix of changeovers.
bool headsSquare(std::span<const CsvRow> rows) {
    const std::vector<std::string>& labels = rows.front().cells;
    const auto isLabel = [](const std::string& label, const CsvRow& row) {
        return label == row.cells.front();
    };
    return labels.size() > 2 && labels.size() <= rows.size() && !isNumberCell(labels.front()) &&
           std::equal(labels.begin() + 1, labels.end(), rows.begin() + 1, isLabel);
}

CsvRow guessHeaderRow(std::span<const CsvRow> rows) {
    std::vector<int> counts;
    std::size_t widest = 0;
    for (const CsvRow& row : rows) {
        // Below headings that are beyond doubt, data has begun.
        if (const std::size_t seen = counts.size(); seen >= 3 && counts[seen - 3] >= 3 &&
                                                    counts[seen - 2] < 2 && counts[seen - 1] < 2 &&
                                                    rows[seen - 2].cells.size() >= 3)
            break;
        counts.push_back(fieldCountOf(row));
        widest = std::max(widest, row.cells.size());
    }
    // A title such as "Order: all, Machine: all, Time: 8:15" looks like headings too, but has them below it.
    std::size_t best = 0;
    std::tuple<int, bool, bool> bestScore{0, false, false};
    for (std::size_t i = 0; i < counts.size(); ++i) {
        const bool spansTable = 2 * rows[i].cells.size() > widest;
        const bool isAboveData = i + 1 == counts.size() || counts[i + 1] < std::min(2, counts[i]);
        if (const std::tuple score(counts[i], isAboveData, spansTable); counts[i] > 0 && score > bestScore) {
            bestScore = score;
            best = i;
        }
    }
    for (std::size_t i = 0; i < rows.size() && std::get<0>(bestScore) == 0; ++i)
        if (headsSquare(rows.subspan(i)))
            return rows[i];
    const auto firstFull = std::ranges::find_if(rows, [&](const CsvRow& row) {
        return 2 * row.cells.size() > widest && filledCellsOf(row) >= std::min<int>(3, widest - 1) &&
               filledCellsOf(row) >= 2;
    });
    // One known word is too little to pass over a full row of other words.
    if (firstFull != rows.end() && hasShapeOfHeadings(*firstFull) &&
        (std::get<0>(bestScore) == 0 ||
         (std::get<0>(bestScore) == 1 && counts[firstFull - rows.begin()] == 0 &&
          filledCellsOf(*firstFull) >= filledCellsOf(rows[best]))))
        return *firstFull;
    return std::get<0>(bestScore) > 0 ? rows[best] : CsvRow();
}

std::ptrdiff_t rowsOfAtLeast(std::span<const CsvRow> rows, int cells) {
    return std::ranges::count_if(rows, [cells](const CsvRow& row) { return filledCellsOf(row) >= cells; });
}

char guessDelimiter(std::string_view text) {
    char best = ',';
    std::tuple<int, std::ptrdiff_t, std::ptrdiff_t> bestScore{0, 0, 0};
    for (const char delimiter : {'\t', ';', ',', '|'}) {
        const std::vector<CsvRow> rows = firstCsvRows(text.substr(0, bytesSearched), delimiter, rowsSearched);
        if (rowsOfAtLeast(rows, 2) == 0)
            continue;
        const std::tuple score(
            rowsOfAtLeast(rows, 2) > 1 || rows.size() == 1 ? fieldCountOf(guessHeaderRow(rows)) : 0,
            rowsOfAtLeast(rows, 3), rowsOfAtLeast(rows, 2));
        if (score > bestScore) {
            bestScore = score;
            best = delimiter;
        }
    }
    return best;
}

} // namespace

int filledCellsOf(const CsvRow& row) {
    return static_cast<int>(std::ssize(row.cells) - std::ranges::count(row.cells, ""));
}

bool isNumberCell(std::string_view cell) {
    if (cell.starts_with('=') || (cell.starts_with('#') && (cell.ends_with('!') || cell.ends_with('?'))))
        return true;
    const std::size_t digit = cell.find_first_not_of("+-.,");
    if (digit > 1 || cell[digit] < '0' || cell[digit] > '9')
        return false;
    const std::string_view unit = trimmed(cell.substr(cell.find_last_of("0123456789") + 1));
    const std::string_view rest = cell.substr(0, cell.find_last_of("0123456789"));
    return (unit.empty() || unit == "m" || secondsIn(unit) != 0) &&
           rest.find_first_not_of("0123456789.,:+-eEh' \u00A0\u202F") == std::string_view::npos;
}

CsvRow findHeaderRow(const std::vector<CsvRow>& rows, std::optional<int> chosen) {
    const std::span first = std::span(rows).first(std::min(rowsSearched, rows.size()));
    CsvRow header;
    if (!chosen) {
        header = guessHeaderRow(first);
    } else if (*chosen != 0) {
        const auto row = std::ranges::find(rows, *chosen, &CsvRow::number);
        if (row == rows.end())
            throw InputError(fmt::format("row {} is empty, so it cannot hold the headings", *chosen));
        header = *row;
    }
    if (hasRowNames(header, first))
        header.cells.emplace(header.cells.begin());
    return header;
}

SourceTable splitCsvTable(std::string_view text, const CsvOptions& options, bool onlyFirstRows) {
    if (!onlyFirstRows && std::ranges::count(text, '\n') > maxTasks)
        throw InputError(fmt::format("the table has more than the limit of {} lines", maxTasks));
    const std::optional<char> known = options.delimiter ? options.delimiter : declaredDelimiter(text);
    SourceTable table{.delimiter = known ? *known : guessDelimiter(text)};
    CsvReader reader(onlyFirstRows ? text.substr(0, bytesSearched) : text, *table.delimiter);
    try {
        for (std::optional<CsvRow> row;
             (!onlyFirstRows || table.rows.size() < rowsSearched + options.headerRow.value_or(0)) &&
             (row = reader.next());) {
            for (std::string& cell : row->cells)
                cell = composedText(std::move(cell));
            table.rows.push_back(std::move(*row));
        }
    } catch (const InputError& error) {
        table.breakOff = noteOf(error);
    }
    return table;
}

bool looksLikeTable(std::string_view text) {
    if (declaredDelimiter(text))
        return true;
    const std::vector<CsvRow> rows = splitCsvTable(text, {}, true).rows;
    const CsvRow header = findHeaderRow(rows, {});
    const auto first = std::ranges::upper_bound(rows, header.number, {}, &CsvRow::number);
    const std::span<const CsvRow> body(first, rows.end());
    const int fields = header.number > 0 ? fieldCountOf(header) : 0;
    // The prose above a benchmark's numbers has commas and such words too, but the numbers have no commas.
    if (fields > 0 && (2 * rowsOfAtLeast(body, 2) > std::ssize(body) ||
                       (fields >= 3 && (body.size() < 2 || rowsOfAtLeast(body, 2) > 0))))
        return true;
    // Headings may leave the corner empty. With the same labels on the rows, they are a matrix's.
    const auto firstWide = std::ranges::find_if(
        rows, [](const CsvRow& row) { return row.cells.size() >= 3 && filledCellsOf(row) >= 2; });
    return firstWide != rows.end() && 2 * rowsOfAtLeast(rows, 3) > std::ssize(rows) &&
           rows.end() - firstWide > 1 && std::ranges::count_if(firstWide->cells, isWordCell) >= 2 &&
           !headsSquare({firstWide, rows.end()});
}

} // namespace switchyard
