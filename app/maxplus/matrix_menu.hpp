#pragma once

#include <memory>

class QMenu;
class QToolButton;

namespace switchyard {

class GraphPanel;
class MatrixTable;
struct LabelledMatrix;

/// Entries that export or copy the matrix in each of its formats.
void addMatrixExports(QMenu& menu, const std::shared_ptr<const LabelledMatrix>& matrix);

/// A button whose menu exports or copies the matrix in the table and the graph in the panel.
QToolButton* matrixExportButton(const MatrixTable& table, const GraphPanel& graph);

} // namespace switchyard
