#include "app/maxplus/matrix_menu.hpp"

#include "core/io/maxplus/matrix_export.hpp"
#include "widgets/charts/export_button.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/graph/graph_panel.hpp"
#include "widgets/graph/matrix_table.hpp"

#include <QApplication>
#include <QClipboard>
#include <QMenu>

namespace switchyard {

void addMatrixExports(QMenu& menu, const std::shared_ptr<const LabelledMatrix>& matrix) {
    for (const MatrixFormat& format : matrixFormats())
        addTextExport(menu, QObject::tr("Matrix as %1…").arg(qt(format.name)), "matrix", qt(format.extension),
                      [=] { return format.write(*matrix); });
    menu.addSeparator();
    for (const MatrixFormat& format : matrixFormats())
        menu.addAction(QObject::tr("Copy Matrix as %1").arg(qt(format.name)),
                       [=, parent = menu.parentWidget()] {
                           attempt(parent, QObject::tr("The matrix was not copied"),
                                   [&] { QApplication::clipboard()->setText(qt(format.write(*matrix))); });
                       });
}

QToolButton* matrixExportButton(const MatrixTable& table, const GraphPanel& graph) {
    return exportMenuButton([&table, &graph](QMenu& menu) {
        addFigureExport(menu, QObject::tr("Graph as SVG, PDF or PNG…"), graph.figure());
        if (const auto& marked = graph.graph())
            addTextExport(menu, QObject::tr("Whole Graph as DOT…"), "graph", "dot",
                          [marked] { return writeDot(*marked); });
        menu.addSeparator();
        if (table.matrix())
            addMatrixExports(menu, table.matrix());
    });
}

} // namespace switchyard
