#include "app/schedule/schedule_view.hpp"

#include "app/schedule/operation_menu.hpp"
#include "app/schedule/selected_tasks.hpp"
#include "core/edit/diagnosis.hpp"
#include "widgets/common/banner.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/figure/figure_dialogs.hpp"
#include "widgets/gantt/figure_strip.hpp"

#include <QActionGroup>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace switchyard {
namespace {

/// A new run may take this long to give a schedule before the previous one makes way.
constexpr double secondsToKeepChart = 0.25;

QString notesOfRun(const RunRecord& run) {
    QStringList notes;
    for (const std::string& note : run.schedule->notes)
        notes << capitalized(qt(note));
    return notes.join('\n');
}

QVBoxLayout* tightColumn(QWidget* parent) {
    auto* layout = new QVBoxLayout(parent);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    return layout;
}

} // namespace

ScheduleView::ScheduleView(Document& document)
    : View(document), editor_(document), chart_(new GanttChart), figures_(new FigureStrip),
      banner_(new Banner) {
    auto* content = new QWidget;
    content->setBackgroundRole(QPalette::Base);
    content->setAutoFillBackground(true);
    makeOperationActions();
    QVBoxLayout* column = tightColumn(content);
    column->addWidget(toolBar_ = makeToolBar());
    column->addWidget(figures_);
    column->addWidget(chart_, 1);
    column->addWidget(banner_);
    pages_ = new EmptyState(content, "schedule");
    tightColumn(this)->addWidget(pages_);
    setFocusProxy(chart_);
    connectChart();

    connect(&document.runs(), &RunList::currentChanged, this, &ScheduleView::invalidate);
    connect(&document.runs(), &RunList::progressed, this, [this] {
        if (const RunRecord* run = this->document().runs().current();
            run && run->isRunning && !run->timetable)
            invalidate();
    });
    connect(&document, &Document::scenarioChanged, this, &ScheduleView::invalidate);
    connect(&document, &Document::pinsChanged, this, &ScheduleView::invalidate);
    connect(&document, &Document::selectionChanged, this, &ScheduleView::invalidate);
    connect(&document, &Document::wasReset, this, [this] {
        preparation_.cancel();
        chart_->setGanttData(nullptr);
        chart_->zoomToFit();
    });
    connect(banner_, &Banner::dismissed, this, [this] { showFault({}); });
}

void ScheduleView::makeOperationActions() {
    const auto add = [this](const QString& text, const QKeySequence& key, const std::function<void()>& act) {
        QAction* action = addAction(text, key, this, act);
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        return action;
    };
    const auto shift = [this](int step) {
        return [this, step] { editor_.shift(chart_->decoration().selected.front(), step); };
    };
    shifts_ = {add(tr("Move &Earlier"), Qt::ALT | Qt::Key_Left, shift(-1)),
               add(tr("Move &Later"), Qt::ALT | Qt::Key_Right, shift(1))};
    pin_ = add(tr("&Pin"), Qt::Key_P, [this] { togglePins(); });
    pin_->setIcon(themedIcon("pin"));
    pin_->setToolTip(tr("Keep the selected operations, job or processor as they are in the next runs (P)"));
    unpinAll_ =
        add(tr("&Unpin All"), Qt::SHIFT | Qt::Key_P, [this] { document().setPins(tr("Unpin all"), {}); });
    reoptimize_ = add({}, {}, [this] { emit document().continueRequested(); });
    reoptimize_->setIcon(themedIcon("play"));
    reoptimize_->setToolTip(tr("Solve from this schedule on, keeping the pinned operations where they are"));
}

