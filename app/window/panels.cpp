#include "app/window/panels.hpp"

#include "app/window/view.hpp"

namespace switchyard {
namespace {

template <class Content>
Panel panel(const QString& title, const QString& icon, Qt::DockWidgetArea dock = Qt::NoDockWidgetArea) {
    return {title, icon, [](Document& document) { return new Content(document); }, dock};
}

} // namespace

std::vector<Panel> panels() {
    return {
        // Tabs
        panel<View>("Schedule", "schedule"),
        // Docks
        panel<View>("Runs", "runs", Qt::BottomDockWidgetArea),
    };
}

} // namespace switchyard
