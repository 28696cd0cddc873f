#pragma once

#include "core/model/system/marked_graph.hpp"

namespace switchyard {

struct MatrixFormat {
    std::string name;
    std::string extension;
    /// Throws InputError if the matrix is too large for the format.
    std::string (*write)(const LabelledMatrix& matrix);
};

/// CSV, LaTeX and MATLAB text.
const std::vector<MatrixFormat>& matrixFormats();

/// The graph in Graphviz's DOT language.
std::string writeDot(const MarkedGraph& graph);

/// An edge's weight, with the cycle that it comes from where that matters: "4 (k−1)".
std::string edgeLabel(const MarkedGraph& graph, const maxplus::Edge& edge);

} // namespace switchyard
