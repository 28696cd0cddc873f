#pragma once

#include "core/io/tables/plan_table.hpp"

namespace switchyard {

/// The scenario that the tables make together. Throws InputError, which names the sheet and the cell.
Imported importPlanTables(std::vector<PlanTable> tables, const ImportOptions& options);

/// Likewise from a workbook's bytes or a CSV text, with the options' further files.
Imported importTables(std::string_view content, const ImportOptions& options);

} // namespace switchyard
