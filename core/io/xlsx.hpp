#pragma once

#include "core/io/table.hpp"
#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

#include <span>

namespace switchyard {

/// The bytes of a workbook with a sheet for each table. Throws InputError beyond what a sheet holds.
std::string writeXlsx(std::span<const Table> tables);

/// Sheets for the operations, jobs and processors, and a summary.
std::string writeScheduleXlsx(const Scenario& scenario, const Schedule& schedule);

} // namespace switchyard
