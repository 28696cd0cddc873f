#pragma once

#include "core/io/table.hpp"
#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

/// Text as one cell: quoted where needed, and after an apostrophe if a spreadsheet would take it for a
/// formula.
std::string csvCell(std::string_view text);
std::string writeCsv(const Table& table);
/// After the byte-order mark, without which Excel takes UTF-8 for a code page.
inline std::string markedForExcel(const std::string& csv) {
    return "\uFEFF" + csv;
}

std::string writeScheduleCsv(const Scenario& scenario, const Schedule& schedule);

} // namespace switchyard
