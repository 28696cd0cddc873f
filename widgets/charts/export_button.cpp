#include "widgets/charts/export_button.hpp"

#include "core/io/csv/csv_export.hpp"
#include "core/io/files.hpp"
#include "core/io/latex.hpp"
#include "widgets/charts/plot_chart.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/figure/figure_dialogs.hpp"

#include <QMenu>
#include <QToolButton>

namespace switchyard {

QToolButton* exportMenuButton(std::function<void(QMenu&)> fill) {
    auto* button = new QToolButton;
    auto* menu = new QMenu(button);
    button->setText(QObject::tr("Export"));
    button->setIcon(themedIcon("export"));
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setAutoRaise(true);
    button->setMenu(menu);
    QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, fill = std::move(fill)] {
        menu->clear();
        fill(*menu);
        if (menu->isEmpty())
            menu->addAction(QObject::tr("Nothing to export"))->setEnabled(false);
    });
    return button;
}

void addTextExport(QMenu& menu, const QString& label, const QString& name, const QString& extension,
                   std::function<std::string()> text) {
    menu.addAction(label, [parent = menu.parentWidget(), name, extension, text = std::move(text)] {
        const QString path = askSavePath(parent, QObject::tr("Export"), name, extension);
        if (!path.isEmpty())
            attempt(parent, QObject::tr("Nothing was exported"), [&] { writeFile(pathOf(path), text()); });
    });
}

void addFigureExport(QMenu& menu, const QString& label, const std::optional<Figure>& figure) {
    if (figure)
        menu.addAction(
            label, [parent = menu.parentWidget(), figure = *figure] { askToExportFigure(parent, figure); });
}

void addTableExports(QMenu& menu, const Table& table) {
    if (table.rows.empty())
        return;
    addTextExport(menu, QObject::tr("Table as CSV…"), qt(table.title), "csv",
                  [table] { return markedForExcel(writeCsv(table)); });
    addTextExport(menu, QObject::tr("Table as LaTeX…"), qt(table.title), "tex",
                  [table] { return writeLatex(table); });
}

void addPlotExports(QMenu& menu, const Plot& plot) {
    if (plot.isEmpty())
        return;
    addFigureExport(menu, QObject::tr("Chart as SVG, PDF or PNG…"), plotFigure(plot));
    addTextExport(menu, QObject::tr("Its Numbers as CSV…"), qt(plot.title), "csv",
                  [plot] { return markedForExcel(writeCsv(plotTable(plot))); });
}

} // namespace switchyard
