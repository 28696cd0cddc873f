#include "core/io/tables/plan_table.hpp"

#include "core/io/csv/csv_body.hpp"
#include "core/io/csv/csv_numbers.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

bool isOptionalValue(TableField field) {
    return field >= TableField::BaseQuantity || field == TableField::Setup ||
           field == TableField::Alternative;
}

/// As a spreadsheet leaves it in a CSV file.
bool isErrorText(std::string_view text) {
    return text == "#REF!" || text == "#VALUE!" || text == "#DIV/0!" || text == "#NAME?" || text == "#NUM!";
}

} // namespace

std::string PlanTable::prefix() const {
    return sheet.empty() ? "" : fmt::format("{} {}, ", source->delimiter ? "table" : "sheet", excerpt(sheet));
}

ImportNote PlanTable::note(const std::string& finding, std::optional<ImportRemedy> remedy, int column) const {
    std::string start = prefix();
    if (!start.empty())
        start[start.size() - 2] = ':';
    ImportNote made{start + finding, std::move(remedy)};
    if (column >= 0 || !sheet.empty())
        made.place = TablePlace{column >= 0 ? layout.header.number : 0, column, sheet};
    return made;
}

ImportRemedy PlanTable::columnRemedy(TableField field, int column, std::string_view effect) const {
    const std::string option = fmt::format("{}{}={}", sheet.empty() ? "" : sheet + ":", namesOf(field).name,
                                           column < 0 ? "" : std::to_string(column + 1));
    const char* quote = option.find(' ') == std::string::npos ? "" : "\"";
    return {column < 0 ? ImportOption::NoColumn : ImportOption::Column,
            fmt::format("--column {0}{1}{0} {2}", quote, option, effect), namesOf(field).name};
}

ImportNote SourceCell::note(const std::string& cause, std::optional<ImportRemedy> remedy) const {
    const std::string cell =
        column < 0 ? "" : fmt::format(", {} (cell {}{})", namesOf(field).name, columnLetters(column), row);
    return {fmt::format("{}row {}{}: {}", table->prefix(), row, cell, cause), std::move(remedy),
            TablePlace{row, column, table->sheet}};
}

void SourceCell::fail(const std::string& cause, std::optional<ImportRemedy> remedy) const {
    const bool isDispensable = isMomentField(field) || field == TableField::Weight ||
                               field == TableField::Hours || field == TableField::Capacity;
    if (!remedy && isDispensable)
        remedy = table->columnRemedy(field, -1, "leaves the column out");
    throw ImportError(note(cause, std::move(remedy)));
}

SourceCell SourceRow::at(int column, TableField field) const {
    SourceCell cell{table, cells->number, column, field, cells->cell(column)};
    if (!cell)
        return cell;
    if (field >= TableField::Duration && field <= TableField::UnitTime &&
        table->layout.has(TableField::TimeUnit))
        cell.unitOfRow = secondsIn(cells->cell(table->layout.column(TableField::TimeUnit)));
    const auto& faults = table->source->faults;
    if (const auto fault = faults.find({cell.row, column}); fault != faults.end())
        cell.fail(fault->second);
    if (isErrorText(cell.text))
        cell.fail("the cell shows the error " + excerpt(cell.text));
    return cell;
}

SourceCell SourceRow::operator[](TableField field) const {
    const SourceCell cell = at(table->layout.column(field), field);
    return cell && isOptionalValue(field) && standsForNothing(cell.text) ? cell.withText({}) : cell;
}

std::string looseKey(std::string_view name) {
    std::string key = lowerCase(name);
    std::erase(key, ' ');
    if (key.ends_with(".0"))
        key.resize(key.size() - 2);
    if (key.size() > 1 && key.find_first_not_of("0123456789") == std::string::npos)
        key.erase(0, std::min(key.size() - 1, key.find_first_not_of('0')));
    return key;
}

std::string lookAlikeKey(std::string_view name) {
    return looseKey(foldedText(name.substr(0, name.find_last_not_of('.') + 1)));
}

} // namespace switchyard
