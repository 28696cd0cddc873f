#pragma once

#include <limits>
#include <span>
#include <vector>

namespace switchyard::milp {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();

/// One nonzero of a row.
struct Entry {
    int column;
    double value;
};

/// A mixed-integer linear program to minimize, stored by rows.
struct LinearProgram {
    struct Column {
        double lower = 0;
        double upper = unbounded;
        double cost = 0;
        bool integer = false;
    };

    struct Range {
        double lower;
        double upper;
    };

    std::vector<Column> columns;
    std::vector<Range> rows;
    std::vector<int> rowStarts{0}; ///< Where each row's entries begin, and where the last one's end.
    std::vector<Entry> entries;
    double offset = 0; ///< The objective's constant.

    int columnCount() const { return static_cast<int>(columns.size()); }
    int rowCount() const { return static_cast<int>(rows.size()); }
    int integerCount() const;
    std::span<const Entry> entriesOf(int row) const {
        return {entries.data() + rowStarts[row], entries.data() + rowStarts[row + 1]};
    }

    int addColumn(const Column& column);
    void addRow(std::span<const Entry> row, double lower, double upper = unbounded);

    double objective(std::span<const double> values) const;
    /// The most by which the values break a bound, a row or integrality.
    double violation(std::span<const double> values) const;
};

double activity(std::span<const Entry> row, std::span<const double> values);

/// Sorts by column, adds up the entries of each and drops zeros.
void normalize(std::vector<Entry>& row);

} // namespace switchyard::milp
