#include "core/io/csv/csv_records.hpp"

#include "core/io/csv/csv_body.hpp"
#include "core/io/csv/csv_columns.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace switchyard {
namespace {

constexpr std::array numberFields{CsvField::Duration, CsvField::Release, CsvField::Due, CsvField::Weight};

/// 20260131, as databases write a day.
bool isDateNumber(std::string_view cell) {
    return cell.size() == 8 && cell.find_first_not_of("0123456789") == std::string_view::npos &&
           cell.starts_with("20") && cell.substr(4, 2) >= "01" && cell.substr(4, 2) <= "12" &&
           cell.substr(6) >= "01" && cell.substr(6) <= "31";
}

std::optional<ImportRemedy> wayToLeaveOut(CsvField field) {
    if (isRequired(field))
        return std::nullopt;
    const std::string name = csvFieldName(field);
    return ImportRemedy{ImportOption::NoColumn, fmt::format("--column {}= leaves the column out", name),
                        name};
}

} // namespace

struct CsvRecords::Numbers {
    std::map<CsvField, std::vector<std::optional<CellNumber>>> cells;
    std::map<CsvField, bool> hasUnits;
    int smallestUnit = 0;
    bool hasClock = false;
};

CsvRecords::CsvRecords(std::string_view text, const CsvOptions& options, std::vector<std::string>& remarks)
    : CsvRecords(text, options) {
    for (const ImportNote& note : notes_)
        remarks.push_back(note.message());
}

CsvRecords::CsvRecords(std::string_view text, const CsvOptions& options)
    : layout_(detectCsvLayout(text, options)) {
    for (const CsvField field : {CsvField::Duration, CsvField::Release, CsvField::Due})
        columnUnits_[field] = headingUnit(layout_.header.cell(layout_.column(field)));
    requireCsvColumns(layout_);
    std::vector<std::string> skipped;
    rows_ = readCsvBody(text, layout_, skipped);
    for (const std::string& remark : skipped)
        notes_.push_back({remark});
    if (!rows_.empty() && takeUnitsRow(rows_.front()))
        rows_.erase(rows_.begin());
    if (rows_.empty())
        throw InputError("the table has no rows of operations");
    unitColumn_ = findUnitColumn();
    std::ranges::move(notesOnCsvColumns(layout_, unitColumn_), std::back_inserter(notes_));
    unifyUnits(readNumbers(options));
    dropUnlabelledTotal();
    for (const CsvField field : {CsvField::Release, CsvField::Due})
        checkForDates(field);
}

std::optional<Decimal> CsvRecords::number(int record, CsvField field) const {
    return values_.at(field)[record];
}

void CsvRecords::fail(int record, CsvField field, const std::string& cause) const {
    fail(record, field, cause, std::nullopt);
}

void CsvRecords::fail(int record, CsvField field, const std::string& cause,
                      std::optional<ImportRemedy> remedy) const {
    const TablePlace place{rowNumber(record), layout_.column(field)};
    throw ImportError({fmt::format("row {0}, {1} (cell {2}{0}): {3}", place.row, csvFieldName(field),
                                   columnLetters(place.column), cause),
                       std::move(remedy), place});
}

bool CsvRecords::takeUnitsRow(const CsvRow& row) {
    const auto unitOf = [&](CsvField field) {
        const std::string_view cell = row.cell(layout_.column(field));
        return bracketedPart(cell).empty() ? cell : bracketedPart(cell);
    };
    const auto isBlank = [&](CsvField field) { return unitOf(field).empty() || unitOf(field) == "-"; };
    if (!isBlank(CsvField::Job) || !isBlank(CsvField::Processor) ||
        unitOf(CsvField::Duration).find_first_of("0123456789") != std::string_view::npos)
        return false;
    for (auto& [field, unit] : columnUnits_)
        if (unit.seconds == 0 && secondsIn(unitOf(field)) != 0)
            unit = {secondsIn(unitOf(field))};
    return true;
}