QToolBar* ScheduleView::makeToolBar() {
    auto* bar = new QToolBar;
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    auto* rows = new QActionGroup(bar);
    for (const QString& text : {tr("By processor"), tr("By job")}) {
        byJob_ = rows->addAction(bar->addAction(text, this, &ScheduleView::invalidate));
        byJob_->setCheckable(true);
    }
    rows->actions().front()->setChecked(true);
    bar->addSeparator();
    criticalPath_ =
        bar->addAction(themedIcon("critical"), tr("Critical path"), this, &ScheduleView::decorate);
    criticalPath_->setToolTip(tr("Outline the chain of operations that sets the makespan"));
    criticalPath_->setCheckable(true);
    criticalPath_->setChecked(true);
    bar->addActions({pin_, reoptimize_});
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    for (QAction* zoom :
         {bar->addAction(themedIcon("zoom-out"), tr("Zoom out"), chart_, &GanttChart::zoomOut),
          bar->addAction(themedIcon("zoom-in"), tr("Zoom in"), chart_, &GanttChart::zoomIn),
          bar->addAction(themedIcon("fit"), tr("Fit"), chart_, &GanttChart::zoomToFit)})
        zoom->setPriority(QAction::LowPriority);
    for (QToolButton* button : bar->findChildren<QToolButton*>())
        button->setFocusPolicy(Qt::TabFocus);
    return bar;
}

void ScheduleView::connectChart() {
    connect(chart_, &GanttChart::operationClicked, this, [this](int task, bool extend) {
        const Selection picked = selectionAfterClick(*shown().problem, document().selection(), task, extend);
        document().select(picked.within(document().scenario()));
        emit document().tabRequested("Why");
    });
    connect(chart_, &GanttChart::rowClicked, this, &ScheduleView::selectRow);
    connect(chart_, &GanttChart::backgroundClicked, this, [this] {
        document().select({});
        invalidate();
    });
    connect(chart_, &GanttChart::menuRequested, this, &ScheduleView::showMenu);
    connect(chart_, &GanttChart::operationDragged, this, [this](int task, int, int row, double time) {
        if (isCurrent())
            editor_.drag(task, chart_->ganttData()->kind == GanttRows::ByJob ? none : row, time);
    });
    connect(chart_, &GanttChart::dragEnded, this, [this](bool dropped) {
        editor_.endDrag(dropped);
        invalidate();
    });
    connect(&editor_, &HandEditor::tried, this, [this](const DropHint& hint, const std::vector<Arc>& fault) {
        chart_->setDropHint(hint);
        if (!fault.empty() || !fault_.empty())
            showFault(fault);
    });
    // Queued, so that it comes after the refresh that the end of the drag has asked for.
    connect(
        &editor_, &HandEditor::refused, this,
        [this](const Conflict& conflict) {
            banner_->post(Banner::Tone::Fault, tr("That move is not possible: %1").arg(qt(conflict.message)));
            showFault(conflict.chain);
        },
        Qt::QueuedConnection);
}

bool ScheduleView::isCurrent() const {
    return chart_->ganttData() && chart_->ganttData()->timetable == document().runs().currentTimetable();
}

void ScheduleView::refresh() {
    const RunRecord* run = document().runs().current();
    const std::shared_ptr<const GanttData>& onChart = chart_->ganttData();
    fault_.clear();
    diagnosis_.cancel();
    if (!run || !run->timetable) {
        chart_->setDraggable(false);
        if (!run || !run->isRunning || !onChart || run->schedule->seconds > secondsToKeepChart)
            explainAbsence(run);
    } else if (!onChart || onChart->timetable != run->timetable ||
               (onChart->kind == GanttRows::ByJob) != byJob_->isChecked()) {
        chart_->setDraggable(false);
        // Starting over for each better schedule of a huge problem would never show one.
        if (!preparation_.isBusy())
            prepareChart(run->timetable);
    } else {
        chart_->setDraggable(editor_.canEdit());
        showNotice();
    }
    decorate();
}

