#include "app/schedule/replan_bar.hpp"

#include "app/schedule/replan_dialogs.hpp"
#include "app/schedule/selected_tasks.hpp"
#include "core/edit/incidents.hpp"
#include "core/model/error.hpp"
#include "core/model/time_display.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QDateTime>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QToolButton>

namespace switchyard {
namespace {

DateTime wallClock() {
    const QDateTime local = QDateTime::currentDateTime();
    return {local.toSecsSinceEpoch() + local.offsetFromUtc()};
}

std::string firstOf(const std::set<std::string>& names) {
    return names.empty() ? std::string() : *names.begin();
}

std::string selectedJob(const Selection& selection) {
    return selection.operations.empty() ? firstOf(selection.jobs) : selection.operations.begin()->job;
}

std::optional<ScheduledOperation> selectedOperation(const Selection& selection, const Schedule& plan) {
    const auto found = std::ranges::find_if(plan.operations, [&](const ScheduledOperation& it) {
        return selection.cycle.value_or(it.cycle) == it.cycle &&
               selection.operations.contains({it.job, it.operation});
    });
    return found == plan.operations.end() ? std::nullopt : std::optional(*found);
}

/// The one that is selected, or else the one that the selected operation runs on.
std::string selectedProcessor(const Document& document) {
    const std::shared_ptr<const Timetable> timetable = document.runs().currentTimetable();
    if (timetable && document.selection().processors.empty())
        for (const int task : selectedTasks(*timetable, document.selection()))
            if (const auto uses = timetable->problem->usesOf(timetable->solution.decisions.modes[task]);
                !uses.empty())
                return timetable->problem->processorName(uses.front().processor);
    return firstOf(document.selection().processors);
}

} // namespace

ReplanBar::ReplanBar(Document& document)
    : document_(document), switch_(new QAction(themedIcon("now"), tr("&Replanning"), this)),
      now_(new QLineEdit) {
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    switch_->setCheckable(true);
    switch_->setToolTip(tr("Say what time it is now, to add an order or record an overrun or a breakdown. "
                           "What has started stays."));
    connect(switch_, &QAction::triggered, this, [this](bool isOn) {
        if (!isOn)
            return document_.setNow(tr("End replanning"), {});
        document_.setNow(
            tr("Begin replanning"),
            proposedNow(document_.scenario(), *document_.runs().planInForce()->schedule, wallClock()));
        now_->setFocus();
        now_->selectAll();
    });

    QLabel* label = mutedLabel(tr("&Now"));
    label->setBuddy(now_);
    label->setContentsMargins(8, 0, 3, 0);
    now_->setObjectName("now");
    now_->setToolTip(tr("Type the time, or drag the line in the chart"));
    now_->setFixedWidth(fontMetrics().horizontalAdvance("Wed 22 Mar 2027 10:00") + 16);
    connect(now_, &QLineEdit::editingFinished, this, &ReplanBar::takeTypedNow);
    addWidget(label);
    addWidget(now_);
    addOrder_ = addAction(themedIcon("add"), tr("Add order…"), this,
                          [this] { askToAddOrder(this, document_, selectedJob(document_.selection())); });
    overrun_ = addAction(themedIcon("latest"), {}, this, [this] {
        askToRecordOverrun(
            this, document_,
            selectedOperation(document_.selection(), *document_.runs().planInForce()->schedule));
    });
    overrun_->setToolTip(tr("Record that an operation takes longer"));
    breakdown_ = addAction(themedIcon("warning"), tr("Breakdown…"), this,
                           [this] { askToRecordBreakdown(this, document_, selectedProcessor(document_)); });
    breakdown_->setIconText(breakdown_->text());
    breakdown_->setToolTip(tr("Record that a processor is out of order for a while"));
    addOrder_->setIconText(addOrder_->text());
    addSeparator();
    replan_ = addAction(themedIcon("play"), tr("Replan"), &document, &Document::continueRequested);
    replan_->setToolTip(tr("Solve again from now on, and move as little as possible"));
    for (QToolButton* button : findChildren<QToolButton*>())
        button->setFocusPolicy(Qt::StrongFocus);

    for (const auto signal : {&Document::replanningChanged, &Document::scenarioChanged})
        connect(&document, signal, this, &ReplanBar::follow);
    for (const auto signal : {&RunList::listChanged, &RunList::currentChanged})
        connect(&document.runs(), signal, this, &ReplanBar::follow);
    follow();
}

bool ReplanBar::canRecord() const {
    return document_.runs().planInForce() != nullptr;
}

bool ReplanBar::canAddOrder() const {
    return canRecord() && document_.scenario().cycles.count == 1 && !document_.scenario().jobs.empty();
}

void ReplanBar::follow() {
    const std::optional<Decimal> now = document_.now();
    switch_->setChecked(now.has_value());
    switch_->setEnabled(now || canRecord());
    if (parentWidget() || !now)
        setVisible(now.has_value());
    if (now && !now_->isModified())
        now_->setText(qt(TimeDisplay(document_.scenario()).exactMoment(*now)));
    const std::size_t overruns = document_.overruns().size();
    overrun_->setText(overruns == 0 ? tr("Overrun…") : tr("Overruns (%1)…").arg(overruns));
    addOrder_->setEnabled(canAddOrder());
    addOrder_->setToolTip(document_.scenario().cycles.count == 1
                              ? tr("Add a copy of a job, with its own name, release and due time")
                              : tr("Here every job comes again in each cycle. Add one in the Model tab."));
    for (QAction* action : {overrun_, breakdown_, replan_})
        action->setEnabled(canRecord());
}

void ReplanBar::takeTypedNow() {
    if (!now_->isModified() || !document_.now())
        return;
    now_->setModified(false);
    attempt(this, tr("Now was not changed"), [this] {
        const Decimal now =
            parseNow(document_.scenario(), now_->text().toStdString(), document_.now().value_or(0));
        document_.setNow(tr("Set Now"), now);
    });
    follow();
}

void ReplanBar::moveNow(double time) {
    now_->setModified(false);
    attempt(this, tr("Now was not changed"),
            [&] { document_.setNow(tr("Set Now"), Decimal::nearest(time)); });
}

void ReplanBar::addMenuActions(QMenu& menu, double time, const std::optional<ScheduledOperation>& operation,
                               const std::string& processor) {
    // Without a Now, an incident is taken to happen where the user has clicked.
    const auto add = [&](const QString& text, bool isPossible, const std::function<void()>& ask) {
        menu.addAction(text, this,
                       [this, time, ask] {
                           if (!document_.now())
                               moveNow(time);
                           ask();
                       })
            ->setEnabled(isPossible);
    };
    menu.addAction(themedIcon("now"), tr("Set &Now Here"), this, [this, time] { moveNow(time); })
        ->setEnabled(canRecord());
    if (operation) {
        add(tr("&Add Order Like %1…").arg(menuText(qt(operation->job))), canAddOrder(),
            [this, operation] { askToAddOrder(this, document_, operation->job); });
        add(tr("Record O&verrun…"), canRecord(),
            [this, operation] { askToRecordOverrun(this, document_, operation); });
    }
    if (!processor.empty())
        add(tr("Record &Breakdown of %1…").arg(menuText(qt(processor))), canRecord(),
            [this, processor] { askToRecordBreakdown(this, document_, processor); });
}

} // namespace switchyard
