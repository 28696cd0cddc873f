#pragma once

#include "core/model/date_time.hpp"
#include "core/model/decimal.hpp"

#include <set>
#include <variant>
#include <vector>

namespace switchyard {

/// Empty, text or a number. Text stays text in every format, whatever it looks like.
using TableCell = std::variant<std::monostate, std::string, Decimal>;

/// What CSV, workbooks and reports are written from.
struct Table {
    std::string title;
    std::vector<std::string> headings;
    std::vector<std::vector<TableCell>> rows;
    std::set<std::size_t> momentColumns; ///< Those that hold points in time, which a clock can show.
    std::set<std::size_t> lengthColumns; ///< Those that hold lengths of time.
    std::string timeUnit;
    std::optional<DateTime> start;    ///< With it, points in time are written as dates.
    std::set<std::size_t> dayColumns; ///< Those of moments that a workbook shows without a time of day.
};

inline TableCell cellOf(const std::optional<Decimal>& number) {
    return number ? TableCell(*number) : TableCell();
}

} // namespace switchyard