void ScheduleView::prepareChart(std::shared_ptr<const Timetable> timetable) {
    using Prepared = std::pair<std::shared_ptr<const GanttData>, std::shared_ptr<const Explanation>>;
    const GanttRows rows = byJob_->isChecked() ? GanttRows::ByJob : GanttRows::ByProcessor;
    preparation_.start(
        [timetable = std::move(timetable), rows](const std::stop_token&) {
            const Solution& solution = timetable->solution;
            return Prepared(
                std::make_shared<GanttData>(timetable, rows),
                std::make_shared<Explanation>(*timetable->problem, solution.decisions, solution.starts));
        },
        [this](Prepared prepared) {
            const bool wasEmpty = !chart_->ganttData();
            explanation_ = std::move(prepared.second);
            chart_->setGanttData(std::move(prepared.first));
            pages_->showContent();
            if (wasEmpty && isVisible())
                chart_->setFocus();
            refresh();
        });
}

void ScheduleView::explainAbsence(const RunRecord* run) {
    preparation_.cancel();
    chart_->setGanttData(nullptr);
    const auto solve = [this] { emit document().solveRequested(); };
    if (!run && document().scenario().jobs.empty())
        pages_->showMessage(tr("Nothing to schedule yet"),
                            tr("Draw processors and jobs in the Model tab first."), tr("Go to Model"),
                            [this] { emit document().tabRequested("Model"); });
    else if (!run)
        pages_->showMessage(tr("No schedule yet"),
                            tr("Press Solve, and watch the chart improve as the search goes on."),
                            tr("Solve"), solve);
    else if (run->isRunning)
        pages_->showMessage(tr("Looking for a first schedule…"));
    else if (run->isOutOfDate)
        pages_->showMessage(tr("This run is out of date"), tr("The scenario has changed since it was made."),
                            tr("Solve Again"), [this] { emit document().continueRequested(); });
    else if (!run->error.isEmpty())
        pages_->showMessage(tr("The run failed"), run->error);
    else
        explainFailure(*run);
}

void ScheduleView::explainFailure(const RunRecord& run) {
    const bool isProved = run.schedule->status == Status::Infeasible;
    const auto tell = [this, isProved, notes = notesOfRun(run),
                       hasPins = !run.conditions.pins.empty()](const std::optional<Diagnosis>& diagnosis) {
        const bool isInevitable = diagnosis && diagnosis->isInevitable;
        QStringList lines;
        if (isInevitable)
            lines << tr("Whatever the orders, %1").arg(qt(diagnosis->conflict.message));
        else if (diagnosis)
            lines << tr("With the most urgent jobs first, %1").arg(qt(diagnosis->conflict.message));
        if (!isProved && !isInevitable)
            lines << tr("More time or another algorithm may find one.");
        lines << notes;
        pages_->showMessage(
            isProved || isInevitable ? tr("No schedule is possible") : tr("No schedule was found"),
            lines.join("\n\n").trimmed(), hasPins ? tr("Unpin All and Solve") : QString(), [this] {
                document().setPins(tr("Unpin all"), {});
                emit document().solveRequested();
            });
    };
    tell({});
    diagnosis_.start([scenario = run.scenario, conditions = run.conditions](
                         const std::stop_token&) { return diagnose(compile(scenario, conditions)); },
                     tell);
}

void ScheduleView::showNotice() {
    const RunRecord& run = *document().runs().current();
    if (run.isOutOfDate)
        banner_->post(Banner::Tone::Warning, tr("Out of date: the scenario has changed since this run."),
                      tr("Solve Again from It"), [this] { emit document().continueRequested(); });
    else if (!run.schedule->notes.empty())
        banner_->post(Banner::Tone::Information, notesOfRun(run));
    else
        banner_->hide();
}

void ScheduleView::showFault(const std::vector<Arc>& chain) {
    fault_ = chain;
    decorate();
}

