#pragma once

#include "core/io/table.hpp"
#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

/// Text as one cell: quoted where needed, and after an apostrophe if a spreadsheet would take it for a
/// formula.
std::string csvCell(std::string_view text);
std::string writeCsv(const Table& table);

std::string writeScheduleCsv(const Scenario& scenario, const Schedule& schedule);

} // namespace switchyard
