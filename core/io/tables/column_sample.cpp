#include "core/io/tables/column_sample.hpp"

#include "core/io/csv/csv_body.hpp"
#include "core/io/csv/csv_layout.hpp"
#include "core/io/csv/csv_numbers.hpp"
#include "core/io/tables/cell_dates.hpp"
#include "core/io/tables/cell_lists.hpp"
#include "core/io/tables/header_row.hpp"

namespace switchyard {
namespace {

bool isLengthField(TableField field) {
    return field == TableField::Duration || field == TableField::UnitTime || field == TableField::Setup;
}

bool hasSeveralSteps(std::string_view cell) {
    return splitRouteCell(cell).size() > 1;
}

bool hasArrow(std::string_view cell) {
    return cell.find("->") != std::string_view::npos || cell.find("→") != std::string_view::npos ||
           cell.find(" > ") != std::string_view::npos;
}

bool isTimedRoute(std::string_view cell) {
    const std::vector<std::string_view> steps = splitRouteCell(cell);
    return !isNumberCell(cell) && !steps.empty() && !splitTimedName(steps.front()).time.empty();
}

bool holdsRoutes(const TableLayout& layout, const ColumnSample& sample, int column) {
    using enum TableField;
    const HeadingMeaning& meaning = layout.meanings[column];
    const bool namesRoute = meaning.field == Route || ((meaning.field == Routing || meaning.field == Step) &&
                                                       !meaning.words.has(Notion::Id));
    if (meaning.words.isNumbered || (!namesRoute && meaning.field != Operation && meaning.field != Processor))
        return false;
    bool hasTimes = false, hasListsOfTimes = false;
    for (int other = 0; other < layout.width(); ++other)
        if (layout.meanings[other].field == Duration || layout.meanings[other].field == UnitTime) {
            hasTimes = true;
            hasListsOfTimes = hasListsOfTimes || sample.most(other, hasSeveralSteps);
        }
    if (hasTimes)
        return hasListsOfTimes &&
               (sample.any(column, hasArrow) || (namesRoute && sample.most(column, hasSeveralSteps)));
    return sample.most(column, isTimedRoute) && (meaning.field != Processor || sample.any(column, hasArrow));
}

TableField fieldByCells(const TableLayout& layout, const ColumnSample& sample, int column) {
    using enum TableField;
    const HeadingMeaning& meaning = layout.meanings[column];
    const TableField field = meaning.field;
    const bool saysHours =
        meaning.words.has(Notion::Shift, Notion::Available) || namesWeekdays(layout.header.cell(column));
    // Under "Time" or "Hours", a bare "3-5" is more likely two durations.
    const auto holdsHours = [&](std::string_view it) {
        return namesHours(it) && (saysHours || !isNumberCell(it) || it.find(':') != std::string_view::npos);
    };
    if ((saysHours || meaning.words.has(Notion::Time, Notion::TimeUnit)) && !isMomentField(field) &&
        sample.any(column, holdsHours))
        return Hours;
    if ((field == None || field == Duration) && sample.most(column, namesWeekdays))
        return Days;
    if (holdsRoutes(layout, sample, column))
        return Route;
    if (field == Route)
        return sample.holdsNumbers(column) ? Step : Processor;
    if (field == TimeUnit && !sample.any(column, [](std::string_view it) { return secondsIn(it) != 0; }))
        return None;
    if (isLengthField(field) &&
        (sample.holdsDates(column) || (meaning.isWeak() && !sample.holdsNumbers(column))))
        return None;
    if (field == Setup && !meaning.words.has(Notion::Time, Notion::TimeUnit) &&
        !sample.cells(column).empty() && !sample.any(column, isNumberCell))
        return Family;
    return field;
}

/// "Order" beside a job or a product may count its steps. Then each number comes with many of them.
bool countsSteps(const TableLayout& layout, const ColumnSample& sample, int column) {
    const HeadingWords& words = layout.meanings[column].words;
    const auto owner = std::ranges::find_if(layout.meanings, [](const HeadingMeaning& it) {
        return (it.field == TableField::Job && !it.words.has(Notion::Order)) ||
               it.field == TableField::Product;
    });
    if (!words.has(Notion::Order) || words.notions.count() != 1 || owner == layout.meanings.end() ||
        !sample.holdsNumbers(column))
        return false;
    std::set<std::string_view> numbers, owners;
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    for (const CsvRow* row : sample.rows()) {
        const std::string_view name = row->cell(static_cast<int>(owner - layout.meanings.begin()));
        numbers.insert(row->cell(column));
        owners.insert(name);
        pairs.emplace(name, row->cell(column));
    }
    const bool isFirstCommon = numbers.contains("1") || numbers.contains("10") || numbers.contains("0");
    return isFirstCommon && pairs.size() > owners.size() &&
           (pairs.size() > numbers.size() || owner->field == TableField::Job);
}

void takeUnitsRow(TableLayout& layout, const SourceTable& table) {
    const auto row = std::ranges::upper_bound(table.rows, layout.header.number, {}, &CsvRow::number);
    const auto unitOf = [](std::string_view cell) {
        return secondsIn(bracketedPart(cell).empty() ? cell : bracketedPart(cell));
    };
    if (layout.header.number == 0 || row == table.rows.end())
        return;
    bool isUnderTime = false;
    for (int column = 0; column < layout.width(); ++column) {
        const std::string_view cell = row->cell(column);
        const TableField field = layout.meanings[column].field;
        const bool isBlank = cell.empty() || cell == "-" || bracketedPart(cell) == "-";
        if (cell.find_first_of("0123456789") != std::string_view::npos ||
            (!isBlank && (field == TableField::Job || field == TableField::Processor)))
            return;
        isUnderTime = isUnderTime || (!isBlank && (isLengthField(field) || unitOf(cell) != 0));
    }
    if (!isUnderTime)
        return;
    layout.unitsRow = row->number;
    for (int column = 0; column < layout.width(); ++column) {
        HeadingMeaning& meaning = layout.meanings[column];
        if (const HeadingMeaning both = meaningOfHeading(std::string(layout.header.cell(column)) + " (" +
                                                         std::string(row->cell(column)) + ")");
            meaning.unit.seconds == 0 && both.unit.seconds != 0)
            meaning = both;
    }
}

} // namespace

ColumnSample::ColumnSample(const SourceTable& table, const TableLayout& layout) {
    constexpr std::size_t mostRows = 200;
    for (auto row = table.rows.begin(); row != table.rows.end() && rows_.size() < mostRows; ++row)
        if (row->number > std::max(layout.header.number, layout.unitsRow) && filledCellsOf(*row) > 1 &&
            row->cells != layout.header.cells)
            rows_.push_back(&*row);
}

std::vector<std::string_view> ColumnSample::cells(int column) const {
    std::vector<std::string_view> filled;
    for (const CsvRow* row : rows_)
        if (const std::string_view cell = row->cell(column); !cell.empty() && !standsForNothing(cell))
            filled.push_back(cell);
    return filled;
}

bool ColumnSample::holdsNumbers(int column) const {
    return most(column, isNumberCell) && !holdsDates(column);
}

bool ColumnSample::holdsDates(int column) const {
    return most(column, [](std::string_view cell) {
        const std::optional<CellDate> date = readCellDate(cell);
        return date && date->year >= 2000 && cell.size() >= 8 &&
               cell.find(',', cell.find(',') + 1) == std::string_view::npos;
    });
}

void refineByCells(TableLayout& layout, const SourceTable& table) {
    takeUnitsRow(layout, table);
    const ColumnSample sample(table, layout);
    const bool usesSymbols = std::ranges::any_of(layout.meanings, [](const HeadingMeaning& it) {
        return it.isSymbol && it.field == TableField::Duration;
    });
    // The tests compare columns, so they are kept to as many as a table of fields may well have.
    constexpr int mostRefined = 200;
    for (int column = 0; column < layout.width(); ++column) {
        HeadingMeaning& meaning = layout.meanings[column];
        if (meaning.isSymbol && !usesSymbols)
            meaning.field = TableField::None;
        else if (column < mostRefined)
            meaning.field =
                countsSteps(layout, sample, column) ? TableField::Step : fieldByCells(layout, sample, column);
        if (meaning.field == TableField::Step && meaning.words.has(Notion::Order))
            meaning.matters = true;
    }
}

} // namespace switchyard