/// "Unit" may as well be that of a quantity, so its cells decide.
int CsvRecords::findUnitColumn() const {
    const int column =
        layout_.findUnread("timeunit durationunit zeiteinheit unit uom einheit eenheid unité unidad");
    const auto isTimeUnit = [column](const CsvRow& row) { return secondsIn(row.cell(column)) != 0; };
    return columnUnits_.at(CsvField::Duration).seconds == 0 &&
                   std::any_of(rows_.begin(), rows_.end(), isTimeUnit)
               ? column
               : -1;
}

CellNumber CsvRecords::readCell(const CellNumberReader& reader, int record, CsvField field) const {
    const std::string_view cell = text(record, field);
    CellNumber number;
    try {
        number = reader.read(cell);
    } catch (const InputError& error) {
        const ImportNote fault = noteOf(error);
        fail(record, field, fault.finding, fault.remedy ? fault.remedy : wayToLeaveOut(field));
    }
    if (field == CsvField::Weight && number.unitSeconds != 0)
        fail(record, field, "a weight is a plain number, not a time");
    if (field == CsvField::Weight)
        return number;
    const ColumnUnit& unit = columnUnits_.at(field);
    if (unit.isMinutesClock && number.isClock && std::count(cell.begin(), cell.end(), ':') == 1)
        number.unitSeconds = 1;
    if (number.unitSeconds == 0 && field == CsvField::Duration)
        number.unitSeconds = secondsIn(rows_[record].cell(unitColumn_));
    if (number.unitSeconds == 0)
        number.unitSeconds = unit.seconds;
    return number;
}

CsvRecords::Numbers CsvRecords::readNumbers(const CsvOptions& options) {
    CellNumberReader reader(options.decimalMark, layout_.delimiter);
    for (int record = 0; record < size(); ++record) {
        for (const CsvField field : numberFields)
            reader.observe(text(record, field));
        for (int column = 0; column < std::ssize(rows_[record].cells); ++column)
            if (!layout_.isRead(column))
                reader.observeOther(rows_[record].cells[column]);
    }
    if (reader.hasSeenBothMarks() && !options.decimalMark)
        notes_.push_back({"some numbers have a decimal point and others a decimal comma; is one a date?"});

    Numbers numbers;
    bool hasRounded = false;
    bool hasGuessed = false;
    for (const CsvField field : numberFields) {
        std::vector<std::optional<CellNumber>>& cells = numbers.cells[field];
        cells.resize(size());
        for (int record = 0; record < size(); ++record) {
            const std::string_view cell = text(record, field);
            if (cell.empty() || (!isRequired(field) && standsForNothing(cell)))
                continue;
            const CellNumber& number = cells[record].emplace(readCell(reader, record, field));
            if (number.wasRounded && !std::exchange(hasRounded, true))
                notes_.push_back(
                    {fmt::format("numbers were rounded to 6 places, first in row {}", rowNumber(record))});
            if (number.isGroupingGuessed && !std::exchange(hasGuessed, true))
                notes_.push_back({fmt::format("row {}: {} was read as {}, by the decimal mark of other cells",
                                              rowNumber(record), excerpt(cell), number.value.toString()),
                                  ImportRemedy{ImportOption::DecimalMark, "--decimal names another"},
                                  TablePlace{rowNumber(record), layout_.column(field)}});
            if (number.unitSeconds == 0)
                continue;
            numbers.hasUnits[field] = true;
            numbers.hasClock = numbers.hasClock || number.isClock;
            if (numbers.smallestUnit == 0 || number.unitSeconds < numbers.smallestUnit)
                numbers.smallestUnit = number.unitSeconds;
        }
    }
    return numbers;
}

