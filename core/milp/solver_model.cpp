#include "core/milp/solver_model.hpp"

#include "core/milp/formulation/solver_units.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::milp {
namespace {

/// Over more grains than this, the solver's tolerance on a binary times its big-M could hide one.
constexpr Time mostGrains = 2'000'000;
/// Clp's tolerance on rows and on reduced costs.
constexpr double simplexTolerance = 1e-7;
/// The relative error of a sum of some dozens of doubles.
constexpr double sumError = 1e-14;

/// Rounds a program in ticks to a coarser grain, so that it loses no point.
class LenientRounding {
public:
    LenientRounding(const Formulation& exact, Time grain)
        : exact_(exact), grain_(static_cast<double>(grain)) {}

    LinearProgram program() const {
        LinearProgram rounded{.columns = exact_.program.columns, .offset = exact_.program.offset};
        for (int column = 0; column < rounded.columnCount(); ++column) {
            if (exact_.meanings[column].isTime) {
                rounded.columns[column].lower = down(rounded.columns[column].lower);
                rounded.columns[column].upper = up(rounded.columns[column].upper);
            }
        }
        for (int row = 0; row < exact_.program.rowCount(); ++row) {
            const std::span<const Entry> entries = exact_.program.entriesOf(row);
            const auto [lower, upper] = exact_.program.rows[row];
            if (std::ranges::none_of(entries, [&](const Entry& entry) { return isTime(entry); })) {
                rounded.addRow(entries, lower, upper);
                continue;
            }
            addSide(rounded, entries, 1, lower);
            addSide(rounded, entries, -1, -upper);
        }
        return rounded;
    }

    Sequencing sequencing() const {
        Sequencing rounded = exact_.sequencing;
        for (Sequence& sequence : rounded.processors)
            for (Sequence::Operation& operation : sequence.operations)
                operation = {operation.start, down(operation.duration), down(operation.tail)};
        return rounded;
    }

private:
    bool isTime(const Entry& entry) const { return exact_.meanings[entry.column].isTime; }
    double down(double ticks) const { return std::floor(ticks / grain_) * grain_; }
    double up(double ticks) const { return -down(-ticks); }

    /// Adds sign × row ≥ least. A switch counts from the bound at which it helps least and its coefficient
    /// grows, so a row that is switched on loses only the rounding of its constant.
    void addSide(LinearProgram& rounded, std::span<const Entry> entries, double sign, double least) const {
        if (least == -unbounded)
            return;
        std::vector<Entry> row;
        double shift = 0;
        for (const Entry& entry : entries) {
            double value = sign * entry.value;
            if (!isTime(entry)) {
                const LinearProgram::Column& column = rounded.columns[entry.column];
                const double anchor = value > 0 ? column.lower : column.upper;
                least -= value * anchor;
                value = value > 0 ? up(value) : down(value);
                shift += value * anchor;
            }
            row.push_back({entry.column, value});
        }
        rounded.addRow(row, down(least) + shift);
    }

    const Formulation& exact_;
    double grain_;
};

/// The tolerance on rows shifts a column, and that on reduced costs can leave one at the wrong bound. The
/// solver sees costs divided by the geometric mean of the least and the largest.
double noiseOf(const LinearProgram& program) {
    double leastCost = unbounded;
    double mostCost = 0;
    double widestRange = 0;
    double widestEffect = 0;
    for (const LinearProgram::Column& column : program.columns) {
        const double cost = std::abs(column.cost);
        if (cost > 0)
            leastCost = std::min(leastCost, cost);
        mostCost = std::max(mostCost, cost);
        widestRange = std::max(widestRange, column.upper - column.lower);
        widestEffect = std::max(widestEffect, cost * (column.upper - column.lower));
    }
    const double usualCost = mostCost > 0 ? std::sqrt(leastCost * mostCost) : 0;
    constexpr double rowsOnAPath = 10;
    return simplexTolerance * (std::max(widestEffect, widestRange * usualCost) + rowsOnAPath * mostCost) +
           sumError * std::abs(program.offset);
}

} // namespace

Time grainFor(Time span) {
    Time grain = 1;
    while (span / grain > mostGrains)
        grain *= 10;
    return grain;
}

SolverModel::SolverModel(const Formulation& inTicks, Time span) : grain(grainFor(span)) {
    const LenientRounding rounding(inTicks, grain);
    program = grain > 1 ? rounding.program() : inTicks.program;
    sequencing = rounding.sequencing();
    convertTicks(program, sequencing, inTicks.meanings, 1, ticksPerSolverUnit(span));
    noise = noiseOf(program);
}

} // namespace switchyard::milp
