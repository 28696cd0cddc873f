#pragma once

#include <QStringList>

#include <functional>
#include <vector>

class QWidget;

namespace switchyard {

class Document;

/// A tab or dock of the main window.
struct Panel {
    QString title;
    QString icon; ///< A name for themedIcon().
    std::function<QWidget*(Document&)> create;
    Qt::DockWidgetArea dock = Qt::NoDockWidgetArea; ///< None for a tab.
    QStringList closedDocks; ///< Those that a tab starts without, because it needs the room.
};

/// In the order in which the window shows them.
std::vector<Panel> panels();

} // namespace switchyard
