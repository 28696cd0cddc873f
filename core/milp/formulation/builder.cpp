#include "core/milp/formulation/builder.hpp"

#include "core/milp/formulation/solver_units.hpp"

namespace switchyard::milp {

Builder::Builder(Formulation& formulation, const FormulationOptions& options, Time origin)
    : formulation_(formulation), program_(formulation.program), options_(options),
      origin_(static_cast<double>(origin)) {}

Expression Builder::addColumn(const Label& label, LinearProgram::Column column,
                              Formulation::Meaning meaning) {
    const double origin = meaning.origin;
    column.lower -= origin;
    column.upper -= origin;
    formulation_.columnLabels.push_back(label);
    formulation_.meanings.push_back(std::move(meaning));
    return Expression::ofColumn(program_.addColumn(column), origin);
}

Expression Builder::binary(const Label& label, ValueIn valueIn) {
    return addColumn(label, {0, 1, 0, true}, {std::move(valueIn)});
}

Expression Builder::number(const Label& label, double lower, double upper, ValueIn valueIn) {
    return addColumn(label, {lower, upper}, {std::move(valueIn)});
}

Expression Builder::time(const Label& label, double lower, double upper, ValueIn valueIn) {
    return addColumn(label, {lower, upper}, {std::move(valueIn), true, origin_});
}

Expression Builder::duration(const Label& label, double lower, double upper, ValueIn valueIn) {
    return addColumn(label, {lower, upper}, {std::move(valueIn), true, options_.userUnits ? 0 : lower});
}

Expression Builder::flag(const Label& label, const Expression& sum) {
    Expression column = number(label, 0, 1, [sum](const Replay& replay) { return sum.value(replay.values); });
    equate(label, column, sum);
    return column;
}

double Builder::least(const Expression& expression) const {
    double sum = expression.constant;
    for (const auto& [column, value] : expression.entries)
        sum += value * (value > 0 ? program_.columns[column].lower : program_.columns[column].upper);
    return sum;
}

void Builder::require(const Label& label, const Expression& slack, const Condition& when) {
    if (++calls_ % 64 == 0)
        checkStop();
    const double bigM = -least(slack);
    if (bigM <= 0)
        return;
    for (const Expression& miss : when.misses)
        addRow(label, std::move(Expression(slack).add(miss, bigM)), false);
}

void Builder::equate(const Label& label, const Expression& a, const Expression& b) {
    addRow(label, a - b, true);
}

void Builder::addRow(const Label& label, Expression row, bool isEquality) {
    normalize(row.entries);
    if (row.entries.empty()) {
        if (isEquality ? row.constant == 0 : row.constant >= 0)
            return;
        // Files have no way to write 0 ≥ 1, so a contradiction asks the impossible of the first column.
        row = Expression::ofColumn(0, -program_.columns.front().upper - 1);
    }
    program_.addRow(row.entries, -row.constant, isEquality ? -row.constant : unbounded);
    formulation_.rowLabels.push_back(label);
}

void Builder::minimize(double weight, const Expression& term) {
    for (const auto& [column, value] : term.entries)
        program_.columns[column].cost += weight * value;
    program_.offset += weight * term.constant;
}

void Builder::checkStop() const {
    if (options_.shouldStop && options_.shouldStop())
        throw Interrupted();
}

void Builder::finish(double numerator, double denominator) {
    formulation_.unit = numerator / denominator;
    convertTicks(program_, formulation_.sequencing, formulation_.meanings, numerator, denominator);
}

} // namespace switchyard::milp
