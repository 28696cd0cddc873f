#include "app/window/workbench.hpp"

#include "app/document/document.hpp"
#include "app/window/panels.hpp"
#include "core/io/import.hpp"
#include "widgets/common/theme.hpp"

#include <QApplication>
#include <QDockWidget>
#include <QMainWindow>
#include <QTabWidget>

namespace switchyard {

int runWorkbench(const std::filesystem::path& file, const ImportOptions& options) {
    int argc = 1;
    char name[] = "switchyard";
    char* argv[] = {name, nullptr};
    const QApplication application(argc, argv);
    applyAppearance(Appearance::System);
    Document document(file.empty() ? Scenario() : importFile(file, options).scenario);
    QMainWindow window;
    auto* tabs = new QTabWidget;
    window.setCentralWidget(tabs);
    for (const Panel& panel : panels()) {
        if (panel.dock == Qt::NoDockWidgetArea) {
            tabs->addTab(panel.create(document), themedIcon(panel.icon), panel.title);
        } else {
            auto* dock = new QDockWidget(panel.title);
            dock->setWidget(panel.create(document));
            window.addDockWidget(panel.dock, dock);
        }
    }
    window.showMaximized();
    return QApplication::exec();
}

} // namespace switchyard
