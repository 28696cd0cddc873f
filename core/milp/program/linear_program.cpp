#include "core/milp/program/linear_program.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::milp {

int LinearProgram::integerCount() const {
    return static_cast<int>(std::ranges::count(columns, true, &Column::integer));
}

int LinearProgram::addColumn(const Column& column) {
    columns.push_back(column);
    return columnCount() - 1;
}

void LinearProgram::addRow(std::span<const Entry> row, double lower, double upper) {
    entries.insert(entries.end(), row.begin(), row.end());
    rowStarts.push_back(static_cast<int>(entries.size()));
    rows.push_back({lower, upper});
}

double LinearProgram::objective(std::span<const double> values) const {
    double sum = 0;
    for (int column = 0; column < columnCount(); ++column)
        sum += columns[column].cost * values[column];
    return sum + offset;
}

double LinearProgram::violation(std::span<const double> values) const {
    double worst = 0;
    for (int column = 0; column < columnCount(); ++column) {
        const double value = values[column];
        worst = std::max({worst, columns[column].lower - value, value - columns[column].upper});
        if (columns[column].integer)
            worst = std::max(worst, std::abs(value - std::round(value)));
    }
    for (int row = 0; row < rowCount(); ++row) {
        const double value = activity(entriesOf(row), values);
        worst = std::max({worst, rows[row].lower - value, value - rows[row].upper});
    }
    return worst;
}

double activity(std::span<const Entry> row, std::span<const double> values) {
    double sum = 0;
    for (const Entry& entry : row)
        sum += entry.value * values[entry.column];
    return sum;
}

void normalize(std::vector<Entry>& row) {
    std::ranges::sort(row, {}, &Entry::column);
    std::size_t kept = 0;
    for (const Entry& entry : row) {
        if (kept > 0 && row[kept - 1].column == entry.column)
            row[kept - 1].value += entry.value;
        else
            row[kept++] = entry;
    }
    row.resize(kept);
    std::erase_if(row, [](const Entry& entry) { return entry.value == 0; });
}

} // namespace switchyard::milp
