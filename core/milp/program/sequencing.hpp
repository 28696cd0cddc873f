#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace switchyard::milp {

/// How a program says that one operation goes before another.
struct OrderLiteral {
    enum class Kind : std::uint8_t { Unknown, Never, Always, Column, Complement };
    Kind kind = Kind::Unknown;
    int column = -1;

    bool isVariable() const { return kind == Kind::Column || kind == Kind::Complement; }
    /// The literal is constant() + slope() × column. An unknown one counts as 0.
    double constant() const { return kind == Kind::Always || kind == Kind::Complement ? 1 : 0; }
    double slope() const { return kind == Kind::Column ? 1 : kind == Kind::Complement ? -1 : 0; }
    double value(std::span<const double> values) const {
        return constant() + (isVariable() ? slope() * values[column] : 0);
    }
};

/// The operations that one processor surely performs, in a program's columns and units.
struct Sequence {
    struct Operation {
        int start;       ///< Its column, whose lower bound is the operation's head.
        double duration; ///< The least time until the next one can start.
        double tail;     ///< The least time from then until the makespan.
    };

    std::vector<Operation> operations;
    std::vector<OrderLiteral> orders; ///< A square matrix: whether the row goes before the column.

    int size() const { return static_cast<int>(operations.size()); }
    const OrderLiteral& before(int a, int b) const { return orders[a * operations.size() + b]; }
};

/// What cuts and fixing by transitivity need to know of the scheduling problem behind a program.
struct Sequencing {
    std::vector<Sequence> processors;
    int makespan = -1; ///< Its column, if the objective has that term.
};

} // namespace switchyard::milp
