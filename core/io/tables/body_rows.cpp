#include "core/io/csv/csv_numbers.hpp"
#include "core/io/tables/header_row.hpp"
#include "core/io/tables/plan_table.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace switchyard {
namespace {

bool isCommentOrRule(const CsvRow& row) {
    const auto isRule = [](const std::string& cell) {
        return cell.find_first_not_of("-=:`") == std::string::npos;
    };
    return (row.cells.front().starts_with('#') && row.cells.size() == 1) ||
           std::ranges::all_of(row.cells, isRule);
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
bool isTotalsRow(const CsvRow& row, const TableLayout& layout) {
    const int other =
        layout.column(layout.role == TableRole::Orders ? TableField::Product : TableField::Processor);
    const int own = layout.has(TableField::Job) ? layout.column(TableField::Job) : layout.key;
    const std::string_view first = row.cell(own), second = row.cell(other == own ? -1 : other);
    if (first.empty() && second.empty())
        return std::ranges::any_of(row.cells, namesTotal);
    return (second.empty() && namesTotal(first)) || (first.empty() && namesTotal(second));
}

/// "J1,M1,2,5" must not be read as 2. Returns whether the row has a harmless cell beyond the headings.
bool checkSurplus(const CsvRow& row, const PlanTable& table) {
    const TableLayout& layout = table.layout;
    const int headings = static_cast<int>(layout.header.cells.size());
    const std::string_view surplus = row.cell(headings);
    if (layout.header.number == 0 || surplus.empty())
        return false;
    const bool endsInTime = layout.column(TableField::Duration) + 1 == headings ||
                            (!layout.stages.empty() && layout.stages.back().cell + 1 == headings);
    const std::optional<char> delimiter = table.source->delimiter;
    if (!delimiter || (delimiter != ',' && !(endsInTime && Decimal::tryParse(surplus))))
        return true;
    throw ImportError(
        {.finding = fmt::format("{}row {} has more cells than there are headings, from {} on; a cell "
                                "that holds the delimiter needs quotes, and each column a heading",
                                table.prefix(), row.number, excerpt(surplus)),
         .place = TablePlace{row.number, headings, table.sheet}});
}

/// Lines of one cell that an empty row parts from the table, such as "Printed on…".
void dropFooter(std::vector<const CsvRow*>& rows, const PlanTable& table, TableNotes& notes) {
    std::size_t end = rows.size();
    while (end > 0 && filledCellsOf(*rows[end - 1]) == 1)
        --end;
    if (end == 0 || end == rows.size() || rows[end]->number == rows[end - 1]->number + 1)
        return;
    notes.tell(
        table.note(fmt::format("row {} and what follows were left out as a footer", rows[end]->number)));
    rows.resize(end);
}

/// A spreadsheet's AutoSum leaves nothing but the sum below the table.
bool endsInBareTotal(const std::vector<const CsvRow*>& rows, const TableLayout& layout) {
    using enum TableField;
    const auto isEmpty = [&](int column) { return rows.back()->cell(column).empty(); };
    if (layout.role != TableRole::Operations || rows.size() < 3 || layout.key < 0 || !isEmpty(layout.key) ||
        !isEmpty(layout.column(Processor)) || !isEmpty(layout.column(Operation)) ||
        !isEmpty(layout.column(Step)))
        return false;
    const int column = layout.column(layout.has(Duration) ? Duration : UnitTime);
    if (isEmpty(column) || rows.back()->cell(column).starts_with('='))
        return true;
    for (const char mark : {'.', ','}) {
        const auto valueOf = [&, reader = CellNumberReader(mark, ',')](const CsvRow* row) {
            const CellNumber number = reader.read(row->cell(column).empty() ? "0" : row->cell(column));
            return number.value.toDouble() * std::max(1, number.unitSeconds);
        };
        try {
            double sum = 0;
            for (const CsvRow* row : std::span(rows).first(rows.size() - 1))
                sum += valueOf(row);
            // The cells may show fewer places than the sum was made from.
            if (std::abs(sum - valueOf(rows.back())) <= 1e-3 * sum)
                return true;
        } catch (const InputError&) {
            // It is the other mark, or a fault that reading the cell reports.
        }
    }
    return false;
}

std::string listedRows(const std::vector<int>& numbers) {
    constexpr std::size_t mostListed = 10;
    return fmt::format("{}{}",
                       fmt::join(std::span(numbers).first(std::min(mostListed, numbers.size())), ", "),
                       numbers.size() > mostListed ? "…" : "");
}

} // namespace

std::vector<const CsvRow*> findBodyRows(const PlanTable& table, bool skipsHiddenRows, TableNotes& notes) {
    const TableLayout& layout = table.layout;
    if (std::optional<ImportNote> fault = table.source->breakOff) {
        fault->finding.insert(0, table.prefix());
        if (fault->place)
            fault->place->sheet = table.sheet;
        throw ImportError(std::move(*fault));
    }
    std::vector<const CsvRow*> rows;
    std::vector<int> totals, hidden, above;
    bool hasSurplus = false;
    for (const CsvRow& row : table.source->rows) {
        if (row.number < layout.header.number && filledCellsOf(row) >= 3)
            above.push_back(row.number);
        if (row.number <= std::max(layout.header.number, layout.unitsRow) ||
            row.cells == layout.header.cells || isCommentOrRule(row))
            continue;
        if (isTotalsRow(row, layout)) {
            totals.push_back(row.number);
            continue;
        }
        if (table.source->hiddenRows.contains(row.number)) {
            hidden.push_back(row.number);
            if (skipsHiddenRows)
                continue;
        }
        if (checkSurplus(row, table) && !std::exchange(hasSurplus, true))
            notes.tell({fmt::format("{}row {}: cells beyond the last heading were not read", table.prefix(),
                                    row.number)});
        if (layout.header.number == 0 ||
            std::any_of(row.cells.begin(),
                        row.cells.begin() + std::min(row.cells.size(), layout.header.cells.size()),
                        [](const std::string& cell) { return !cell.empty(); }))
            rows.push_back(&row);
    }
    dropFooter(rows, table, notes);
    if (endsInBareTotal(rows, layout)) {
        totals.push_back(rows.back()->number);
        rows.pop_back();
    }
    if (totals.size() == 1)
        notes.tell(table.note(fmt::format("row {} was left out as a row of totals", totals.front())));
    else if (!totals.empty())
        notes.tell(table.note(
            fmt::format("{} rows of totals were left out: {}", totals.size(), listedRows(totals))));
    if (above.size() > 2)
        notes.warn(
            table.note(fmt::format("the headings are in row {}, so these rows were not read: {}. Each table "
                                   "needs a sheet or a file of its own",
                                   layout.header.number, listedRows(above))));
    if (!hidden.empty() && skipsHiddenRows)
        notes.tell(table.note("hidden rows were left out: " + listedRows(hidden)));
    else if (!hidden.empty())
        notes.warn(table.note("hidden rows were read like the others: " + listedRows(hidden),
                              ImportRemedy{ImportOption::HiddenRows, "--skip-hidden leaves them out"}));
    return rows;
}

} // namespace switchyard
