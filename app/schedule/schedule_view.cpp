#include "app/schedule/schedule_view.hpp"

#include "app/schedule/find_bar.hpp"
#include "app/schedule/operation_menu.hpp"
#include "app/schedule/plan_changes_look.hpp"
#include "app/schedule/replan_bar.hpp"
#include "app/schedule/selected_tasks.hpp"
#include "core/edit/map/network.hpp"
#include "core/edit/rearrange.hpp"
#include "core/model/broken_limits.hpp"
#include "widgets/common/banner.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/tool_bar_fitter.hpp"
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

QVBoxLayout* tightColumn(QWidget* parent) {
    auto* layout = new QVBoxLayout(parent);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    return layout;
}

/// The run's schedule or else, while it is up to date, its nearest miss.
std::shared_ptr<const Timetable> timetableToShow(const RunRecord* run) {
    return !run ? nullptr : run->timetable || run->isOutOfDate ? run->timetable : run->nearestMiss;
}

void markAsInvalid(GanttDecoration& decoration, const Timetable& miss) {
    std::set<int> instances;
    for (const BrokenLimit& limit : findBrokenLimits(*miss.problem, miss.solution)) {
        decoration.breakingLimits.push_back(limit.task);
        instances.insert(miss.problem->tasks[limit.task].instance);
    }
    decoration.look = [instances, problem = miss.problem](int task) {
        const bool isAtFault = instances.contains(problem->tasks[task].instance);
        return BarLook{isAtFault ? BarLook::Fill::Solid : BarLook::Fill::Hollow};
    };
    decoration.hollowLabel = ScheduleView::tr("Invalid: the nearest miss");
}

} // namespace

ScheduleView::ScheduleView(Document& document)
    : View(document), editor_(document), chart_(new GanttChart), figures_(new FigureStrip),
      banner_(new Banner), replanning_(new ReplanBar(document)), finding_(new FindBar) {
    auto* content = new QWidget;
    content->setBackgroundRole(QPalette::Base);
    content->setAutoFillBackground(true);
    makeOperationActions();
    QVBoxLayout* column = tightColumn(content);
    column->addWidget(finding_);
    column->addWidget(figures_);
    column->addWidget(chart_, 1);
    column->addWidget(banner_);
    pages_ = new EmptyState(content, "schedule");
    // The bars stay in reach when a replanning has failed.
    QVBoxLayout* whole = tightColumn(this);
    whole->addWidget(toolBar_ = makeToolBar());
    whole->addWidget(replanning_);
    whole->addWidget(pages_, 1);
    setFocusProxy(chart_);
    connectChart();
    connectFindBar();
    chooseUsualChart();

    connect(&document.runs(), &RunList::currentChanged, this, &ScheduleView::invalidate);
    connect(&document.runs(), &RunList::progressed, this, [this] {
        if (const RunRecord* run = this->document().runs().current();
            run && run->isRunning && !run->timetable)
            invalidate();
    });
    connect(&document, &Document::scenarioChanged, this, &ScheduleView::invalidate);
    connect(&document, &Document::pinsChanged, this, &ScheduleView::invalidate);
    connect(&document, &Document::replanningChanged, this, &ScheduleView::invalidate);
    connect(&document, &Document::selectionChanged, this, &ScheduleView::invalidate);
    connect(&document, &Document::wasReset, this, [this] {
        preparation_.cancel();
        chart_->setGanttData(nullptr);
        chart_->zoomToFit();
        chooseUsualChart();
    });
    connect(banner_, &Banner::dismissed, this, [this] { showFault({}); });
}

void ScheduleView::chooseUsualChart() {
    constexpr std::size_t mostJobsWithoutFindBar = 25;
    const Scenario& scenario = document().scenario();
    const bool hasTrains = isRailway(scenario);
    if (hasTrains || asDiagram_->isChecked())
        (hasTrains ? asDiagram_ : byProcessor_)->setChecked(true);
    // The last arrival of the day is of little interest on a railway.
    wantsCriticalPath_ = !hasTrains;
    finding_->reset();
    find_->setChecked(hasTrains || scenario.jobs.size() > mostJobsWithoutFindBar);
}

int ScheduleView::chosenWay(const Scenario& scenario) const {
    if (!asDiagram_->isChecked() || scenario.jobs.empty())
        return none;
    const int chosen = indexOf(scenario.jobs, finding_->along());
    return chosen >= 0 ? chosen : jobWithMainWay(scenario);
}

bool ScheduleView::isChartAsChosen() const {
    return chart_->ganttData()->kind == chosenRows() &&
           (chart_->diagram() ? chart_->diagram()->along : none) == chosenWay(*shown().problem->scenario);
}

