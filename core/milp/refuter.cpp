#include "core/milp/refuter.hpp"

#include "core/milp/program/longest_paths.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::milp {
namespace {

/// Lifts the least difference between two costs above the propagator's tolerance. A power of two is exact.
constexpr double costScale = 1 << 14;
/// Up to here, the sums in a row are whole numbers that doubles hold exactly.
constexpr double widestExactRange = 1e14;
/// The relative error of the objective's sum.
constexpr double objectiveError = 1e-14;

LinearProgram forPropagation(const Formulation& inTicks) {
    const LinearProgram& given = inTicks.program;
    LinearProgram program{.columns = given.columns, .offset = given.offset * costScale};
    // Circuits are found only among rows with one side, and the end of a task is an equation.
    for (int row = 0; row < given.rowCount(); ++row) {
        std::vector<Entry> entries(given.entriesOf(row).begin(), given.entriesOf(row).end());
        const auto [lower, upper] = given.rows[row];
        if (lower > -unbounded)
            program.addRow(entries, lower);
        for (Entry& entry : entries)
            entry.value = -entry.value;
        if (upper < unbounded)
            program.addRow(entries, -upper);
    }
    for (int index = 0; LinearProgram::Column & column : program.columns) {
        column.cost *= costScale;
        // Flags are whole in every schedule, though the solver need not branch on them.
        column.integer = !inTicks.meanings[index++].isTime && column.upper <= 1;
    }
    return program;
}

} // namespace

Refuter::Refuter(const Formulation& inTicks, StopCheck shouldStop)
    : program_(forPropagation(inTicks)), propagator_(program_), shouldStop_(std::move(shouldStop)),
      costError_(objectiveError * std::abs(program_.offset)) {
    for (int index = 0; const LinearProgram::Column& column : program_.columns) {
        if (inTicks.program.columns[index].integer)
            binaries_.push_back(index);
        costError_ += objectiveError * std::abs(column.cost) * (column.upper - column.lower);
        ++index;
    }
}

std::optional<Box> Refuter::fixed(Box box, std::span<const int> binaries) {
    if (shouldStop_ && shouldStop_())
        throw Interrupted();
    for (const int column : binaries) {
        const double value = std::round(point_[column]);
        if (value < box.lower[column] || value > box.upper[column])
            return std::nullopt;
        box.lower[column] = box.upper[column] = value;
    }
    if (!propagator_.narrow(box, binaries, cutoff_) ||
        (needsCircuits_ && LongestPaths(program_, box).hasPositiveCircuit()))
        return std::nullopt;
    return box;
}

// Junker's QuickXplain.
std::vector<int> Refuter::culprits(const Box& box, std::span<const int> suspects) {
    if (suspects.size() <= 1)
        return {suspects.begin(), suspects.end()};
    const std::span<const int> first = suspects.first(suspects.size() / 2);
    std::vector<int> found;
    if (const std::optional<Box> withFirst = fixed(box, first))
        found = culprits(*withFirst, suspects.subspan(first.size()));
    if (const std::optional<Box> withFound = fixed(box, found))
        std::ranges::copy(culprits(*withFound, first), std::back_inserter(found));
    return found;
}

std::optional<Cut> Refuter::refute(std::span<const double> point, Cost cutoff) {
    const auto isTooWide = [](const LinearProgram::Column& it) {
        return it.upper - it.lower > widestExactRange;
    };
    if (std::ranges::any_of(program_.columns, isTooWide))
        return std::nullopt;
    point_ = point;
    cutoff_ = cutoff * costScale + costError_;
    Box root(program_);
    if (!propagator_.narrowAll(root, cutoff_))
        return Cut{.lower = 1};
    // Bounds only creep around a light circuit, but looking for one is slow.
    needsCircuits_ = false;
    needsCircuits_ = fixed(root, binaries_).has_value();
    if (needsCircuits_ && fixed(root, binaries_))
        return std::nullopt;
    std::vector<int> blamed = culprits(root, binaries_);
    if (fixed(root, blamed)) // The propagator gives up after a while, so the order of fixings can matter.
        blamed = binaries_;
    Cut cut{.lower = 1};
    for (const int column : blamed) {
        const bool isOn = point[column] > 0.5;
        cut.entries.push_back({column, isOn ? -1.0 : 1.0});
        cut.lower -= isOn ? 1 : 0;
    }
    normalize(cut.entries);
    return cut;
}

} // namespace switchyard::milp
