#pragma once

#include "core/io/tables/plan_table.hpp"

namespace switchyard {

/// The tables of an import as they were understood, also where it failed.
struct TablesPreview {
    std::vector<PlanTable> tables;
};

/// The first rows of a table, and those around row `near`.
std::vector<const CsvRow*> previewedRows(const SourceTable& table, int near);
/// The row of that number, or else the next that is not empty, downwards or upwards; 0 above the first.
int nearestFilledRow(const SourceTable& table, int number, bool downwards);

/// Gives a column of the table that field. An earlier choice for the field gives way while this one stands.
void chooseTableColumn(ImportOptions& options, const PlanTable& table, int column, TableField field);

/// Minimizes tardiness if a job has a due time.
void proposeObjective(Imported& imported);

/// "42 orders, 187 operations, 9 work centres, from Monday 1 March"
std::string summaryOfImport(const Scenario& scenario, bool isOfOrders);

} // namespace switchyard
