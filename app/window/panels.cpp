#include "app/window/panels.hpp"

#include "app/runs/runs_view.hpp"
#include "app/schedule/schedule_view.hpp"
#include "app/schedule/why_view.hpp"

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
        panel<ScheduleView>("Schedule", "schedule"),
        // Docks
        panel<RunsView>("Runs", "runs", Qt::BottomDockWidgetArea),
        panel<WhyView>("Why", "info", Qt::BottomDockWidgetArea),
    };
}

} // namespace switchyard