void ScheduleView::makeOperationActions() {
    const auto add = [this](const QString& text, const QKeySequence& key, const std::function<void()>& act) {
        QAction* action = addAction(text, key, this, act);
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        return action;
    };
    const auto shift = [this](int step) {
        return [this, step] {
            const bool asTrain = chart_->diagram() != nullptr;
            const int task = chart_->decoration().selected.front();
            if (const int moved = asTrain ? holderNear(shown(), task) : task; moved != none)
                editor_.shift(moved, step, asTrain);
        };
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
    for (const auto& [action, text] : {std::pair(&byProcessor_, tr("By processor")),
                                       {&byJob_, tr("By job")},
                                       {&asDiagram_, tr("Time-distance")}}) {
        *action = rows->addAction(bar->addAction(text, this, &ScheduleView::invalidate));
        (*action)->setCheckable(true);
    }
    asDiagram_->setToolTip(tr("Each job as a line of place against time, along the way of one of them"));
    byProcessor_->setChecked(true);
    bar->addSeparator();
    criticalPath_ = bar->addAction(themedIcon("critical"), tr("Critical path"), this, [this](bool isOn) {
        wantsCriticalPath_ = isOn;
        decorate();
    });
    criticalPath_->setToolTip(tr("Outline the chain of operations that sets the makespan"));
    criticalPath_->setCheckable(true);
    justInTime_ = bar->addAction(themedIcon("latest"), tr("Just in time"), this,
                                 [this](bool isOn) { editor_.retime(isOn); });
    justInTime_->setToolTip(tr("Start everything as late as the due times and the objective allow"));
    justInTime_->setCheckable(true);
    bar->addActions({replanning_->switchAction(), pin_, reoptimize_});
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    fold_ = bar->addAction(themedIcon("fold"), tr("Fold"), this, &ScheduleView::decorate);
    fold_->setToolTip(tr("Fold away the nights, weekends and holidays in which the plant is closed"));
    fold_->setCheckable(true);
    find_ = bar->addAction(themedIcon("find"), tr("Find"));
    find_->setToolTip(tr("Find a job, show only the late ones, or sort the rows (Ctrl+F)"));
    find_->setCheckable(true);
    find_->setPriority(QAction::LowPriority);
    new ToolBarFitter(*bar,
                      {fold_, criticalPath_, pin_, justInTime_, replanning_->switchAction(), reoptimize_});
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
    connect(chart_, &GanttChart::nowMoved, replanning_, &ReplanBar::moveNow);
    connect(chart_, &GanttChart::menuRequested, this, &ScheduleView::showMenu);
    connect(chart_, &GanttChart::operationDragged, this, [this](int task, int, int row, double time) {
        if (isCurrent() && chart_->diagram())
            editor_.dragTrain(task, time);
        else if (isCurrent())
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
    if (!timetableToShow(run)) {
        chart_->setDraggable(false);
        if (!run || !run->isRunning || !onChart || run->schedule->seconds > secondsToKeepChart)
            explainAbsence(run);
    } else if (!onChart || onChart->timetable != timetableToShow(run) || !isChartAsChosen()) {
        chart_->setDraggable(false);
        // Starting over for each better schedule of a huge problem would never show one.
        if (!preparation_.isBusy())
            prepareChart(*run);
    } else {
        chart_->setDraggable(editor_.canEdit());
        showNotice();
    }
    decorate();
}

void ScheduleView::prepareChart(const RunRecord& run) {
    struct Prepared {
        std::shared_ptr<const GanttData> data;
        std::shared_ptr<const Explanation> explanation;
        std::shared_ptr<const FoldedTime> folds;
        std::shared_ptr<const ChangedTasks> changes;
        std::shared_ptr<const TimeDistance> diagram;
        std::vector<ObjectiveShare> shares;
    };
    const Scenario& scenario = *timetableToShow(&run)->problem->scenario;
    if (asDiagram_->isChecked())
        finding_->offerWays(scenario);
    const RunRecord* former =
        run.isRunning || !run.timetable ? nullptr : document().runs().find(run.origin.replans);
    preparation_.start(
        [timetable = timetableToShow(&run), rows = chosenRows(), way = chosenWay(scenario),
         before = former ? former->schedule : nullptr, after = run.schedule](const std::stop_token&) {
            const Problem& problem = *timetable->problem;
            const Solution& solution = timetable->solution;
            Prepared prepared{std::make_shared<GanttData>(timetable, rows),
                              std::make_shared<Explanation>(problem, solution.decisions, solution.starts)};
            prepared.folds = std::make_shared<FoldedTime>(foldClosedTime(*prepared.data));
            prepared.shares = objectiveShares(*timetable);
            if (way != none)
                prepared.diagram = std::make_shared<TimeDistance>(timetable, way);
            if (before)
                prepared.changes = std::make_shared<ChangedTasks>(
                    *timetable, comparePlans(*problem.scenario, *before, *after));
            return prepared;
        },
        [this](Prepared prepared) {
            const bool wasEmpty = !chart_->ganttData();
            explanation_ = std::move(prepared.explanation);
            folds_ = std::move(prepared.folds);
            changes_ = std::move(prepared.changes);
            shares_ = std::move(prepared.shares);
            finding_->offer(prepared.data->kind, prepared.diagram != nullptr);
            chart_->setGanttData(std::move(prepared.data), std::move(prepared.diagram));
            chooseRows();
            pages_->showContent();
            if (wasEmpty && isVisible())
                chart_->setFocus();
            refresh();
        });
}

void ScheduleView::showFault(const std::vector<Arc>& chain) {
    fault_ = chain;
    decorate();
}

void ScheduleView::decorate() {
    const bool isEditable = isCurrent() && editor_.canEdit();
    const RunRecord* run = document().runs().current();
    const Selection& selection = document().selection();
    const bool showsMiss = run && chart_->ganttData() && chart_->ganttData()->timetable == run->nearestMiss;
    GanttDecoration decoration;
    if (chart_->ganttData() && run && run->isOutOfDate) {
        decoration.look = [](int) { return BarLook{BarLook::Fill::Faded}; };
        decoration.fadedLabel = tr("Out of date");
    } else if (showsMiss) {
        markAsInvalid(decoration, shown());
    } else if (chart_->ganttData()) {
        decoration.selected = selectedTasks(shown(), selection);
        if (!fault_.empty())
            std::tie(decoration.chain, decoration.chainLabel) = std::pair(fault_, tr("At fault"));
        else if (decoration.selected.size() == 1)
            std::tie(decoration.chain, decoration.chainLabel) =
                std::pair(explanation_->chainTo(decoration.selected.front()), tr("Binds its start"));
        else if (wantsCriticalPath_ && selection.isEmpty() && !finding_->query().narrows())
            std::tie(decoration.chain, decoration.chainLabel) =
                std::pair(explanation_->criticalPath(), tr("Critical path"));
        decoration.chainIsFault = !fault_.empty();
        decoration.look = lookOfSelection(shown(), selection, decoration.chain);
    }
    if (isCurrent()) {
        decoration.scenario = document().snapshot();
        decoration.pinned = pinnedTasks(shown(), document().pins());
    }
    if (chart_->ganttData()) {
        decorateTime(decoration);
        decorateFound(decoration);
        decoration.marksDelayCosts = chart_->ganttData()->problem().traits.startCosts;
        figures_->display(*chart_->ganttData(), TimeDisplay(shownScenario(*chart_->ganttData(), decoration)),
                          shares_);
    }
    criticalPath_->setEnabled(chart_->ganttData() && run && !run->isOutOfDate && !showsMiss &&
                              !finding_->query().narrows());
    criticalPath_->setChecked(criticalPath_->isEnabled() && wantsCriticalPath_);
    figures_->setVisible(!showsMiss);
    figures_->setEnabled(run && !run->isOutOfDate);
    toolBar_->setVisible(chart_->ganttData() || document().now());
    fold_->setVisible(chart_->ganttData() && !chart_->diagram() && !folds_->isEmpty());
    justInTime_->setEnabled(isEditable);
    justInTime_->setChecked(run && run->origin.isJustInTime);

    const std::vector<int> pinnable =
        isEditable ? selectedTasks(shown(), selection, true) : std::vector<int>();
    const std::set<int> pinned(decoration.pinned.begin(), decoration.pinned.end());
    const bool allArePinned = std::ranges::all_of(pinnable, [&](int task) { return pinned.contains(task); });
    pin_->setEnabled(!pinnable.empty());
    pin_->setText(!pinnable.empty() && allArePinned ? tr("Un&pin") : tr("&Pin"));
    unpinAll_->setEnabled(!document().pins().empty());
    reoptimize_->setText(document().pins().empty() ? tr("Improve") : tr("Re-optimize the rest"));
    reoptimize_->setEnabled(run && !run->isRunning && !run->isPeriodic());
    reoptimize_->setVisible(!document().now());
    for (QAction* shift : std::as_const(shifts_))
        shift->setEnabled(isEditable && decoration.selected.size() == 1);
    chart_->setDecoration(std::move(decoration));
}

void ScheduleView::decorateTime(GanttDecoration& decoration) const {
    if (fold_->isChecked() && !chart_->diagram())
        decoration.folds = folds_;
    if (changes_ && isCurrent())
        decorateWithChanges(decoration, changes_);
    const RunRecord* run = document().runs().current();
    decoration.nowIsHandle = document().now().has_value();
    if (const std::optional<Decimal> now =
            decoration.nowIsHandle || !isCurrent() ? document().now() : run->conditions.now)
        decorateWithNow(decoration, chart_->ganttData()->timetable, *now);
}

void ScheduleView::selectRow(int row) {
    if (chart_->ganttData()->kind == GanttRows::ByJob)
        return selectInstance(row);
    document().select(
        Selection{.processors = {shown().problem->processorName(row)}}.within(document().scenario()));
}

void ScheduleView::selectInstance(int instance) {
    const Problem& problem = *shown().problem;
    const Selection selection{.jobs = {problem.scenario->jobs[problem.instances[instance].job].id},
                              .cycle = problem.instances[instance].cycle};
    document().select(selection.within(document().scenario()));
}

void ScheduleView::showMenu(int task, QPoint position, int row, double time) {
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
    const bool isProcessor = row != none && chart_->ganttData()->kind == GanttRows::ByProcessor;
    replanning_->addMenuActions(menu, time, task == none ? std::nullopt : std::optional(pinOf(shown(), task)),
                                isProcessor ? shown().problem->processorName(row) : std::string());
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
