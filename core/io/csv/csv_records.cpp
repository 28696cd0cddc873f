#include "core/io/csv/csv_records.hpp"

#include "core/io/csv/csv_numbers.hpp"
#include "core/io/text.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

constexpr std::array numberFields{CsvField::Duration, CsvField::Release, CsvField::Due, CsvField::Weight};

/// The seconds in the unit of "Duration (min)", "duration_min" or "Minutes", or 0.
int headingUnit(std::string_view heading) {
    if (const std::string_view unit = bracketedPart(heading); !unit.empty())
        return secondsIn(unit);
    return secondsIn(heading.substr(heading.find_last_of(" _-/") + 1));
}

bool isTotalsRow(const CsvRow& row, const CsvLayout& layout) {
    const std::string label = lowerCase(row.cells.front());
    const bool hasProcessor =
        layout.column(CsvField::Processor) > 0 && !row.cell(layout.column(CsvField::Processor)).empty();
    const bool hasJob = layout.column(CsvField::Job) > 0 && !row.cell(layout.column(CsvField::Job)).empty();
    for (const std::string_view word : {"total", "totals", "total:", "grand total", "sum", "summe", "totaal"})
        if (label == word)
            return !hasProcessor && !hasJob;
    return false;
}

std::string unitLabel(int seconds, bool isClock) {
    if (isClock)
        return seconds == 1 ? "hh:mm:ss" : "hh:mm";
    const std::map<int, std::string> labels{{0, ""}, {1, "s"}, {60, "min"}, {3600, "h"}, {86400, "d"}};
    return labels.at(seconds);
}

} // namespace

struct CsvRecords::Numbers {
    std::map<CsvField, std::vector<std::optional<CellNumber>>> cells;
    std::map<CsvField, bool> hasUnits;
    int smallestUnit = 0;
    bool hasClock = false;
};

CsvRecords::CsvRecords(std::string_view text, const CsvOptions& options, std::vector<std::string>& remarks)
    : layout_(detectCsvLayout(text, options)) {
    checkLayout(remarks);
    for (const CsvField field : {CsvField::Duration, CsvField::Release, CsvField::Due})
        columnUnits_[field] = headingUnit(layout_.header.cell(layout_.column(field)));
    readRows(text, remarks);
    unifyUnits(readNumbers(options, remarks), remarks);
}

std::optional<Decimal> CsvRecords::number(int record, CsvField field) const {
    return values_.at(field)[record];
}

void CsvRecords::fail(int record, CsvField field, const std::string& cause) const {
    throw InputError(fmt::format("row {0}, {1} (cell {2}{0}): {3}", rowNumber(record), csvFieldName(field),
                                 columnLetters(layout_.column(field)), cause));
}

void CsvRecords::checkLayout(std::vector<std::string>& remarks) const {
    constexpr std::size_t mostListed = 20;
    std::vector<std::string> unused;
    for (int column = 0; column < layout_.width && unused.size() < mostListed; ++column)
        if (!layout_.header.cell(column).empty() &&
            std::none_of(allCsvFields.begin(), allCsvFields.end(),
                         [&](CsvField field) { return layout_.column(field) == column; }))
            unused.push_back(layout_.describeColumn(column));
    for (const CsvField field : allCsvFields) {
        const std::string name = csvFieldName(field);
        if (isRequired(field) && !has(field))
            throw InputError(fmt::format(
                "no column is headed '{0}'; name it with --column {0}=HEADING or --column {0}=NUMBER{1}",
                name, unused.empty() ? "" : fmt::format(" (not yet used: {})", fmt::join(unused, ", "))));
        if (has(field) && layout_.rivals.contains(field))
            throw InputError(fmt::format(
                "columns {} and {} could both hold the {}; choose with --column {}={}",
                layout_.describeColumn(layout_.column(field)),
                layout_.describeColumn(layout_.rivals.at(field)), name, name, layout_.column(field) + 1));
    }
    if (!unused.empty())
        remarks.push_back(fmt::format("columns that were not read: {}; --column gives one a meaning",
                                      fmt::join(unused, ", ")));
}

