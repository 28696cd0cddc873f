#include "core/io/csv/csv_fields.hpp"

#include <algorithm>

namespace switchyard {

TableField tableFieldOf(CsvField field) {
    using enum TableField;
    return std::array{
        Job, Processor, Duration, Operation, Release, Due, Weight}[static_cast<std::size_t>(field)];
}

PlanTable tableOfOperations(SourceTable source, const CsvOptions& options) {
    TableLayout layout = layOutTable(source, {namesOf(TableRole::Operations).name,
                                              options.headerRow,
                                              {options.columns.begin(), options.columns.end()}});
    return {std::make_shared<const SourceTable>(std::move(source)), std::move(layout)};
}

CsvLayout csvLayoutOf(const PlanTable& table) {
    const TableLayout& layout = table.layout;
    CsvLayout csv{table.source->delimiter.value_or(','), layout.header, layout.width()};
    for (const CsvField field : allCsvFields) {
        TableField own = tableFieldOf(field);
        if (!layout.has(own))
            own = field == CsvField::Job         ? TableField::Product
                  : field == CsvField::Operation ? TableField::Step
                  : field == CsvField::Duration  ? TableField::UnitTime
                                                 : own;
        if (layout.has(own))
            csv.columns[field] = layout.column(own);
        if (layout.rivals.contains(own))
            csv.rivals[field] = layout.rivals.at(own);
        if (layout.runnersUp.contains(own))
            csv.runnersUp[field] = layout.runnersUp.at(own);
    }
    return csv;
}

PlanTable tableOfLayout(SourceTable source, const CsvLayout& layout) {
    PlanTable table = tableOfOperations(std::move(source), {.headerRow = layout.header.number});
    for (const CsvField field : allCsvFields)
        table.layout.setColumn(tableFieldOf(field), layout.column(field));
    table.layout.key = layout.column(CsvField::Job);
    return table;
}

std::vector<CsvRow> withJobTitlesMerged(const std::vector<const CsvRow*>& body, int jobColumn) {
    std::vector<CsvRow> rows;
    for (const CsvRow* row : body) {
        const bool followsTitle = !rows.empty() && std::ssize(rows.back().cells) == jobColumn + 1 &&
                                  std::ranges::count(rows.back().cells, "") == jobColumn;
        if (followsTitle && jobColumn < std::ssize(row->cells) && row->cells[jobColumn].empty()) {
            std::string title = std::move(rows.back().cells.back());
            (rows.back() = *row).cells[jobColumn] = std::move(title);
        } else {
            rows.push_back(*row);
        }
    }
    return rows;
}

} // namespace switchyard
