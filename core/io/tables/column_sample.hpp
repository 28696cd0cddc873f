#pragma once

#include "core/io/tables/table_layout.hpp"

#include <algorithm>

namespace switchyard {

/// The first rows below the headings, by which guesses about columns are tested.
class ColumnSample {
public:
    ColumnSample(const SourceTable& table, const TableLayout& layout);

    const std::vector<const CsvRow*>& rows() const { return rows_; }
    /// Those that hold something.
    std::vector<std::string_view> cells(int column) const;

    template <class Test>
    bool most(int column, const Test& test) const {
        const std::vector<std::string_view> all = cells(column);
        return 2 * std::ranges::count_if(all, test) > std::ssize(all);
    }
    template <class Test>
    bool any(int column, const Test& test) const {
        return std::ranges::any_of(cells(column), test);
    }
    bool holdsNumbers(int column) const;
    bool holdsDates(int column) const;

private:
    std::vector<const CsvRow*> rows_;
};

/// Corrects what the headings say by what stands below them: hours, routes, dates, step numbers and units.
void refineByCells(TableLayout& layout, const SourceTable& table);

} // namespace switchyard
