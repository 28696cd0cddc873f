#pragma once

#include "core/milp/program/linear_program.hpp"

namespace switchyard::milp {

/// An affine function of a program's columns.
struct Expression {
    std::vector<Entry> entries;
    double constant = 0;

    Expression() = default;
    Expression(double value) : constant(value) {}
    static Expression ofColumn(int column, double constant = 0) {
        Expression result(constant);
        result.entries.push_back({column, 1});
        return result;
    }

    double value(std::span<const double> values) const { return constant + activity(entries, values); }

    Expression& add(const Expression& other, double factor = 1) {
        for (const Entry& entry : other.entries)
            entries.push_back({entry.column, factor * entry.value});
        constant += factor * other.constant;
        return *this;
    }
    friend Expression operator+(Expression a, const Expression& b) { return std::move(a.add(b)); }
    friend Expression operator-(Expression a, const Expression& b) { return std::move(a.add(b, -1)); }
    friend Expression operator*(double factor, const Expression& a) { return Expression().add(a, factor); }
};

/// A sum of products of binaries, as in (5.25). Each product is kept as the number of its factors that
/// fail, so it is 0 where it holds and at least 1 elsewhere: what a big-M is multiplied by.
struct Condition {
    std::vector<Expression> misses;

    static Condition always() { return {{Expression()}}; }
    /// Holds where `flag`, which is 0 or 1, is 1.
    static Condition of(const Expression& flag) {
        return flag.entries.empty() && flag.constant == 0 ? Condition{} : Condition{{1 - flag}};
    }

    bool isNever() const { return misses.empty(); }
    bool holds(std::span<const double> values) const {
        for (const Expression& miss : misses)
            if (miss.value(values) < 0.5)
                return true;
        return false;
    }

    Condition& operator|=(const Condition& other) {
        misses.insert(misses.end(), other.misses.begin(), other.misses.end());
        return *this;
    }
    friend Condition operator&(const Condition& a, const Condition& b) {
        Condition both;
        for (const Expression& first : a.misses)
            for (const Expression& second : b.misses)
                both.misses.push_back(first + second);
        return both;
    }
};

} // namespace switchyard::milp