void ScheduleView::decorate() {
    const bool isEditable = isCurrent() && editor_.canEdit();
    const RunRecord* run = document().runs().current();
    const Selection& selection = document().selection();
    GanttDecoration decoration;
    if (chart_->ganttData() && run && run->isOutOfDate) {
        decoration.look = [](int) { return BarLook{BarLook::Fill::Faded}; };
        decoration.fadedLabel = tr("Out of date");
    } else if (chart_->ganttData()) {
        decoration.selected = selectedTasks(shown(), selection);
        if (!fault_.empty())
            std::tie(decoration.chain, decoration.chainLabel) = std::pair(fault_, tr("At fault"));
        else if (decoration.selected.size() == 1)
            std::tie(decoration.chain, decoration.chainLabel) =
                std::pair(explanation_->chainTo(decoration.selected.front()), tr("Binds its start"));
        else if (criticalPath_->isChecked() && selection.isEmpty())
            std::tie(decoration.chain, decoration.chainLabel) =
                std::pair(explanation_->criticalPath(), tr("Critical path"));
        decoration.chainIsFault = !fault_.empty();
        decoration.look = lookOfSelection(shown(), selection, decoration.chain);
    }
    if (isCurrent()) {
        decoration.scenario = document().snapshot();
        decoration.pinned = pinnedTasks(shown(), document().pins());
    }
    if (chart_->ganttData())
        figures_->display(*chart_->ganttData(), document().scenario().timeUnit);
    figures_->setEnabled(run && !run->isOutOfDate);

    const std::vector<int> pinnable =
        isEditable ? selectedTasks(shown(), selection, true) : std::vector<int>();
    const std::set<int> pinned(decoration.pinned.begin(), decoration.pinned.end());
    const bool allArePinned = std::ranges::all_of(pinnable, [&](int task) { return pinned.contains(task); });
    pin_->setEnabled(!pinnable.empty());
    pin_->setText(!pinnable.empty() && allArePinned ? tr("Un&pin") : tr("&Pin"));
    unpinAll_->setEnabled(!document().pins().empty());
    reoptimize_->setText(document().pins().empty() ? tr("Improve") : tr("Re-optimize the rest"));
    reoptimize_->setEnabled(run && !run->isRunning);
    for (QAction* shift : std::as_const(shifts_))
        shift->setEnabled(isEditable && decoration.selected.size() == 1);
    chart_->setDecoration(std::move(decoration));
}

void ScheduleView::selectRow(int row) {
    const Problem& problem = *shown().problem;
    Selection selection;
    if (chart_->ganttData()->kind == GanttRows::ByProcessor)
        selection.processors = {problem.processorName(row)};
    else
        selection = {.jobs = {problem.scenario->jobs[problem.instances[row].job].id},
                     .cycle = problem.instances[row].cycle};
    document().select(selection.within(document().scenario()));
}

void ScheduleView::showMenu(int task, QPoint position) {
    QMenu menu(this);
    if (task != none && isCurrent() && editor_.canEdit()) {
        if (std::ranges::count(chart_->decoration().selected, task) == 0)
            document().select(selectionAfterClick(*shown().problem, {}, task, false));
        decorate();
        menu.addActions(shifts_);
        addModeAndRouteMenus(menu, editor_, task);
        menu.addSeparator();
    }
    menu.addActions({pin_, unpinAll_, reoptimize_});
    menu.addSeparator();
    menu.addAction(tr("&Copy Figure"), this, &ScheduleView::copy);
    menu.addAction(tr("Export &Figure…"), this, [this] {
        if (const std::optional<Figure> shownFigure = figure())
            askToExportFigure(this, *shownFigure);
    });
    menu.exec(position);
}

void ScheduleView::togglePins() {
    if (isCurrent())
        document().setPins(
            pin_->iconText(),
            toggledPins(shown(), document().pins(), selectedTasks(shown(), document().selection(), true)));
}

void ScheduleView::copy() {
    if (const std::optional<Figure> shownFigure = figure()) {
        copyFigure(*shownFigure);
        emit document().messagePosted(tr("Copied the chart"));
    }
}

std::optional<Figure> ScheduleView::figure() const {
    return chart_->ganttData() ? std::optional(chart_->figure()) : std::nullopt;
}

} // namespace switchyard
