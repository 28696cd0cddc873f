#pragma once

#include "core/io/csv/csv_numbers.hpp"
#include "core/io/tables/plan_table.hpp"

namespace switchyard {

/// With more places than a Decimal has, since a time per unit is multiplied before it is rounded.
using FineNumber = long double;

struct CellAmount {
    FineNumber value = 0;
    int unitSeconds = 0; ///< 0 if neither the cell, its heading nor its row names a unit.
    bool isClock = false;
};

/// Reads numbers with the decimal mark that each table shows. Every fault names its cell.
class CellNumbers {
public:
    CellNumbers(std::span<const PlanTable> tables, std::optional<char> decimalMark, TableNotes& notes);

    CellAmount time(const SourceCell& cell);
    /// A number that is no time and not negative. A quantity may have its unit after it, as "80 pcs" has.
    FineNumber amount(const SourceCell& cell);
    /// Rounds to six places, and says so once.
    Decimal rounded(FineNumber value, const SourceCell& cell);

private:
    CellAmount read(const SourceCell& cell);

    std::map<const PlanTable*, CellNumberReader> readers_;
    TableNotes& notes_;
};

} // namespace switchyard
