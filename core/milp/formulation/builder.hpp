#pragma once

#include "core/milp/formulation/formulation.hpp"

namespace switchyard::milp {

/// Writes a formulation's columns and rows. It counts in ticks, so that all is exact until finish().
class Builder {
public:
    using ValueIn = std::function<double(const Replay&)>;

    /// Times are stored as their distance from `origin`.
    Builder(Formulation& formulation, const FormulationOptions& options, Time origin);

    Expression binary(const Label& label, ValueIn valueIn);
    Expression number(const Label& label, double lower, double upper, ValueIn valueIn);
    Expression time(const Label& label, double lower, double upper, ValueIn valueIn);
    /// A difference of times.
    Expression duration(const Label& label, double lower, double upper, ValueIn valueIn);
    /// A continuous column equal to a sum of binaries that is 0 or 1. Rows that use it in their place do not
    /// tie those binaries to their own, which would leave nothing to partition.
    Expression flag(const Label& label, const Expression& sum);

    /// slack ≥ 0 where the condition holds, with the least big-M that the columns' bounds allow.
    void require(const Label& label, const Expression& slack, const Condition& when = Condition::always());
    void equate(const Label& label, const Expression& a, const Expression& b);
    void forbid(const Label& label, const Condition& condition) { require(label, -1, condition); }
    void minimize(double weight, const Expression& term);

    double least(const Expression& expression) const;
    double most(const Expression& expression) const { return -least(-1 * expression); }

    /// Throws Interrupted if the options say so.
    void checkStop() const;
    /// Turns ticks into units of numerator / denominator.
    void finish(double numerator, double denominator);

private:
    Expression addColumn(const Label& label, LinearProgram::Column column, Formulation::Meaning meaning);
    void addRow(const Label& label, Expression row, bool isEquality);

    Formulation& formulation_;
    LinearProgram& program_;
    const FormulationOptions& options_;
    double origin_;
    std::size_t calls_ = 0;
};

} // namespace switchyard::milp
