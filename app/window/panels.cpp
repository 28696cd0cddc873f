#include "app/window/panels.hpp"

#include "app/compare/compare_view.hpp"
#include "app/control/control_view.hpp"
#include "app/maxplus/maxplus_view.hpp"
#include "app/milp/milp_view.hpp"
#include "app/model/inspector.hpp"
#include "app/model/model_view.hpp"
#include "app/model/problems_view.hpp"
#include "app/model/scenario_tree.hpp"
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
        panel<ModelView>("Model", "model"),
        panel<ScheduleView>("Schedule", "schedule"),
        panel<MaxPlusView>("Max-plus", "maxplus"),
        panel<MilpView>("MILP", "milp"),
        panel<ControlView>("Control", "control"),
        panel<CompareView>("Compare", "compare"),
        // Docks
        panel<ScenarioTree>("Scenario", "job", Qt::LeftDockWidgetArea),
        panel<Inspector>("Inspector", "settings", Qt::RightDockWidgetArea),
        panel<RunsView>("Runs", "runs", Qt::BottomDockWidgetArea),
        panel<ProblemsView>("Problems", "warning", Qt::BottomDockWidgetArea),
        panel<WhyView>("Why", "info", Qt::BottomDockWidgetArea),
    };
}

} // namespace switchyard
