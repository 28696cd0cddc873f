#include "app/period/stability_view.hpp"

#include "app/maxplus/matrix_menu.hpp"
#include "core/model/error.hpp"
#include "core/model/time_display.hpp"
#include "widgets/charts/export_button.hpp"
#include "widgets/charts/plot_view.hpp"
#include "widgets/charts/table_view.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_chart.hpp"
#include "widgets/stability/heat_map.hpp"

#include <QActionGroup>
#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QSpinBox>
#include <QSplitter>
#include <QToolBar>
#include <QToolButton>

namespace switchyard {
namespace {

QLineEdit* lengthField(const char* name, const QString& label) {
    auto* field = new QLineEdit;
    field->setObjectName(name);
    field->setAccessibleName(label);
    field->setFixedWidth(field->fontMetrics().horizontalAdvance("0000.000000") + 12);
    return field;
}

QString networkDetails(const DelayNetwork& network) {
    QStringList parts{qt(describeBasis(network))};
    const Repetition& repetition = network.analysis->repetition;
    if (network.period && repetition.spectrum.criticalCircuit)
        parts << QObject::tr("Its orders have a cycle time (λ) of %1.")
                     .arg(qt(describeLength(network, repetition.spectrum.eigenvalue)));
    else if (repetition.sustainable == false)
        parts << qt(describePeriod(repetition));
    for (const std::string& note : network.notes)
        parts << qt(note);
    return parts.join(' ');
}

} // namespace

StabilityView::StabilityView(Document& document)
    : View(document), pane_(new PicturePane(document, this)), repeats_(new QCheckBox(tr("Repeat every"))),
      period_(lengthField("stabilityPeriod", tr("Period"))), cycle_(new QSpinBox), delayed_(headingLabel()),
      delay_(lengthField("stabilityDelay", tr("Delay"))), summary_(new QLabel), details_(mutedLabel()),
      figures_(new QStackedWidget), decay_(new PlotView) {
    state_ = new EmptyState(makeContent(), "stability");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(toolBar_ = makeToolBar());
    column->addWidget(delayBar_ = makeDelayBar());
    column->addWidget(state_, 1);

    connect(&document.runs(), &RunList::currentChanged, this, &StabilityView::invalidate);
    connect(&document, &Document::wasReset, delay_, &QLineEdit::clear);
    connect(&document, &Document::selectionChanged, this, [this] {
        if (finding() == Finding::Delay)
            invalidate();
    });
    connect(findings_, &QActionGroup::triggered, this, &StabilityView::invalidate);
    connect(repeats_, &QCheckBox::clicked, this,
            [this](bool isOn) { choose([&](Choices& it) { it.repeats = isOn; }); });
    connect(period_, &QLineEdit::editingFinished, this, [this] {
        if (period_->isModified())
            choose([this](Choices& it) { it = {true, period_->text().trimmed(), it.cycle}; });
        period_->setModified(false);
    });
    connect(cycle_, &QSpinBox::valueChanged, this,
            [this](int cycle) { choose([&](Choices& it) { it.cycle = cycle; }); });
    connect(delay_, &QLineEdit::editingFinished, this, &StabilityView::invalidate);
    connect(pane_->heatMap, &HeatMap::nodeActivated, this, [this](int node) {
        pane_->select(node);
        findings_->actions()[static_cast<int>(Finding::Delay)]->trigger();
    });
}

QToolBar* StabilityView::makeToolBar() {
    auto* bar = new QToolBar;
    findings_ = new QActionGroup(bar);
    for (const auto& [text, help] :
         {std::pair(tr("Slack"), tr("How much longer each operation may take before something suffers")),
          {tr("Delay"), tr("Whom one delay reaches, and when it has died out")},
          {tr("Recovery matrix"),
           tr("The largest delay of each operation that never reaches each other one")},
          {tr("Gains"), tr("What shortening each critical operation can gain")}}) {
        QAction* action = findings_->addAction(bar->addAction(text));
        action->setToolTip(help);
        action->setCheckable(true);
        bar->widgetForAction(action)->setFocusPolicy(Qt::TabFocus);
    }
    findings_->actions().front()->setChecked(true);
    bar->addSeparator();
    repeats_->setObjectName("stabilityRepeats");
    repeats_->setToolTip(
        tr("On: one cycle, repeated for ever at this period.\nOff: the whole schedule as it is."));
    period_->setPlaceholderText(tr("least"));
    period_->setToolTip(tr(
        "Any period that these orders can keep. Without one, it is the schedule's own or else the least."));
    cycle_->setAccessibleName(tr("Cycle"));
    cycle_->setPrefix(tr("Cycle k = "));
    cycle_->setKeyboardTracking(false);
    bar->addWidget(repeats_);
    bar->addWidget(period_);
    cycleAction_ = bar->addWidget(cycle_);
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    bar->addWidget(exportMenuButton([this](QMenu& menu) { fillExportMenu(menu); }));
    return bar;
}

QWidget* StabilityView::makeDelayBar() {
    auto* bar = new QWidget;
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(10, 4, 6, 0);
    delayed_->setMaximumWidth(400);
    QLabel* hint = mutedLabel(tr("Click another operation to delay that one."));
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    for (QWidget* part : std::initializer_list<QWidget*>{delayed_, new QLabel(tr("takes longer by")), delay_})
        row->addWidget(part);
    row->addWidget(hint, 1);
    return bar;
}

QWidget* StabilityView::makeContent() {
    summary_->setObjectName("stabilitySummary");
    summary_->setTextFormat(Qt::PlainText);
    auto* head = new QVBoxLayout;
    head->setContentsMargins(10, 6, 6, 6);
    head->setSpacing(2);
    for (QLabel* label : {summary_, details_}) {
        label->setWordWrap(true);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        head->addWidget(label);
    }
    figures_->addWidget(pane_->chart);
    figures_->addWidget(pane_->heatMap);
    auto* side = new QSplitter(Qt::Vertical);
    side->addWidget(pane_->table);
    side->addWidget(decay_);
    side->setSizes({5000, 5000});
    auto* parts = new QSplitter;
    parts->addWidget(figures_);
    parts->addWidget(side_ = side);
    parts->setSizes({6300, 3700});
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(head);
    column->addWidget(parts, 1);
    return content;
}

void StabilityView::fillExportMenu(QMenu& menu) const {
    const StabilityPicture& picture = pane_->picture();
    addFigureExport(menu, tr("Figure as SVG, PDF or PNG…"), figure());
    addTableExports(menu, picture.listed.table);
    if (picture.grid)
        addMatrixExports(menu, std::make_shared<const LabelledMatrix>(
                                   labelRecovery(*picture.network, picture.grid->recovery)));
    menu.addSeparator();
    addPlotExports(menu, picture.decay);
}

StabilityView::Finding StabilityView::finding() const {
    return static_cast<Finding>(findings_->actions().indexOf(findings_->checkedAction()));
}

void StabilityView::choose(const std::function<void(Choices&)>& change) {
    change(choices_);
    work_.cancel();
    network_.reset();
    delayedNode_.reset();
    invalidate();
}

void StabilityView::refresh() {
    const RunRecord* run = document().runs().current();
    const std::shared_ptr<const Timetable> timetable =
        run && !run->isRunning ? document().runs().currentTimetable() : nullptr;
    if (std::exchange(timetable_, timetable) != timetable) {
        choices_ = {};
        network_.reset();
        delayedNode_.reset();
        pane_->display({});
    }
    toolBar_->setVisible(timetable != nullptr);
    delayBar_->setVisible(network_ && finding() == Finding::Delay);
    if (network_)
        return makePicture();
    if (timetable)
        return makeNetwork();
    work_.cancel();
    if (run && run->isRunning)
        showFailure(tr("Waiting for the run to end…"), {});
    else if (document().scenario().jobs.empty())
        showFailure(tr("Nothing to analyse yet"), tr("Draw processors and jobs in the Model tab first."));
    else
        showFailure(tr("Where would a delay hurt?"),
                    tr("That takes a schedule that is up to date: from Solve, or from Shortest Period."),
                    tr("Solve"), [this] { emit document().solveRequested(); });
}

void StabilityView::makeNetwork() {
    const Problem& problem = *timetable_->problem;
    const QSignalBlocker blocker(cycle_);
    cycle_->setRange(problem.instances.front().cycle, problem.instances.back().cycle);
    cycle_->setValue(choices_.cycle.value_or(middleCycle(problem)));
    cycleAction_->setVisible(cycle_->maximum() > cycle_->minimum() && !timetable_->isPattern);
    if (!pane_->picture().network)
        state_->showMessage(tr("Analysing…"));
    work_.start(
        [timetable = timetable_, cycle = cycle_->value(), choices = choices_](const std::stop_token&) {
            const auto analysis = std::make_shared<const CycleAnalysis>(timetable, cycle);
            std::optional<Decimal> period = usualPeriod(*analysis);
            if (!choices.repeats.value_or(period.has_value()))
                period.reset();
            else if (!choices.period.isEmpty() && choices.period != "least")
                period = TimeDisplay(*timetable->problem->scenario).parseLength(choices.period.toStdString());
            else if (!period || choices.period == "least")
                period = leastPeriod(*analysis);
            return std::make_shared<const DelayNetwork>(analysis, period);
        },
        [this](std::shared_ptr<const DelayNetwork> network) {
            network_ = std::move(network);
            repeats_->setChecked(network_->period.has_value());
            period_->setText(network_->period
                                 ? qt(TimeDisplay(document().scenario()).exactLength(*network_->period))
                                 : choices_.period);
            refresh();
        },
        [this](const QString& cause) {
            repeats_->setChecked(choices_.repeats.value_or(false));
            showFailure(tr("The schedule cannot repeat so"), capitalized(cause) + '.',
                        choices_.period.isEmpty() || choices_.period == "least" ? QString()
                                                                                : tr("Take the Least Period"),
                        [this] { choose([](Choices& it) { it.period = "least"; }); });
        });
}

NodeDelay StabilityView::chosenDelay() {
    const NodeDelay usual = usualDelay(*network_);
    const TimeDisplay display(document().scenario());
    const std::vector<int> selected = pane_->selectedNodes(*network_);
    const int node = selected.empty() ? delayedNode_.value_or(usual.node) : selected.front();
    delayedNode_ = node;
    delayed_->setText(qt(network_->nameOf(node)));
    if (delay_->text().trimmed().isEmpty())
        delay_->setText(qt(display.exactLength(usual.delay)));
    return {node, display.parseLength(delay_->text().toStdString())};
}

void StabilityView::makePicture() {
    const auto failed = [this](const QString& cause) {
        showFailure(tr("There is nothing to show"), capitalized(cause) + '.');
    };
    NodeDelay delay{};
    try {
        delay = finding() == Finding::Delay ? chosenDelay() : delay;
    } catch (const InputError& error) {
        work_.cancel();
        return failed(qt(error.what()));
    }
    work_.start(
        [network = network_, wanted = finding(), delay](const std::stop_token& stop) {
            if (wanted == Finding::Delay)
                return delayPicture(network, delay);
            return (wanted == Finding::Slack      ? slackPicture
                    : wanted == Finding::Recovery ? recoveryPicture
                                                  : bottleneckPicture)(network, stop);
        },
        [this](StabilityPicture picture) { display(std::move(picture)); }, failed);
}

void StabilityView::display(StabilityPicture picture) {
    summary_->setText(picture.summary);
    details_->setText(networkDetails(*picture.network));
    figures_->setCurrentIndex(picture.chart ? 0 : 1);
    side_->setVisible(picture.chart != nullptr);
    decay_->setVisible(!picture.decay.isEmpty());
    decay_->setPlot(picture.decay);
    pane_->tableSelects = finding() != Finding::Delay;
    pane_->display(std::move(picture));
    state_->showContent();
}

void StabilityView::showFailure(const QString& title, const QString& cause, const QString& button,
                                std::function<void()> action) {
    pane_->display({});
    state_->showMessage(title, cause, button, std::move(action));
}

void StabilityView::callOnFigure(const char* slot) {
    QMetaObject::invokeMethod(figures_->currentWidget(), slot);
}

} // namespace switchyard
