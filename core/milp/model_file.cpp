#include "core/milp/model_file.hpp"

#include <fmt/format.h>

#include <cmath>

namespace switchyard::milp {
namespace {

/// The program with its constant as a column, and names for all.
struct NamedProgram {
    LinearProgram program;
    std::vector<std::string> columns;
    std::vector<std::string> rows;

    NamedProgram(const Problem& problem, const Formulation& formulation, std::span<const Cut> cuts)
        : program(formulation.program), columns(legalNames(problem, formulation.columnLabels)),
          rows(legalNames(problem, formulation.rowLabels)) {
        for (int number = 0; const Cut& cut : cuts) {
            program.addRow(cut.entries, cut.lower);
            rows.push_back("cut_" + std::to_string(++number));
        }
        const Entry constant{program.addColumn({1, 1, program.offset}), 1};
        program.addRow({&constant, 1}, 1, 1);
        columns.emplace_back("constant");
        rows.emplace_back("constant_is_one");
    }

    bool isEquality(int row) const { return program.rows[row].lower == program.rows[row].upper; }
};

/// Fifteen digits show a decimal as it was given, without the noise of sums. Adding 0 turns −0 into 0.
std::string modelNumber(double value) {
    return fmt::format("{:.15g}", value + 0.0);
}

/// Readers limit the length of a line, so a long sum is wrapped.
void appendSum(std::string& text, std::span<const Entry> entries, const std::vector<std::string>& names) {
    constexpr std::size_t width = 110;
    std::size_t lineStart = text.rfind('\n');
    for (const auto& [column, value] : entries) {
        if (text.size() - lineStart > width) {
            lineStart = text.size();
            text += "\n   ";
        }
        text += value < 0 ? " - " : " + ";
        if (std::abs(value) != 1)
            text += modelNumber(std::abs(value)) + ' ';
        text += names[column];
    }
}

/// The objective's entries, with a zero for each column that no row declares.
std::vector<Entry> objectiveEntries(const LinearProgram& program) {
    std::vector<bool> isUsed(program.columns.size());
    for (const Entry& entry : program.entries)
        isUsed[entry.column] = true;
    std::vector<Entry> entries;
    for (int column = 0; column < program.columnCount(); ++column)
        if (program.columns[column].cost != 0 || !isUsed[column] || column + 1 == program.columnCount())
            entries.push_back({column, program.columns[column].cost});
    return entries;
}

void appendMpsColumns(std::string& text, const NamedProgram& named) {
    const LinearProgram& program = named.program;
    std::vector<std::vector<std::pair<int, double>>> byColumn(program.columns.size());
    for (int row = 0; row < program.rowCount(); ++row)
        for (const auto& [column, value] : program.entriesOf(row))
            byColumn[column].emplace_back(row, value);
    bool amongIntegers = false; // The last column, the constant, is none.
    for (int column = 0; column < program.columnCount(); ++column) {
        const std::string& name = named.columns[column];
        if (program.columns[column].integer != amongIntegers) {
            amongIntegers = !amongIntegers;
            text += amongIntegers ? " MARKER 'MARKER' 'INTORG'\n" : " MARKER 'MARKER' 'INTEND'\n";
        }
        if (program.columns[column].cost != 0 || byColumn[column].empty())
            text += fmt::format(" {} objective {}\n", name, modelNumber(program.columns[column].cost));
        for (const auto& [row, value] : byColumn[column])
            text += fmt::format(" {} {} {}\n", name, named.rows[row], modelNumber(value));
    }
}

} // namespace

std::string writeLp(const Problem& problem, const Formulation& formulation, std::span<const Cut> cuts) {
    const NamedProgram named(problem, formulation, cuts);
    const LinearProgram& program = named.program;
    std::string text = "\\ A schedule as a MILP, written by Switchyard\nMinimize\n objective:";
    appendSum(text, objectiveEntries(program), named.columns);
    text += "\nSubject To\n";
    for (int row = 0; row < program.rowCount(); ++row) {
        text += ' ' + named.rows[row] + ':';
        appendSum(text, program.entriesOf(row), named.columns);
        text += (named.isEquality(row) ? " = " : " >= ") + modelNumber(program.rows[row].lower) + '\n';
    }
    text += "Bounds\n";
    std::string binaries;
    for (int column = 0; column < program.columnCount(); ++column) {
        const LinearProgram::Column& it = program.columns[column];
        if (it.integer)
            binaries += ' ' + named.columns[column] + '\n';
        else
            text += fmt::format(" {} <= {} <= {}\n", modelNumber(it.lower), named.columns[column],
                                modelNumber(it.upper));
    }
    return text + (binaries.empty() ? "" : "Binaries\n") + binaries + "End\n";
}

std::string writeMps(const Problem& problem, const Formulation& formulation, std::span<const Cut> cuts) {
    const NamedProgram named(problem, formulation, cuts);
    const LinearProgram& program = named.program;
    std::string text =
        "* A schedule as a MILP, written by Switchyard\nNAME schedule FREE\nROWS\n N objective\n";
    for (int row = 0; row < program.rowCount(); ++row)
        text += (named.isEquality(row) ? " E " : " G ") + named.rows[row] + '\n';
    text += "COLUMNS\n";
    appendMpsColumns(text, named);
    text += "RHS\n";
    for (int row = 0; row < program.rowCount(); ++row)
        if (program.rows[row].lower != 0)
            text += fmt::format(" rhs {} {}\n", named.rows[row], modelNumber(program.rows[row].lower));
    text += "BOUNDS\n";
    for (int column = 0; column < program.columnCount(); ++column)
        text += fmt::format(" LO bound {0} {1}\n UP bound {0} {2}\n", named.columns[column],
                            modelNumber(program.columns[column].lower),
                            modelNumber(program.columns[column].upper));
    return text + "ENDATA\n";
}

} // namespace switchyard::milp
