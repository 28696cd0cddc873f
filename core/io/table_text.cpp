#include "core/io/table_text.hpp"

#include "core/model/time_format.hpp"

#include <algorithm>

namespace switchyard {
namespace {

bool isBlankCell(const TableCell& cell) {
    const auto* text = std::get_if<std::string>(&cell);
    return text != nullptr ? text->empty() : std::holds_alternative<std::monostate>(cell);
}

std::set<std::size_t> positionsAmong(const std::vector<std::size_t>& kept,
                                     const std::set<std::size_t>& columns) {
    std::set<std::size_t> positions;
    for (std::size_t position = 0; position < kept.size(); ++position)
        if (columns.contains(kept[position]))
            positions.insert(position);
    return positions;
}

template <class Item>
void keepPositions(std::vector<Item>& items, const std::vector<std::size_t>& kept) {
    std::vector<Item> result;
    result.reserve(kept.size());
    for (const std::size_t position : kept)
        result.push_back(std::move(items[position]));
    items = std::move(result);
}

} // namespace

std::string TableText::shown(const TableCell& cell, std::size_t column) const {
    if (const auto* text = std::get_if<std::string>(&cell))
        return *text;
    const auto* number = std::get_if<Decimal>(&cell);
    if (number == nullptr)
        return {};
    const bool hasClock = time_.hasDates() || durationUnit(table_.timeUnit) != table_.timeUnit;
    if (hasClock && table_.momentColumns.contains(column))
        return time_.moment(number->toDouble());
    if (time_.hasDates() && table_.lengthColumns.contains(column))
        return time_.length(number->toDouble());
    return number->toString();
}

std::optional<DateTime> TableText::date(const TableCell& cell, std::size_t column) const {
    const auto* number = std::get_if<Decimal>(&cell);
    if (number == nullptr || !time_.hasDates() || !table_.momentColumns.contains(column))
        return std::nullopt;
    return time_.dateTimeAt(number->toDouble());
}

bool TableText::holdsText(std::size_t column) const {
    for (const std::vector<TableCell>& row : table_.rows)
        if (!std::holds_alternative<std::monostate>(row[column]))
            return std::holds_alternative<std::string>(row[column]) || date(row[column], column);
    return false;
}

Table withoutEmptyColumns(Table table) {
    std::vector<std::size_t> kept;
    for (std::size_t column = 0; column < table.headings.size(); ++column)
        if (table.rows.empty() ||
            !std::ranges::all_of(table.rows, [&](const auto& row) { return isBlankCell(row[column]); }))
            kept.push_back(column);
    keepPositions(table.headings, kept);
    for (std::vector<TableCell>& row : table.rows)
        keepPositions(row, kept);
    table.momentColumns = positionsAmong(kept, table.momentColumns);
    table.lengthColumns = positionsAmong(kept, table.lengthColumns);
    return table;
}

} // namespace switchyard
