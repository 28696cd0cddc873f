#include "app/schedule/operation_menu.hpp"

#include "app/schedule/hand_editor.hpp"
#include "core/edit/rearrange.hpp"
#include "core/model/time_display.hpp"
#include "widgets/common/text.hpp"

#include <QMenu>

namespace switchyard {
namespace {

QString processorsOfMode(const Problem& problem, int mode) {
    QStringList names;
    for (const Problem::Use& use : problem.usesOf(mode))
        names << qt(problem.processorName(use.processor));
    return names.isEmpty() ? QObject::tr("no processor") : names.join(" + ");
}

QString routeInWords(const Problem& problem, const std::vector<int>& route) {
    QStringList steps;
    for (const int task : route) {
        const Problem::Task& it = problem.tasks[task];
        steps << qt(problem.scenario->jobs[problem.instanceOf(task).job].operations[it.operation].id);
        if (it.modes.size() == 1 && route.size() <= 8)
            steps.back() += " (" + processorsOfMode(problem, it.modes.first) + ")";
    }
    return steps.join(" → ");
}

void addChoice(QMenu& menu, const QString& text, bool isPresent, const std::function<void()>& choose) {
    QAction* action = menu.addAction(menuText(menu.fontMetrics().elidedText(text, Qt::ElideMiddle, 700)));
    action->setCheckable(true);
    action->setChecked(isPresent);
    if (!isPresent)
        QObject::connect(action, &QAction::triggered, &menu, choose);
}

} // namespace

void addModeAndRouteMenus(QMenu& menu, HandEditor& editor, int task) {
    const Timetable& base = editor.base();
    const Problem& problem = *base.problem;
    QMenu* modes = menu.addMenu(QObject::tr("Run &On"));
    modes->setEnabled(problem.tasks[task].modes.size() > 1);
    for (const int mode : problem.tasks[task].modes) {
        const QString duration =
            qt(TimeDisplay(*problem.scenario).exactLength(problem.toDecimal(problem.modes[mode].duration)));
        addChoice(*modes, QObject::tr("%1, taking %2").arg(processorsOfMode(problem, mode), duration),
                  mode == base.solution.decisions.modes[task],
                  [&editor, task, mode] { editor.changeMode(task, mode); });
    }
    const int instance = problem.tasks[task].instance;
    const std::vector<std::vector<int>> choices = routeChoices(base, instance);
    QMenu* routes =
        menu.addMenu(QObject::tr("&Route of %1").arg(menuText(qt(problem.instanceName(instance)))));
    routes->setEnabled(choices.size() > 1);
    for (const std::vector<int>& route : choices)
        addChoice(*routes, routeInWords(problem, route), route == base.solution.decisions.routes[instance],
                  [&editor, instance, route] { editor.changeRoute(instance, route); });
}

} // namespace switchyard
