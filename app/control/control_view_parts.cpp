#include "app/control/control_view.hpp"
#include "app/control/delay_menu.hpp"
#include "app/control/step_panel.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/control/plan_pane.hpp"
#include "widgets/control/transport_bar.hpp"

#include <QComboBox>
#include <QKeyEvent>
#include <QLabel>
#include <QToolButton>
#include <QVBoxLayout>

namespace switchyard {
namespace {

/// The entries of the list of styles that come before the time-distance diagrams.
constexpr int ganttStyleCount = 2;

} // namespace

ControlView::ControlView(Document& document)
    : View(document), transport_(new TransportBar), panes_{new PlanPane, new PlanPane}, steps_(new StepPanel),
      delayMenu_(new DelayMenu(playback_, this)), styles_(new QComboBox), status_(mutedLabel()) {
    pages_ = new EmptyState(makeContent(), "control");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(pages_);
    connectParts();
}

QWidget* ControlView::makeContent() {
    auto* plans = new QSplitter;
    for (PlanPane* pane : panes_)
        plans->addWidget(pane);
    plans->setSizes({5000, 5000});
    auto* rows = new QSplitter(Qt::Vertical);
    rows->addWidget(plans);
    rows->addWidget(steps_);
    rows->setSizes({6800, 3200});
    rows->setCollapsible(0, false);

    auto* content = new QWidget;
    content->addActions(transport_->keyedActions());
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(transport_);
    column->addWidget(makeToolBar());
    column->addWidget(rows, 1);
    return content;
}

QToolBar* ControlView::makeToolBar() {
    auto* bar = new QToolBar;
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    delayMenu_->menuAction()->setIcon(themedIcon("add"));
    delayMenu_->menuAction()->setToolTip(tr("Delay an operation, or draw, load or save delays"));
    bar->addAction(delayMenu_->menuAction());
    static_cast<QToolButton*>(bar->widgetForAction(delayMenu_->menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);
    bar->addAction(themedIcon("settings"), tr("Controller"), this, &ControlView::editSettings)
        ->setToolTip(tr("The horizon, the time for a step, and when to step"));
    styles_->setAccessibleName(tr("Chart"));
    styles_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    styles_->setMinimumContentsLength(17);
    bar->addWidget(styles_);
    status_->setContentsMargins(8, 0, 8, 0);
    status_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    status_->setMinimumWidth(1);
    bar->addWidget(status_);
    keep_ = bar->addAction(themedIcon("runs"), tr("Keep as run"), this, &ControlView::keepAsRun);
    keep_->setToolTip(tr("Add the schedule that was carried out to the runs, to study or export it"));
    return bar;
}

void ControlView::connectParts() {
    connect(&document(), &Document::meaningChanged, this, [this] {
        playback_.close();
        invalidate();
    });
    connect(&document(), &Document::wasReset, styles_, &QComboBox::clear);
    connect(&document(), &Document::delaysChanged, this, &ControlView::adoptDocumentsDelays);
    connect(delayMenu_, &DelayMenu::edited, this,
            [this] { document().setDelays(tr("Change Delays"), playback_.session()->disturbances()); });
    connect(&document(), &Document::scenarioChanged, this, &ControlView::invalidate);
    connect(&document(), &Document::selectionChanged, this, &ControlView::invalidate);
    connect(&playback_, &Playback::sessionChanged, this, &ControlView::invalidate);
    connect(&playback_, &Playback::moved, this, &ControlView::showTime);
    connect(styles_, &QComboBox::activated, this, &ControlView::invalidate);
    connect(steps_, &StepPanel::timePicked, &playback_, &Playback::seek);
    connect(delayMenu_, &DelayMenu::delayRequested, this, &ControlView::delaySelection);
    connect(delayMenu_, &DelayMenu::delayed, this, &ControlView::revealDelay);

    connect(transport_, &TransportBar::scrubbed, &playback_, &Playback::seek);
    connect(transport_, &TransportBar::stepped, this, [this](int direction) {
        adoptWindowsAlgorithm();
        playback_.step(direction);
    });
    connect(transport_, &TransportBar::playToggled, this, [this] {
        if (playback_.isPlaying())
            return playback_.pause();
        adoptWindowsAlgorithm();
        playback_.play();
    });
    panes_[0]->scrollWith(*panes_[1]);
    for (PlanPane* pane : panes_) {
        connect(pane, &PlanPane::timeRangeChanged, this, &ControlView::setTimeRange);
        connect(pane, &PlanPane::operationPicked, this,
                [this, pane](int task, bool byMouse) { pick(*pane, task, byMouse); });
    }
}

void ControlView::listStyles() {
    const QString chosen = styles_->currentText();
    QStringList names{tr("By processor"), tr("By job")};
    for (const Job& job : document().scenario().jobs)
        names << tr("Time-distance, %1").arg(qt(job.id));
    styles_->clear();
    styles_->addItems(names);
    const std::optional<int> usual = usualPlanStyle(document().scenario()).along;
    styles_->setCurrentIndex(names.contains(chosen) ? static_cast<int>(names.indexOf(chosen))
                             : usual                ? ganttStyleCount + *usual
                                                    : 0);
}

PlanStyle ControlView::planStyle() const {
    const int index = styles_->currentIndex();
    if (index >= ganttStyleCount)
        return {.along = index - ganttStyleCount};
    return {.rows = index == 0 ? GanttRows::ByProcessor : GanttRows::ByJob};
}

/// A time-distance diagram changes to the job's own way if the delay lies off the one on show.
void ControlView::revealDelay(const Disturbance& disturbance) {
    const std::shared_ptr<const TimeDistance>& diagram = panes_[0]->picture().diagram;
    if (!diagram)
        return;
    const Problem& problem = *diagram->timetable->problem;
    const int job = indexOf(problem.scenario->jobs, disturbance.job);
    const auto showsIt = [&](const TimeDistance::Segment& segment) {
        return problem.instanceOf(segment.task).job == job &&
               problem.scenario->jobs[job].operations[problem.tasks[segment.task].operation].id ==
                   disturbance.operation;
    };
    if (std::ranges::none_of(diagram->segments, showsIt))
        styles_->setCurrentIndex(ganttStyleCount + job);
}

void ControlView::zoomIn() {
    QMetaObject::invokeMethod(panes_[0]->chart(), "zoomIn");
}

void ControlView::zoomOut() {
    QMetaObject::invokeMethod(panes_[0]->chart(), "zoomOut");
}

void ControlView::zoomToFit() {
    QMetaObject::invokeMethod(panes_[0]->chart(), "zoomToFit");
}

/// Space plays and pauses, unless it is needed to press the focused button.
bool ControlView::event(QEvent* event) {
    const bool isSpace =
        event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space;
    if (!isSpace || !qobject_cast<QToolButton*>(focusWidget()))
        return View::event(event);
    event->accept();
    return true;
}

void ControlView::hideEvent(QHideEvent* event) {
    playback_.pause();
    View::hideEvent(event);
}

} // namespace switchyard
