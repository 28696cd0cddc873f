#include "core/milp/program/propagator.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace switchyard::milp {
namespace {

/// A row must be broken by more than this before anything follows from it.
constexpr double rowTolerance = 1e-6;
/// Smaller steps of a continuous bound are not worth passing on.
constexpr double leastStep = 1e-3;
/// Bounds creep for ever around a positive circuit, which the LP refutes at once.
constexpr int mostWaves = 100;

bool surelyHolds(const OrderLiteral& literal, const Box& box) {
    return literal.value(literal.slope() > 0 ? box.lower : box.upper) > 0.5;
}

/// The transitive closure of the orders that are fixed.
std::vector<char> closureOf(const Sequence& sequence, const Box& box) {
    const int size = sequence.size();
    std::vector<char> reaches(sequence.orders.size());
    for (std::size_t pair = 0; pair < reaches.size(); ++pair)
        reaches[pair] = static_cast<char>(surelyHolds(sequence.orders[pair], box));
    for (int via = 0; via < size; ++via)
        for (int a = 0; a < size; ++a)
            if (reaches[a * size + via])
                for (int b = 0; b < size; ++b)
                    reaches[a * size + b] =
                        static_cast<char>(reaches[a * size + b] | reaches[via * size + b]);
    return reaches;
}

} // namespace

Box::Box(const LinearProgram& program) {
    for (const LinearProgram::Column& column : program.columns) {
        lower.push_back(column.lower);
        upper.push_back(column.upper);
    }
}

Propagator::Propagator(const LinearProgram& program)
    : program_(program), rowsOf_(program.columns.size()), queued_(program.rows.size()) {
    for (int row = 0; row < program.rowCount(); ++row)
        for (const Entry& entry : program.entriesOf(row))
            rowsOf_[entry.column].push_back(row);
    for (int column = 0; column < program.columnCount(); ++column)
        if (program.columns[column].cost != 0)
            objective_.push_back({column, program.columns[column].cost});
}

bool Propagator::narrow(Box& box, std::span<const int> changed, double cutoff) {
    for (const int column : changed)
        wake(column);
    const bool feasible = drain(box, cutoff);
    queue_.clear();
    std::ranges::fill(queued_, 0);
    return feasible;
}

bool Propagator::narrowAll(Box& box, double cutoff) {
    std::vector<int> all(program_.columns.size());
    std::iota(all.begin(), all.end(), 0);
    return narrow(box, all, cutoff);
}

bool Propagator::drain(Box& box, double cutoff) {
    std::vector<int> wave;
    for (int count = 0; count < mostWaves; ++count) {
        if (!apply(box, objective_, -1, program_.offset - cutoff))
            return false;
        if (queue_.empty())
            break;
        wave.swap(queue_);
        queue_.clear();
        for (const int row : wave) {
            queued_[row] = 0;
            const auto [lower, upper] = program_.rows[row];
            if (!apply(box, program_.entriesOf(row), 1, lower) ||
                !apply(box, program_.entriesOf(row), -1, -upper))
                return false;
        }
    }
    return true;
}

bool Propagator::apply(Box& box, std::span<const Entry> row, double sign, double least) {
    if (least == -unbounded)
        return true;
    double room = -least;
    for (const auto& [column, value] : row)
        room += sign * value * (sign * value > 0 ? box.upper[column] : box.lower[column]);
    if (room < -rowTolerance)
        return false;
    room = std::max(room, 0.0);
    for (const auto& [column, value] : row) {
        const double width = box.upper[column] - box.lower[column];
        if (!(std::abs(value) * width > room))
            continue;
        const double reach = program_.columns[column].integer
                                 ? std::floor((room + rowTolerance) / std::abs(value))
                                 : room / std::abs(value);
        if (width - reach < leastStep)
            continue;
        if (sign * value > 0)
            box.lower[column] = box.upper[column] - reach;
        else
            box.upper[column] = box.lower[column] + reach;
        wake(column);
    }
    return true;
}

void Propagator::wake(int column) {
    for (const int row : rowsOf_[column]) {
        if (!queued_[row])
            queue_.push_back(row);
        queued_[row] = 1;
    }
}

bool fixByTransitivity(const Sequencing& sequencing, Box& box, std::vector<int>& changed) {
    for (const Sequence& sequence : sequencing.processors) {
        const std::vector<char> reaches = closureOf(sequence, box);
        for (int a = 0; a < sequence.size(); ++a) {
            if (reaches[a * sequence.size() + a])
                return false;
            for (int b = 0; b < sequence.size(); ++b) {
                const OrderLiteral& literal = sequence.before(a, b);
                if (!reaches[a * sequence.size() + b] || !literal.isVariable() || box.isFixed(literal.column))
                    continue;
                box.lower[literal.column] = box.upper[literal.column] = 1 - literal.constant();
                changed.push_back(literal.column);
            }
        }
    }
    return true;
}

} // namespace switchyard::milp
