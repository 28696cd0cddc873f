#pragma once

#include "core/io/csv/csv_layout.hpp"
#include "core/io/tables/plan_table.hpp"

// The library's view of one CSV file of operations, with seven fields, is served by the reader of all tables.

namespace switchyard {

TableField tableFieldOf(CsvField field);
PlanTable tableOfOperations(SourceTable source, const CsvOptions& options);
CsvLayout csvLayoutOf(const PlanTable& table);
/// With the layout's columns, and no others.
PlanTable tableOfLayout(SourceTable source, const CsvLayout& layout);
/// Copies of the rows, in which a job's name that stands on a row of its own has moved to the row below.
std::vector<CsvRow> withJobTitlesMerged(const std::vector<const CsvRow*>& body, int jobColumn);

} // namespace switchyard