void CsvRecords::readRows(std::string_view text, std::vector<std::string>& remarks) {
    if (std::count(text.begin(), text.end(), '\n') > maxTasks)
        throw InputError(fmt::format("the table has more than the limit of {} lines", maxTasks));
    CsvReader reader(text, layout_.delimiter);
    while (std::optional<CsvRow> row = reader.next()) {
        const bool isComment = row->cells.front().starts_with('#') && row->cells.size() == 1;
        if (row->number <= layout_.header.number || row->cells == layout_.header.cells || isComment ||
            (rows_.empty() && takeUnitsRow(*row)))
            continue;
        if (isTotalsRow(*row, layout_)) {
            remarks.push_back(fmt::format("row {} was left out as a row of totals", row->number));
            continue;
        }
        // "J1,M1,2,5" would otherwise be read as 2.
        const std::string_view surplus = row->cell(static_cast<int>(layout_.header.cells.size()));
        if (layout_.header.number > 0 && layout_.delimiter == ',' && !surplus.empty())
            throw InputError(
                fmt::format("row {} has more cells than there are headings, from {} on; a cell that "
                            "holds a comma needs quotes",
                            row->number, excerpt(surplus)));
        rows_.push_back(std::move(*row));
    }
    if (rows_.empty())
        throw InputError("the table has no rows of operations");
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
    for (auto& [field, seconds] : columnUnits_)
        seconds = seconds != 0 ? seconds : secondsIn(unitOf(field));
    return true;
}

CsvRecords::Numbers CsvRecords::readNumbers(const CsvOptions& options,
                                            std::vector<std::string>& remarks) const {
    CellNumberReader reader(options.decimalMark, layout_.delimiter);
    for (int record = 0; record < size(); ++record)
        for (const CsvField field : numberFields)
            reader.observe(text(record, field));

    Numbers numbers;
    bool hasRounded = false;
    for (const CsvField field : numberFields) {
        std::vector<std::optional<CellNumber>>& cells = numbers.cells[field];
        cells.resize(size());
        for (int record = 0; record < size(); ++record) {
            if (text(record, field).empty())
                continue;
            CellNumber& number = cells[record].emplace();
            try {
                number = reader.read(text(record, field));
            } catch (const InputError& error) {
                fail(record, field, error.what());
            }
            if (number.wasRounded && !std::exchange(hasRounded, true))
                remarks.push_back(
                    fmt::format("numbers were rounded to 6 places, first in row {}", rowNumber(record)));
            if (field == CsvField::Weight && number.unitSeconds != 0)
                fail(record, field, "a weight is a plain number, not a time");
            if (number.unitSeconds == 0 && columnUnits_.contains(field))
                number.unitSeconds = columnUnits_.at(field);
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

void CsvRecords::unifyUnits(const Numbers& numbers, std::vector<std::string>& remarks) {
    timeUnit_ = unitLabel(numbers.smallestUnit, numbers.hasClock);
    for (const auto& [field, cells] : numbers.cells) {
        std::vector<std::optional<Decimal>>& values = values_[field];
        values.resize(size());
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
                remarks.push_back(
                    fmt::format("the {0} column names no unit and was read in {1}; a heading such "
                                "as '{0} (h)' names another",
                                csvFieldName(field), unitLabel(numbers.smallestUnit, false)));
            const int factor = cell->unitSeconds == 0 ? 1 : cell->unitSeconds / numbers.smallestUnit;
            if (std::max(cell->value, -cell->value) > Decimal::limit / factor)
                fail(record, field, fmt::format("the time is beyond the limit of {}", Decimal::limit));
            values[record] = cell->value * factor;
        }
    }
}

} // namespace switchyard