void CsvRecords::unifyUnits(const Numbers& numbers) {
    timeUnit_ = unitLabel(numbers.smallestUnit, numbers.hasClock);
    for (const auto& [field, cells] : numbers.cells) {
        std::vector<std::optional<Decimal>>& values = values_[field];
        values.resize(size());
        const std::string unknown = columnUnits_.contains(field) ? columnUnits_.at(field).unknown : "";
        bool hasAssumed = false;
        for (int record = 0; record < size(); ++record) {
            const std::optional<CellNumber>& cell = cells[record];
            if (!cell)
                continue;
            const bool lacksUnit = cell->unitSeconds == 0 && cell->value != 0 && numbers.smallestUnit != 0 &&
                                   field != CsvField::Weight;
            if (lacksUnit && numbers.hasUnits.contains(field))
                fail(
                    record, field,
                    fmt::format("{} has no unit, but other times in the column do; write it as h:mm, or name "
                                "the unit in the heading: '{} (min)'",
                                excerpt(text(record, field)), csvFieldName(field)));
            if (lacksUnit && !std::exchange(hasAssumed, true))
                notes_.push_back({fmt::format(
                    "the {0} column {1} and was read in {2}; a heading such as '{0} (h)' names another",
                    csvFieldName(field),
                    unknown.empty() ? "names no unit" : "names the unknown unit " + excerpt(unknown),
                    unitLabel(numbers.smallestUnit))});
            const int factor = cell->unitSeconds == 0 ? 1 : cell->unitSeconds / numbers.smallestUnit;
            if (std::max(cell->value, -cell->value) > Decimal::limit / factor)
                fail(record, field, fmt::format("the time is beyond the limit of {}", Decimal::limit));
            values[record] = cell->value * factor;
        }
    }
    const std::string& own = columnUnits_.at(CsvField::Duration).unknown;
    for (const auto& [field, unit] : columnUnits_)
        if (!own.empty() && !unit.unknown.empty() && unit.unknown != own)
            notes_.push_back({fmt::format("{} and {} are no known units, so their numbers were not converted",
                                          excerpt(own), excerpt(unit.unknown))});
}

/// A spreadsheet's AutoSum leaves nothing but the sum below the table.
void CsvRecords::dropUnlabelledTotal() {
    const int last = size() - 1;
    if (last < 2 || !text(last, CsvField::Job).empty() || !text(last, CsvField::Processor).empty() ||
        !text(last, CsvField::Operation).empty())
        return;
    double sum = 0;
    for (int record = 0; record < last; ++record)
        sum += number(record, CsvField::Duration).value_or(0).toDouble();
    // The cells may show fewer places than the sum was made from.
    if (std::abs(sum - number(last, CsvField::Duration).value_or(-1).toDouble()) > 1e-3 * sum)
        return;
    notes_.push_back({fmt::format("row {} was left out as a row of totals", rowNumber(last))});
    rows_.pop_back();
}

void CsvRecords::checkForDates(CsvField field) {
    std::vector<int> given;
    for (int record = 0; record < size(); ++record)
        if (number(record, field))
            given.push_back(record);
    const auto holdsForAll = [&](const auto& test) {
        return !given.empty() &&
               std::all_of(given.begin(), given.end(), [&](int record) { return test(text(record, field)); });
    };
    if (holdsForAll(isDateNumber))
        fail(given.front(), field,
             excerpt(text(given.front(), field)) +
                 " looks like a date; give the time since the schedule's start",
             wayToLeaveOut(field));
    // Spreadsheets count days from 1900; these are the years 2009 to 2064.
    const auto isDayNumber = [](std::string_view cell) {
        const Decimal day = Decimal::tryParse(cell).value_or(0);
        return day > 40'000 && day < 60'000;
    };
    if (holdsForAll(isDayNumber) &&
        lowerCase(layout_.header.cell(layout_.column(field))).find("dat") != std::string::npos)
        notes_.push_back({fmt::format("the {} column was read as times since the schedule's start, but its "
                                      "numbers look like a spreadsheet's dates",
                                      csvFieldName(field))});
}

} // namespace switchyard
