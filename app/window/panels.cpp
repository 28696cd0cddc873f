#include "app/window/panels.hpp"

#include "app/compare/compare_view.hpp"
#include "app/control/control_view.hpp"
#include "app/maxplus/maxplus_view.hpp"
#include "app/milp/milp_view.hpp"
#include "app/model/inspector.hpp"
#include "app/model/model_view.hpp"
#include "app/model/problems_view.hpp"
#include "app/model/scenario_tree.hpp"
#include "app/period/period_view.hpp"
#include "app/period/stability_view.hpp"
#include "app/runs/runs_view.hpp"
#include "app/schedule/changes_view.hpp"
#include "app/schedule/schedule_view.hpp"
#include "app/schedule/why_view.hpp"

namespace switchyard {
namespace {

template <class Content>
Panel dockPanel(const QString& title, const QString& icon, Qt::DockWidgetArea dock) {
    return {title, icon, [](Document& document) { return new Content(document); }, dock};
}

template <class Content>
Panel tabPanel(const QString& title, const QString& icon, const QStringList& closedDocks = {}) {
    Panel panel = dockPanel<Content>(title, icon, Qt::NoDockWidgetArea);
    panel.closedDocks = closedDocks;
    return panel;
}

} // namespace

std::vector<Panel> panels() {
    // The tree stays in every tab, so that the tabs do not move under the pointer.
    const QStringList allButTheTree{"Inspector", "Runs", "Problems", "Why", "Changes"};
    return {
        tabPanel<ModelView>("Model", "model"),
        tabPanel<ScheduleView>("Schedule", "schedule"),
        tabPanel<MaxPlusView>("Max-plus", "maxplus", allButTheTree),
        tabPanel<MilpView>("MILP", "milp", {"Inspector"}),
        tabPanel<ControlView>("Control", "control", allButTheTree),
        tabPanel<CompareView>("Compare", "compare", allButTheTree),
        tabPanel<PeriodView>("Period", "period", allButTheTree),
        tabPanel<StabilityView>("Stability", "stability", allButTheTree),
        dockPanel<ScenarioTree>("Scenario", "job", Qt::LeftDockWidgetArea),
        dockPanel<Inspector>("Inspector", "settings", Qt::RightDockWidgetArea),
        dockPanel<RunsView>("Runs", "runs", Qt::BottomDockWidgetArea),
        dockPanel<ProblemsView>("Problems", "warning", Qt::BottomDockWidgetArea),
        dockPanel<WhyView>("Why", "info", Qt::BottomDockWidgetArea),
        dockPanel<ChangesView>("Changes", "now", Qt::BottomDockWidgetArea),
    };
}

} // namespace switchyard
