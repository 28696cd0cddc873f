#pragma once

#include "core/io/tables/plan_table.hpp"

namespace switchyard {

/// The tables of a workbook's bytes or of a CSV text, and then those of the options' further files.
std::vector<SourceTable> loadTables(std::string_view content, const ImportOptions& options);

/// Gives each table its role and its columns, in view of the others. Throws InputError for a bad option.
std::vector<PlanTable> arrangeTables(std::vector<SourceTable> sources, const ImportOptions& options);

/// Finds the columns by which the tables refer to each other, by the names that they share.
void linkTables(std::vector<PlanTable>& tables);

/// The loose keys of the names in a column.
std::set<std::string> namesInColumn(const PlanTable& table, int column);

} // namespace switchyard
