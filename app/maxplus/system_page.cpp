#include "app/maxplus/system_page.hpp"

#include "app/maxplus/matrix_menu.hpp"
#include "core/model/time_display.hpp"
#include "core/solve/quick_timetable.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/graph/graph_panel.hpp"
#include "widgets/graph/matrix_table.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QSpinBox>
#include <QSplitter>
#include <QToolButton>

namespace switchyard {
namespace {

QString cycleTimeHeadline(const CycleAnalysis& analysis) {
    const maxplus::Spectrum& spectrum = analysis.repetition.spectrum;
    if (!spectrum.criticalCircuit)
        return QObject::tr("No cycle time (λ)");
    const Problem& problem = *analysis.scheduled.timetable().problem;
    return (problem.traits.calendars ? QObject::tr("Cycle time (λ) %1 of open time")
                                     : QObject::tr("Cycle time (λ) %1"))
        .arg(qt(TimeDisplay(*problem.scenario).length(std::round(spectrum.eigenvalue * 1e6) / 1e6)));
}

QString circuitDetails(const CycleAnalysis& analysis) {
    const maxplus::Spectrum& spectrum = analysis.repetition.spectrum;
    const auto& circuit = spectrum.deadlock ? spectrum.deadlock : spectrum.criticalCircuit;
    if (!circuit)
        return {};
    const QString path =
        qt(describeCircuit(*circuit, [&](int state) { return analysis.scheduled.stateName(state); }));
    if (spectrum.deadlock)
        return QObject::tr("Deadlock: %1.").arg(path);
    const QString cycles =
        circuit->delay == 1 ? QObject::tr("one cycle") : QObject::tr("%1 cycles").arg(circuit->delay);
    const TimeDisplay times(*analysis.scheduled.timetable().problem->scenario);
    return QObject::tr("Critical circuit: %1, taking %2 over %3.")
        .arg(path, qt(times.hasDates() ? times.length(circuit->weight) : formatNumber(circuit->weight)),
             cycles);
}

/// A button that hides a part, so that the other has all the room.
QToolButton* partToggle(const QString& text, QWidget& part) {
    auto* button = new QToolButton;
    button->setText(text);
    button->setToolTip(QObject::tr("Show or hide the %1").arg(text.toLower()));
    button->setAutoRaise(true);
    button->setCheckable(true);
    button->setChecked(true);
    QObject::connect(button, &QToolButton::toggled, &part, &QWidget::setVisible);
    return button;
}

} // namespace

SystemPage::SystemPage(Document& document)
    : View(document), headline_(headingLabel({}, 1.25)), verdict_(new QLabel), details_(mutedLabel()),
      cycle_(new QSpinBox), repeated_(new QCheckBox(tr("Repeated"))), kind_(new QComboBox),
      delay_(new QComboBox), table_(new MatrixTable), graph_(new GraphPanel),
      tableState_(new EmptyState(table_, {})) {
    state_ = new EmptyState(makeContent(), "maxplus");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(state_);

    connect(&document, &Document::meaningChanged, this, [this] {
        quick_.reset();
        timetable_.reset();
        analysis_.reset();
        for (Background* work : {&solving_, &analyzing_, &tabulating_})
            work->cancel();
        invalidate();
    });
    connect(&document, &Document::wasReset, this, [this] { chosenCycle_.reset(); });
    connect(&document.runs(), &RunList::currentChanged, this, &SystemPage::invalidate);
    connect(&document, &Document::selectionChanged, this, &SystemPage::showSelection);
    connect(graph_, &GraphPanel::drawn, this, &SystemPage::showSelection);
    connect(&graph_->view(), &GraphView::nodeClicked, this, &SystemPage::selectNode);
    connect(&graph_->view(), &GraphView::backgroundClicked, this, [this] { this->document().select({}); });
    connect(table_, &MatrixTable::nodeClicked, this, &SystemPage::selectNode);
    connect(kind_, &QComboBox::currentIndexChanged, this, &SystemPage::listDelays);
    connect(repeated_, &QCheckBox::toggled, this, &SystemPage::listDelays);
    connect(delay_, &QComboBox::currentIndexChanged, this, &SystemPage::chooseMatrix);
    connect(cycle_, &QSpinBox::valueChanged, this, [this](int cycle) {
        chosenCycle_ = cycle;
        analyze();
    });
}

QLayout* SystemPage::makeBar() {
    for (const MatrixKind& kind : matrixKinds())
        kind_->addItem(qt(kind.label), qt(kind.key));
    kind_->setObjectName("matrixKind");
    kind_->setAccessibleName(tr("Matrix"));
    kind_->setMinimumWidth(110);
    kind_->setMaxVisibleItems(kind_->count());
    delay_->setObjectName("matrixDelay");
    delay_->setToolTip(tr("The columns are the events of cycle k − μ"));
    delay_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    cycle_->setObjectName("matrixCycle");
    cycle_->setPrefix(tr("Cycle k = "));
    cycle_->setKeyboardTracking(false);
    repeated_->setChecked(true);
    repeated_->setToolTip(tr("On: this cycle's decisions repeated for ever, which gives the cycle time.\n"
                             "Off: the cycle as it is scheduled, among its neighbours."));
    auto* bar = new QHBoxLayout;
    for (QWidget* control : std::initializer_list<QWidget*>{kind_, delay_, cycle_, repeated_})
        bar->addWidget(control);
    bar->addStretch();
    const std::array toggles{partToggle(tr("Matrix"), *tableState_), partToggle(tr("Graph"), *graph_)};
    for (const int i : {0, 1}) {
        bar->addWidget(toggles[i]);
        connect(toggles[i], &QToolButton::clicked, this, [other = toggles[1 - i]](bool isShown) {
            other->setChecked(other->isChecked() || !isShown);
        });
    }
    bar->addWidget(matrixExportButton(*table_, *graph_));
    return bar;
}

QWidget* SystemPage::makeContent() {
    headline_->setObjectName("cycleTime");
    verdict_->setTextFormat(Qt::PlainText);
    for (QLabel* label : {verdict_, details_}) {
        label->setWordWrap(true);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    }
    auto* title = new QHBoxLayout;
    title->setSpacing(14);
    title->addWidget(headline_);
    title->addWidget(verdict_, 1);
    auto* head = new QVBoxLayout;
    head->setContentsMargins(10, 6, 6, 4);
    head->setSpacing(4);
    head->addLayout(title);
    head->addWidget(details_);
    head->addLayout(makeBar());

    auto* splitter = new QSplitter;
    splitter->addWidget(tableState_);
    splitter->addWidget(graph_);
    splitter->setSizes({3200, 6800});
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(head);
    column->addWidget(splitter, 1);
    return content;
}

void SystemPage::refresh() {
    const RunRecord* run = document().runs().current();
    std::shared_ptr<const Timetable> current = document().runs().currentTimetable();
    // A running search would rearrange the graph several times a second.
    if (current && run->isRunning && timetable_)
        return;
    source_ = current ? tr("Decisions of “%1”.").arg(run->label)
                      : tr("Decisions of a quick heuristic; Solve gives better ones.");
    if (const auto wanted = current ? std::move(current) : quick_) {
        solving_.cancel();
        if (std::exchange(timetable_, wanted) != wanted)
            analyze();
        return;
    }
    if (document().scenario().jobs.empty()) {
        state_->showMessage(tr("No system yet"),
                            tr("Draw some jobs in the Model tab, or type a matrix in the scratch pad."));
        return;
    }
    state_->showMessage(tr("Finding a schedule…"));
    solving_.start(
        [scenario = document().snapshot()](const std::stop_token& stop) {
            return quickTimetable(scenario, {}, stop);
        },
        [this](std::shared_ptr<const Timetable> found) {
            quick_ = std::move(found);
            if (quick_)
                refresh();
            else
                state_->showMessage(tr("No schedule was found"),
                                    tr("The matrices depend on a schedule's routes and orders."), tr("Solve"),
                                    [this] { emit document().solveRequested(); });
        },
        [this](const QString& cause) { state_->showMessage(tr("The scenario has no system yet"), cause); });
}

void SystemPage::analyze() {
    if (!timetable_)
        return;
    const Problem& problem = *timetable_->problem;
    const QSignalBlocker blocker(cycle_);
    cycle_->setRange(problem.instances.front().cycle, problem.instances.back().cycle);
    cycle_->setValue(chosenCycle_.value_or(middleCycle(problem)));
    cycle_->setEnabled(cycle_->maximum() > cycle_->minimum());
    analyzing_.start(
        [timetable = timetable_, cycle = cycle_->value()](const std::stop_token&) {
            return std::make_shared<const CycleAnalysis>(timetable, cycle);
        },
        [this](std::shared_ptr<const CycleAnalysis> analysis) { showAnalysis(std::move(analysis)); },
        [this](const QString& cause) { state_->showMessage(tr("The system could not be analysed"), cause); });
}

void SystemPage::showAnalysis(std::shared_ptr<const CycleAnalysis> analysis) {
    analysis_ = std::move(analysis);
    headline_->setText(cycleTimeHeadline(*analysis_));
    verdict_->setText(qt(describePeriod(analysis_->repetition)));
    QStringList notes;
    for (const std::string& note : analysis_->repetition.notes)
        notes << qt(note);
    details_->setText((circuitDetails(*analysis_) + ' ' + source_ + '\n' + notes.join(' ')).trimmed());
    state_->showContent();
    listDelays();
}

MatrixChoice SystemPage::choice() const {
    const QVariant delay = delay_->currentData();
    return {kind_->currentData().toString().toStdString(),
            delay.isValid() ? std::optional(delay.toInt()) : std::nullopt, repeated_->isChecked()};
}

void SystemPage::listDelays() {
    if (!analysis_)
        return;
    const QSignalBlocker blocker(delay_);
    const QVariant chosen = delay_->currentData();
    delay_->clear();
    delay_->addItem(tr("All μ"));
    for (const int delay : delaysOf(*analysis_, choice()))
        delay_->addItem(tr("μ = %1").arg(delay), delay);
    delay_->setCurrentIndex(std::max(0, delay_->findData(chosen)));
    delay_->setEnabled(delay_->count() > 1);
    chooseMatrix();
}

void SystemPage::chooseMatrix() {
    if (!analysis_)
        return;
    tabulating_.start(
        [analysis = analysis_, choice = choice()](const std::stop_token&) {
            return std::make_shared<const LabelledMatrix>(systemMatrix(*analysis, choice));
        },
        [this](const std::shared_ptr<const LabelledMatrix>& matrix) {
            table_->setMatrix(matrix);
            tableState_->showContent();
            graph_->setMatrix(matrix, document().snapshot());
        },
        [this](const QString& cause) {
            table_->setMatrix({});
            graph_->setMatrix({});
            tableState_->showMessage(tr("No such matrix"), cause);
        });
}

void SystemPage::showSelection() {
    if (!analysis_)
        return;
    const Selection& selection = document().selection();
    const Scenario& scenario = document().scenario();
    const auto isSelected = [&](const SystemNode& node) {
        const std::optional<OperationRef> ref = namesOf(node);
        return ref && (selection.jobs.contains(ref->job) || selection.operations.contains(*ref) ||
                       (node.lane < std::ssize(scenario.processors) &&
                        selection.processors.contains(scenario.processors[node.lane].id)));
    };
    table_->setSelected(isSelected);
    graph_->view().setSelected(isSelected);
}

std::optional<OperationRef> SystemPage::namesOf(const SystemNode& node) const {
    // Just after an edit, the nodes on show may still be those of the scenario before it.
    const std::vector<Job>& jobs = document().scenario().jobs;
    if (node.job == none || node.job >= std::ssize(jobs) ||
        node.operation >= std::ssize(jobs[node.job].operations))
        return {};
    const Job& job = jobs[node.job];
    return OperationRef{job.id, node.operation == none ? "" : job.operations[node.operation].id};
}

void SystemPage::selectNode(const SystemNode& node, bool extend) {
    const std::optional<OperationRef> ref = namesOf(node);
    if (!ref)
        return;
    Selection selection = extend ? document().selection() : Selection();
    if (node.operation == none)
        selection.jobs.insert(ref->job);
    else if (selection.operations.erase(*ref) == 0)
        selection.operations.insert(*ref);
    selection.cycle = cycle_->value();
    document().select(std::move(selection));
}

} // namespace switchyard
