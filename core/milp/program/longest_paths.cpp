#include "core/milp/program/longest_paths.hpp"

#include <algorithm>

namespace switchyard::milp {
namespace {

constexpr int mostPathNodes = 800;
constexpr double pathTolerance = 1e-6;

} // namespace

LongestPaths::LongestPaths(const LinearProgram& program, const Box& box) : program_(program) {
    std::vector<int> nodeOf(program.columns.size(), -1);
    for (int row = 0; row < program.rowCount() && size_ <= mostPathNodes; ++row) {
        if (std::optional<Difference> difference = differenceOf(row, box)) {
            for (int* end : {&difference->from, &difference->to}) {
                if (nodeOf[*end] < 0)
                    nodeOf[*end] = size_++;
                *end = nodeOf[*end];
            }
            differences_.push_back(*difference);
        }
    }
    if (size_ > mostPathNodes) {
        size_ = 0;
        differences_.clear();
    }
    distances_.assign(size_ * size_, -unbounded);
    for (const Difference& arc : differences_)
        if (arc.binary < 0)
            distances_[arc.from * size_ + arc.to] = std::max(distance(arc.from, arc.to), arc.weight);
    for (int via = 0; via < size_ && !hasPositiveCircuit(); ++via)
        for (int from = 0; from < size_; ++from)
            if (const double head = distance(from, via); head > -unbounded)
                for (int to = 0; to < size_; ++to)
                    distances_[from * size_ + to] = std::max(distance(from, to), head + distance(via, to));
}

std::optional<LongestPaths::Difference> LongestPaths::differenceOf(int row, const Box& box) const {
    if (program_.rows[row].upper < unbounded)
        return std::nullopt;
    Difference arc{row, -1, -1, program_.rows[row].lower, -1, 0};
    for (const auto& [column, value] : program_.entriesOf(row)) {
        const bool integer = program_.columns[column].integer;
        if (box.isFixed(column)) {
            arc.weight -= value * box.lower[column];
        } else if (integer && arc.binary < 0 && box.lower[column] == 0 && box.upper[column] == 1) {
            arc.binary = column;
            arc.onValue = value < 0 ? 1 : 0;
            arc.weight -= value * arc.onValue;
        } else if (!integer && value == 1 && arc.to < 0) {
            arc.to = column;
        } else if (!integer && value == -1 && arc.from < 0) {
            arc.from = column;
        } else {
            return std::nullopt;
        }
    }
    // A row that is switched off for good would only add meaningless paths.
    if (arc.from < 0 || arc.to < 0 || box.lower[arc.to] - box.upper[arc.from] >= arc.weight - pathTolerance)
        return std::nullopt;
    return arc;
}

bool LongestPaths::hasPositiveCircuit() const {
    for (int node = 0; node < size_; ++node)
        if (distance(node, node) > pathTolerance)
            return true;
    return false;
}

std::vector<int> LongestPaths::fixBinaries(Box& box) const {
    std::vector<int> fixed;
    for (const Difference& arc : differences_) {
        if (arc.binary < 0 || box.isFixed(arc.binary) ||
            distance(arc.to, arc.from) + arc.weight <= pathTolerance)
            continue;
        box.lower[arc.binary] = box.upper[arc.binary] = 1 - arc.onValue;
        fixed.push_back(arc.binary);
    }
    return fixed;
}

// Only detours that share no circuit with the arc's ends count, or two arcs could each excuse the other.
bool LongestPaths::hasDetour(const Difference& arc) const {
    for (int via = 0; via < size_; ++via)
        if (distance(arc.from, via) + distance(via, arc.to) >= arc.weight &&
            distance(via, arc.from) == -unbounded && distance(arc.to, via) == -unbounded)
            return true;
    return false;
}

std::vector<char> LongestPaths::impliedRows() const {
    std::vector<char> implied(program_.rows.size());
    for (const Difference& arc : differences_)
        implied[arc.row] =
            static_cast<char>(arc.binary < 0 ? hasDetour(arc) : distance(arc.from, arc.to) >= arc.weight);
    return implied;
}

} // namespace switchyard::milp
