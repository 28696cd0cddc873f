#include "app/maxplus/matrix_menu.hpp"

#include "core/io/files.hpp"
#include "core/io/maxplus/matrix_export.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/figure/figure_dialogs.hpp"
#include "widgets/graph/graph_panel.hpp"
#include "widgets/graph/matrix_table.hpp"

#include <QApplication>
#include <QClipboard>
#include <QMenu>
#include <QToolButton>

namespace switchyard {
namespace {

void saveMatrixText(QWidget* parent, const QString& name, const QString& extension,
                    const std::function<std::string()>& text) {
    const QString path = askSavePath(parent, QObject::tr("Export"), name, extension);
    if (!path.isEmpty())
        attempt(parent, QObject::tr("Nothing was exported"), [&] { writeFile(pathOf(path), text()); });
}

void addMatrixActions(QMenu& menu, QWidget* parent, const std::shared_ptr<const LabelledMatrix>& matrix) {
    for (const MatrixFormat& format : matrixFormats())
        menu.addAction(QObject::tr("Matrix as %1…").arg(qt(format.name)), [=] {
            saveMatrixText(parent, "matrix", qt(format.extension), [&] { return format.write(*matrix); });
        });
    menu.addSeparator();
    for (const MatrixFormat& format : matrixFormats())
        menu.addAction(QObject::tr("Copy Matrix as %1").arg(qt(format.name)), [=] {
            attempt(parent, QObject::tr("The matrix was not copied"),
                    [&] { QApplication::clipboard()->setText(qt(format.write(*matrix))); });
        });
}

} // namespace

QToolButton* matrixExportButton(const MatrixTable& table, const GraphPanel& graph) {
    auto* button = new QToolButton;
    auto* menu = new QMenu(button);
    button->setText(QObject::tr("Export"));
    button->setIcon(themedIcon("export"));
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setAutoRaise(true);
    button->setMenu(menu);
    QObject::connect(menu, &QMenu::aboutToShow, menu, [button, menu, &table, &graph] {
        menu->clear();
        if (const std::optional<Figure> figure = graph.figure())
            menu->addAction(QObject::tr("Graph as SVG, PDF or PNG…"),
                            [=] { askToExportFigure(button, *figure); });
        if (const auto marked = graph.graph())
            menu->addAction(QObject::tr("Whole Graph as DOT…"), [=] {
                saveMatrixText(button, "graph", "dot", [&] { return writeDot(*marked); });
            });
        menu->addSeparator();
        if (table.matrix())
            addMatrixActions(*menu, button, table.matrix());
        if (menu->isEmpty())
            menu->addAction(QObject::tr("Nothing to export"))->setEnabled(false);
    });
    return button;
}

} // namespace switchyard
