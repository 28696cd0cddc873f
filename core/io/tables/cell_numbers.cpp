#include "core/io/tables/cell_numbers.hpp"

#include "core/io/tables/header_row.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace switchyard {
namespace {

bool isStoredNumber(const SourceTable& source, int row, int column) {
    return !source.delimiter && !source.numbersAsText.contains({row, column});
}

/// The sheets of a workbook were typed with the same marks.
const PlanTable* ownerOfMarks(const PlanTable& table) {
    return table.source->delimiter ? &table : nullptr;
}

bool isFieldOfNumbers(TableField field) {
    return (field >= TableField::Duration && field <= TableField::Weight && field != TableField::Family) ||
           field == TableField::Stage;
}

std::optional<double> plainDouble(std::string_view text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() && std::isfinite(value)
               ? std::optional(value)
               : std::nullopt;
}

FineNumber fineOf(Decimal value) {
    return static_cast<FineNumber>(value.millionths()) / Decimal::scale;
}

} // namespace

CellNumbers::CellNumbers(std::span<const PlanTable> tables, std::optional<char> decimalMark,
                         TableNotes& notes)
    : notes_(notes) {
    for (const PlanTable& table : tables) {
        CellNumberReader& reader =
            readers_.try_emplace(ownerOfMarks(table), decimalMark, table.source->delimiter.value_or(';'))
                .first->second;
        const std::vector<TableField> fields = table.layout.fieldsByColumn();
        for (const CsvRow* row : table.body)
            for (int column = 0; column < std::min(std::ssize(row->cells), std::ssize(fields)); ++column) {
                const std::string& cell = row->cells[column];
                if (cell.find_first_of(".,") == std::string::npos ||
                    isStoredNumber(*table.source, row->number, column))
                    continue;
                if (isFieldOfNumbers(fields[column]) && isNumberCell(cell))
                    reader.observe(cell);
                else if (fields[column] == TableField::None)
                    reader.observeOther(cell);
            }
        if (reader.hasSeenBothMarks() && !decimalMark && notes.isFirst("both marks"))
            notes.warn(
                table.note("some numbers have a decimal point and others a decimal comma; is one a date?"));
    }
}

CellAmount CellNumbers::read(const SourceCell& cell) {
    if (!cell)
        cell.fail("the cell is empty");
    const bool isPlain = cell.text.find_first_not_of("0123456789") == std::string_view::npos ||
                         isStoredNumber(*cell.table->source, cell.row, cell.column);
    if (const std::optional<Decimal> exact = isPlain ? Decimal::tryParse(cell.text) : std::nullopt)
        return {fineOf(*exact)};
    if (const std::optional<double> value = isPlain ? plainDouble(cell.text) : std::nullopt)
        return {*value};
    CellNumber number;
    try {
        number = readers_.at(ownerOfMarks(*cell.table)).read(cell.text);
    } catch (const InputError& error) {
        const ImportNote fault = noteOf(error);
        cell.fail(fault.finding, fault.remedy);
    }
    if (number.isGroupingGuessed && notes_.isFirst("grouping"))
        notes_.warn(cell.note(fmt::format("{} was read as {}, by the decimal mark of other cells",
                                          excerpt(cell.text), number.value.toString()),
                              ImportRemedy{ImportOption::DecimalMark, "--decimal names another"}));
    CellAmount amount{fineOf(number.value), number.unitSeconds, number.isClock};
    if (number.wasRounded) {
        std::string text(cell.text);
        std::ranges::replace(text, ',', '.');
        amount.value = plainDouble(text).value_or(number.value.toDouble());
    }
    return amount;
}

CellAmount CellNumbers::time(const SourceCell& cell) {
    if (cell.field == TableField::Rate) {
        const FineNumber rate = amount(cell);
        if (rate == 0)
            cell.fail("at a rate of 0 the work never ends");
        return {1 / rate, cell.heading().words.perSeconds};
    }
    CellAmount time = read(cell);
    const ColumnUnit& unit = cell.heading().unit;
    if (unit.isMinutesClock && time.isClock && std::ranges::count(cell.text, ':') == 1)
        time.unitSeconds = 1;
    if (time.unitSeconds == 0)
        time.unitSeconds = unit.seconds != 0 ? unit.seconds : cell.unitOfRow;
    if (time.value < 0 && !isMomentField(cell.field))
        cell.fail(std::string(cell.text) + " is negative");
    return time;
}

FineNumber CellNumbers::amount(const SourceCell& cell) {
    const std::size_t end = cell.text.find_last_of("0123456789") + 1;
    const bool hasOwnUnit = cell.field != TableField::Weight && end > 0 && !cell.text.ends_with('%') &&
                            secondsIn(trimmed(cell.text.substr(end))) == 0 &&
                            trimmed(cell.text.substr(end)).size() > 1;
    const CellAmount number = read(hasOwnUnit ? cell.withText(cell.text.substr(0, end)) : cell);
    if (number.unitSeconds != 0)
        cell.fail(fmt::format("a {} is a plain number, not a time", namesOf(cell.field).name));
    if (number.value < 0)
        cell.fail(std::string(cell.text) + " is negative");
    return number.value;
}

Decimal CellNumbers::rounded(FineNumber value, const SourceCell& cell) {
    if (!(std::abs(value) <= Decimal::limit))
        cell.fail(fmt::format("the number is beyond the limit of {}", Decimal::limit));
    const FineNumber millionths = value * Decimal::scale;
    const std::int64_t whole = std::llround(millionths);
    if (std::abs(millionths - static_cast<FineNumber>(whole)) > 1e-3L && notes_.isFirst("rounded"))
        notes_.tell({fmt::format("numbers were rounded to 6 places, first in {}row {}", cell.table->prefix(),
                                 cell.row)});
    return Decimal::fromMillionths(whole);
}

} // namespace switchyard
