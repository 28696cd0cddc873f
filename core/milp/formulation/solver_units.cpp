#include "core/milp/formulation/solver_units.hpp"

#include <algorithm>

namespace switchyard::milp {

double ticksPerSolverUnit(Time span) {
    // The solver's tolerances are absolute, so times are scaled down until they span no more than this.
    constexpr double widestSolverSpan = 10'000;
    double ticks = 1;
    while (static_cast<double>(span) > widestSolverSpan * ticks)
        ticks *= 10;
    return ticks;
}

void convertTicks(LinearProgram& program, Sequencing& sequencing,
                  std::span<const Formulation::Meaning> meanings, double numerator, double denominator) {
    const auto convert = [&](double& ticks) { ticks = ticks * numerator / denominator; };
    const auto isTime = [&](const Entry& entry) { return meanings[entry.column].isTime; };
    for (int column = 0; column < program.columnCount(); ++column) {
        if (meanings[column].isTime) {
            convert(program.columns[column].lower);
            convert(program.columns[column].upper);
            program.columns[column].cost /= numerator / denominator;
        }
    }
    for (int row = 0; row < program.rowCount(); ++row) {
        if (std::ranges::none_of(program.entriesOf(row), isTime))
            continue;
        convert(program.rows[row].lower);
        convert(program.rows[row].upper);
        for (int index = program.rowStarts[row]; index < program.rowStarts[row + 1]; ++index)
            if (!isTime(program.entries[index]))
                convert(program.entries[index].value);
    }
    for (Sequence& sequence : sequencing.processors) {
        for (Sequence::Operation& operation : sequence.operations) {
            convert(operation.duration);
            convert(operation.tail);
        }
    }
}

} // namespace switchyard::milp
