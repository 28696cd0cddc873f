#include "app/schedule/find_bar.hpp"
#include "app/schedule/schedule_view.hpp"
#include "app/schedule/selected_tasks.hpp"
#include "core/edit/rearrange.hpp"

namespace switchyard {

void ScheduleView::connectFindBar() {
    finding_->hide();
    connect(find_, &QAction::toggled, this, [this](bool isOn) {
        finding_->setVisible(isOn);
        // Nothing may stay hidden without the bar that says so.
        if (!isOn)
            finding_->clearQuery();
    });
    connect(find_, &QAction::triggered, finding_, &FindBar::focusText);
    connect(finding_, &FindBar::wayChanged, this, &ScheduleView::invalidate);
    connect(finding_, &FindBar::nextRequested, this, &ScheduleView::selectNextFound);
    connect(finding_, &FindBar::queryChanged, this, [this] {
        chooseRows();
        decorate();
    });
}

void ScheduleView::findPart() {
    if (!chart_->ganttData())
        return emit document().findRequested();
    find_->setChecked(true);
    finding_->focusText();
}

void ScheduleView::chooseRows() {
    if (!chart_->ganttData())
        return;
    rows_ = std::make_shared<RowChoice>(*chart_->ganttData(), finding_->query());
    finding_->showCount(*chart_->ganttData(), *rows_);
}

void ScheduleView::decorateFound(GanttDecoration& decoration) const {
    const Problem& problem = *shown().problem;
    const bool picksJobs = finding_->query().narrows() && !rows_->namesProcessors;
    decoration.rows = rows_;
    for (int instance = 0; instance < problem.instanceCount(); ++instance)
        if (const int job = problem.instances[instance].job;
            (picksJobs && rows_->matches[instance]) ||
            document().selection().touchesJob(problem.scenario->jobs[job].id))
            decoration.singledOutJobs.insert(job);
    if (!finding_->query().narrows())
        return;
    decoration.look = [look = decoration.look, rows = rows_, tasks = shown().problem](int task) {
        if (!rows->matches[tasks->tasks[task].instance])
            return BarLook{BarLook::Fill::Faded};
        return look ? look(task) : BarLook();
    };
}

void ScheduleView::selectNextFound() {
    if (!chart_->ganttData() || rows_->rows.empty())
        return;
    if (rows_->namesProcessors)
        return selectRow(rows_->rows.front());
    const Problem& problem = *shown().problem;
    const std::vector<int> selected = selectedTasks(shown(), document().selection(), true);
    const int last = selected.empty() ? none : problem.tasks[selected.front()].instance;
    for (int step = 1; step <= problem.instanceCount(); ++step) {
        const int instance = (last + step) % problem.instanceCount();
        if (!rows_->matches[instance])
            continue;
        selectInstance(instance);
        const int first = shown().solution.decisions.routes[instance].front();
        const int holder = holderNear(shown(), first);
        return chart_->reveal(holder == none ? first : holder);
    }
}

} // namespace switchyard
