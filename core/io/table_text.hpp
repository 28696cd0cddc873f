#pragma once

#include "core/io/table.hpp"
#include "core/model/time_display.hpp"

namespace switchyard {

/// The cells of one table as text. The table must outlive it.
class TableText {
public:
    explicit TableText(const Table& table) : table_(table), time_(table.timeUnit, table.start) {}

    /// For people: "Wed 3 Mar 10:00" and "2h 30m" with dates, and else clock times or numbers.
    std::string shown(const TableCell& cell, std::size_t column) const;
    /// The date of a cell that holds a point in time, if the table has dates.
    std::optional<DateTime> date(const TableCell& cell, std::size_t column) const;
    /// Whether the column is best aligned left.
    bool holdsText(std::size_t column) const;

private:
    const Table& table_;
    TimeDisplay time_;
};

/// A table without rows keeps its columns.
Table withoutEmptyColumns(Table table);

} // namespace switchyard
