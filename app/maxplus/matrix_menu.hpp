#pragma once

class QToolButton;

namespace switchyard {

class GraphPanel;
class MatrixTable;

/// A button whose menu exports or copies the matrix in the table and the graph in the panel.
QToolButton* matrixExportButton(const MatrixTable& table, const GraphPanel& graph);

} // namespace switchyard
