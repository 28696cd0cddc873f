#include "core/milp/program/presolve.hpp"

#include "core/milp/program/longest_paths.hpp"

#include <algorithm>

namespace switchyard::milp {
namespace {

constexpr int mostPresolveRounds = 6;
constexpr double presolveNoise = 1e-9;

double leastActivity(const LinearProgram& program, std::span<const Entry> row) {
    double sum = 0;
    for (const auto& [column, value] : row)
        sum += value * (value > 0 ? program.columns[column].lower : program.columns[column].upper);
    return sum;
}

/// Adds row ≥ least, unless the bounds imply it.
void addTightened(LinearProgram& program, std::vector<Entry>& row, double least) {
    const double shortfall = least - leastActivity(program, row);
    if (shortfall <= presolveNoise)
        return;
    for (auto& [column, value] : row) {
        const LinearProgram::Column& bounds = program.columns[column];
        if (!bounds.integer || bounds.lower != 0 || bounds.upper != 1 || std::abs(value) <= shortfall)
            continue;
        if (value < 0)
            least -= value + shortfall;
        value = value < 0 ? -shortfall : shortfall;
    }
    program.addRow(row, least);
}

void copyRow(const LinearProgram& original, int index, const Box& box, std::span<const int> newColumn,
             LinearProgram& reduced) {
    auto [lower, upper] = original.rows[index];
    std::vector<Entry> row;
    for (const auto& [column, value] : original.entriesOf(index)) {
        if (box.isFixed(column)) {
            lower -= value * box.lower[column];
            upper -= value * box.lower[column];
        } else {
            row.push_back({newColumn[column], value});
        }
    }
    if (row.empty() && lower <= 1e-6 && upper >= -1e-6)
        return;
    if (upper == unbounded)
        addTightened(reduced, row, lower);
    else
        reduced.addRow(row, lower, upper);
}

Sequencing renumbered(Sequencing sequencing, const Box& box, std::span<const int> newColumn) {
    using Kind = OrderLiteral::Kind;
    for (Sequence& sequence : sequencing.processors) {
        for (Sequence::Operation& operation : sequence.operations)
            operation.start = newColumn[operation.start];
        for (OrderLiteral& literal : sequence.orders) {
            if (literal.isVariable() && box.isFixed(literal.column))
                literal = {literal.value(box.lower) > 0.5 ? Kind::Always : Kind::Never};
            else if (literal.isVariable())
                literal.column = newColumn[literal.column];
        }
    }
    if (sequencing.makespan >= 0)
        sequencing.makespan = newColumn[sequencing.makespan];
    return sequencing;
}

Presolved shrunk(const LinearProgram& program, const Sequencing& sequencing, const Box& box,
                 const std::vector<char>& implied) {
    Presolved result{.fixedValues = box.lower};
    result.program.offset = program.offset;
    std::vector<int> newColumn(program.columns.size(), -1);
    for (int column = 0; column < program.columnCount(); ++column) {
        const LinearProgram::Column& old = program.columns[column];
        if (old.integer && box.isFixed(column)) {
            result.program.offset += old.cost * box.lower[column];
            continue;
        }
        newColumn[column] =
            result.program.addColumn({box.lower[column], box.upper[column], old.cost, old.integer});
        result.origins.push_back(column);
    }
    for (int row = 0; row < program.rowCount(); ++row)
        if (!implied[row])
            copyRow(program, row, box, newColumn, result.program);
    result.sequencing = renumbered(sequencing, box, newColumn);
    return result;
}

} // namespace

std::vector<double> Presolved::expand(std::span<const double> values) const {
    std::vector<double> original = fixedValues;
    for (std::size_t column = 0; column < origins.size(); ++column)
        original[origins[column]] = values[column];
    return original;
}

std::vector<double> Presolved::reduce(std::span<const double> originalValues) const {
    std::vector<double> values(origins.size());
    std::ranges::transform(origins, values.begin(), [&](int column) { return originalValues[column]; });
    return values;
}

std::optional<Presolved> presolve(const LinearProgram& program, const Sequencing& sequencing, double cutoff) {
    Box box(program);
    Propagator propagator(program);
    if (!propagator.narrowAll(box, cutoff))
        return std::nullopt;
    for (int round = 1;; ++round) {
        const LongestPaths paths(program, box);
        if (paths.hasPositiveCircuit())
            return std::nullopt;
        const std::vector<int> fixed =
            round < mostPresolveRounds ? paths.fixBinaries(box) : std::vector<int>{};
        if (fixed.empty())
            return shrunk(program, sequencing, box, paths.impliedRows());
        if (!propagator.narrow(box, fixed, cutoff))
            return std::nullopt;
    }
}

} // namespace switchyard::milp
