#include "core/io/maxplus/matrix_export.hpp"

#include "core/io/csv/csv_export.hpp"
#include "core/io/latex.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {
namespace {

/// The text of each row's entries, with `separator` between them.
std::vector<std::string> rowTexts(const LabelledMatrix& matrix, const std::string& zero,
                                  const char* separator) {
    constexpr std::int64_t mostCells = 25'000'000;
    const maxplus::SparseMatrix& values = matrix.values;
    if (std::int64_t{values.rows()} * values.columns() > mostCells)
        throw InputError(
            fmt::format("a matrix of {} × {} is too large to write out; its graph can be written as DOT",
                        values.rows(), values.columns()));
    std::vector<std::string> rows;
    for (int i = 0; i < values.rows(); ++i) {
        std::vector<std::string> cells(values.columns(), zero);
        for (const auto& entry : values.row(i))
            cells[entry.column] = maxplus::toText(entry.value);
        rows.push_back(fmt::format("{}", fmt::join(cells, separator)));
    }
    return rows;
}

std::string matrixCsv(const LabelledMatrix& matrix) {
    std::string text;
    for (int j = 0; j < matrix.values.columns(); ++j)
        text += ',' + csvCell(matrix.columnLabel(j));
    for (int i = 0; const std::string& row : rowTexts(matrix, matrix.absentIsInfinite ? "inf" : "eps", ","))
        text += '\n' + csvCell(matrix.rowLabel(i++)) + ',' + row;
    return text + '\n';
}

std::string matrixLatex(const LabelledMatrix& matrix) {
    const auto label = [](const std::string& text) { return "\\mbox{" + latexText(text) + '}'; };
    std::string text = "\\[\n\\begin{array}{l|" + std::string(matrix.values.columns(), 'c') + "}\n";
    for (int j = 0; j < matrix.values.columns(); ++j)
        text += " & " + label(matrix.columnLabel(j));
    text += " \\\\\n\\hline\n";
    const char* absent = matrix.absentIsInfinite ? "\\infty" : "\\varepsilon";
    for (int i = 0; const std::string& row : rowTexts(matrix, absent, " & "))
        text += label(matrix.rowLabel(i++)) + " & " + row + " \\\\\n";
    return text + "\\end{array}\n\\]\n";
}

std::string matrixMatlab(const LabelledMatrix& matrix) {
    const auto comment = [](std::string text) {
        std::ranges::replace_if(
            text, [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
        return "% " + text + '\n';
    };
    std::vector<std::string> columns;
    columns.reserve(matrix.columns.size());
    for (int j = 0; j < matrix.values.columns(); ++j)
        columns.push_back(matrix.columnLabel(j));
    std::string text =
        comment(fmt::format("{}; columns: {}", matrix.name, fmt::join(columns, ", "))) + "A = [\n";
    for (int i = 0; const std::string& row : rowTexts(matrix, matrix.absentIsInfinite ? "Inf" : "-Inf", " "))
        text += "  " + row + "; " + comment(matrix.rowLabel(i++));
    return text + "];\n";
}

std::string dotText(std::string_view text) {
    std::string quoted = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\')
            quoted += '\\';
        quoted += letter == '&' ? "&amp;" : std::string(1, letter);
    }
    return quoted + '"';
}

} // namespace

const std::vector<MatrixFormat>& matrixFormats() {
    static const std::vector<MatrixFormat> formats{
        {"CSV", "csv", matrixCsv}, {"LaTeX", "tex", matrixLatex}, {"MATLAB", "m", matrixMatlab}};
    return formats;
}

std::string edgeLabel(const MarkedGraph& graph, const maxplus::Edge& edge) {
    const std::string weight = maxplus::toText(edge.weight);
    return graph.showsDelays && edge.delay != 0 ? fmt::format("{} ({})", weight, cycleLabel(edge.delay))
                                                : weight;
}

std::string writeDot(const MarkedGraph& graph) {
    std::string text =
        "digraph " + dotText(graph.name) + " {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n";
    std::map<int, std::string> components;
    for (std::size_t node = 0; node < graph.nodes.size(); ++node)
        components[graph.components[node]] +=
            fmt::format("  n{} [label={}];\n", node, dotText(graph.nodes[node].name));
    for (const auto& [number, nodes] : components)
        text += number == none || components.size() == 1
                    ? nodes
                    : fmt::format("  subgraph cluster_{0} {{\n  label=\"component {0}\";\n{1}  }}\n",
                                  number + 1, nodes);
    for (const MarkedGraph::Link& link : graph.links) {
        text += fmt::format("  n{} -> n{} [label={}", link.edge.from, link.edge.to,
                            dotText(edgeLabel(graph, link.edge)));
        if (link.influence != Influence::Other)
            text += ", class=" +
                    (link.influence == Influence::Waiting ? "waiting" : influenceName(link.influence));
        if (graph.showsDelays && link.edge.delay != 0)
            text += ", style=dashed, constraint=false";
        text += link.mark == MarkedGraph::Mark::None ? "];\n" : ", color=red, penwidth=2.5];\n";
    }
    return text + "}\n";
}

} // namespace switchyard
