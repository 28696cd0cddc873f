#include "core/io/csv/csv_body.hpp"

#include "core/io/text.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

namespace switchyard {
namespace {

bool isCommentOrRule(const CsvRow& row) {
    const auto isRule = [](const std::string& cell) {
        return cell.empty() || (cell.size() > 1 && cell.find_first_not_of("-=:") == std::string::npos);
    };
    return (row.cells.front().starts_with('#') && row.cells.size() == 1) ||
           std::all_of(row.cells.begin(), row.cells.end(), isRule);
}

bool namesTotal(std::string_view cell) {
    static const std::vector<std::string_view> totals =
        splitWords("total totals subtotal sum summe zwischensumme gesamt gesamtsumme ergebnis gesamtergebnis "
                   "totaal subtotaal eindtotaal sous-total totale");
    const std::string label = lowerCase(cell.substr(0, cell.find_last_not_of(':') + 1));
    const std::vector<std::string_view> words = splitWords(label);
    return std::find_first_of(words.begin(), words.end(), totals.begin(), totals.end()) != words.end();
}

/// A label such as "Total" or "J1 subtotal" stands where the job, the processor or both are missing.
bool isTotalsRow(const CsvRow& row, const CsvLayout& layout) {
    const std::string_view job = row.cell(layout.column(CsvField::Job));
    const std::string_view processor = row.cell(layout.column(CsvField::Processor));
    if (job.empty() && processor.empty())
        return std::any_of(row.cells.begin(), row.cells.end(), namesTotal);
    return (processor.empty() && namesTotal(job)) || (job.empty() && namesTotal(processor));
}

/// "J1,M1,2,5" must not be read as 2. Returns whether the row has a harmless cell beyond the headings.
bool checkSurplus(const CsvRow& row, const CsvLayout& layout) {
    const std::string_view surplus = row.cell(static_cast<int>(layout.header.cells.size()));
    if (layout.header.number == 0 || surplus.empty())
        return false;
    const bool durationHasSlipped =
        layout.column(CsvField::Duration) + 1 == std::ssize(layout.header.cells) &&
        Decimal::tryParse(surplus).has_value();
    if (layout.delimiter != ',' && !durationHasSlipped)
        return true;
    throw ImportError({.finding = fmt::format(
                           "row {} has more cells than there are headings, from {} on; a cell that holds "
                           "the delimiter needs quotes, and each column a heading",
                           row.number, excerpt(surplus)),
                       .place = TablePlace{row.number, static_cast<int>(layout.header.cells.size())}});
}

/// Lines of one cell that an empty row parts from the table, such as "Printed on…".
void dropFooter(std::vector<CsvRow>& rows, std::vector<std::string>& remarks) {
    std::size_t end = rows.size();
    while (end > 0 && rows[end - 1].cells.size() == 1)
        --end;
    if (end == 0 || end == rows.size() || rows[end].number == rows[end - 1].number + 1)
        return;
    remarks.push_back(fmt::format("row {} and what follows were left out as a footer", rows[end].number));
    rows.resize(end);
}

/// A job's name may stand on a row of its own, above its operations.
void mergeJobTitles(std::vector<CsvRow>& rows, int jobColumn) {
    for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
        std::vector<std::string>& cells = rows[i].cells;
        std::vector<std::string>& below = rows[i + 1].cells;
        if (std::ssize(cells) == jobColumn + 1 && std::count(cells.begin(), cells.end(), "") == jobColumn &&
            jobColumn < std::ssize(below) && below[jobColumn].empty())
            below[jobColumn] = std::exchange(cells, {}).back();
    }
    std::erase_if(rows, [](const CsvRow& row) { return row.cells.empty(); });
}

} // namespace

bool standsForNothing(std::string_view cell) {
    static const std::vector<std::string_view> words = splitWords(R"(null \n na n/a #n/a nan none - -- – —)");
    return cell.size() <= 4 && std::find(words.begin(), words.end(), lowerCase(cell)) != words.end();
}

std::vector<CsvRow> readCsvBody(std::string_view text, const CsvLayout& layout,
                                std::vector<std::string>& remarks) {
    constexpr std::size_t mostListed = 10;
    if (std::count(text.begin(), text.end(), '\n') > maxTasks)
        throw InputError(fmt::format("the table has more than the limit of {} lines", maxTasks));
    std::vector<CsvRow> rows;
    std::vector<int> totals;
    bool hasSurplus = false;
    CsvReader reader(text, layout.delimiter);
    while (std::optional<CsvRow> row = reader.next()) {
        if (row->number <= layout.header.number || row->cells == layout.header.cells || isCommentOrRule(*row))
            continue;
        if (isTotalsRow(*row, layout)) {
            totals.push_back(row->number);
            continue;
        }
        if (checkSurplus(*row, layout) && !std::exchange(hasSurplus, true))
            remarks.push_back(
                fmt::format("row {}: cells beyond the last heading were not read", row->number));
        rows.push_back(std::move(*row));
    }
    if (totals.size() == 1)
        remarks.push_back(fmt::format("row {} was left out as a row of totals", totals.front()));
    else if (!totals.empty())
        remarks.push_back(
            fmt::format("{} rows of totals were left out: {}{}", totals.size(),
                        fmt::join(std::span(totals).first(std::min(mostListed, totals.size())), ", "),
                        totals.size() > mostListed ? "…" : ""));
    dropFooter(rows, remarks);
    mergeJobTitles(rows, layout.column(CsvField::Job));
    return rows;
}

} // namespace switchyard
