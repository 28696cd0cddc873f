#include "app/period/period_view.hpp"

#include "app/runs/run_text.hpp"
#include "core/cycle/shortest_period.hpp"
#include "core/edit/adoption.hpp"
#include "core/model/time_display.hpp"
#include "core/study/span_curve.hpp"
#include "widgets/charts/export_button.hpp"
#include "widgets/charts/plot_view.hpp"
#include "widgets/charts/table_view.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_chart.hpp"
#include "widgets/stability/heat_map.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSpinBox>
#include <QSplitter>
#include <QToolButton>

namespace switchyard {
namespace {

QPushButton* namedButton(const char* name, const QString& text, const QString& help) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setToolTip(help);
    return button;
}

QString periodProgressText(const RunRecord& run) {
    QStringList parts{QObject::tr("Searching: %1").arg(runTimeText(run))};
    if (run.schedule->objective)
        parts << QObject::tr("period %1").arg(optionalNumberText(run.schedule->objective));
    if (run.schedule->bound)
        parts << QObject::tr("bound %1").arg(optionalNumberText(run.schedule->bound));
    return parts.join(" · ");
}

/// What is known of the period, in sentences.
QString periodVerdict(const DelayNetwork& network, const RunRecord& run, const Scenario& scenario) {
    const Schedule& schedule = *run.schedule;
    if (!schedule.period)
        return QObject::tr("Run %1 at the scenario's period. Shortest Period seeks a quicker pattern.")
            .arg(run.id);
    QStringList parts;
    const QString span = !schedule.span ? QString()
                         : *schedule.span == 1
                             ? QObject::tr(" if a job may take one period")
                             : QObject::tr(" if a job may take %1 periods").arg(*schedule.span);
    if (schedule.status == Status::Optimal)
        parts << QObject::tr("It is proved the shortest%1.").arg(span);
    else if (schedule.bound)
        parts << QObject::tr("None is shorter than %1%2.")
                     .arg(qt(describeLength(network, *schedule.bound)), span);
    if (const auto unit = static_cast<double>(TimeDisplay(scenario).unitSeconds()); unit > 0) {
        const double hourly = 3600 / unit / schedule.period->toDouble();
        parts << (hourly >= 1 ? QObject::tr("That is %1 cycles an hour.")
                              : QObject::tr("That is %1 cycles a day."))
                     .arg(hourly >= 1 ? hourly : 24 * hourly, 0, 'g', hourly < 1000 ? 3 : 6);
    }
    if (scenario.cycles.period > 0 && scenario.cycles.period != schedule.period)
        parts << QObject::tr("The scenario's period is %1.")
                     .arg(qt(describeLength(network, scenario.cycles.period.toDouble())));
    return parts.join(' ');
}

} // namespace

PeriodView::PeriodView(Document& document)
    : View(document), search_(document), pane_(new PicturePane(document, this)), span_(new QSpinBox),
      seek_(namedButton(
          "shortestPeriod", {},
          tr("Seek the pattern that can repeat most often, within the time limit beside Solve (F7)"))),
      compare_(namedButton("compareSpans", tr("Compare Spans"),
                           tr("Seek it for each number of periods up to this one, and at least up to %1")
                               .arg(usualCurveSpan))),
      adopt_(namedButton("adoptPattern", {}, {})), progress_(mutedLabel()), headline_(headingLabel({}, 1.25)),
      verdict_(new QLabel), details_(mutedLabel()), curve_(new PlotView),
      curveState_(new EmptyState(curve_, {})) {
    pane_->heatMap->setParent(this);
    pane_->heatMap->hide();
    state_ = new EmptyState(makeContent(), "period");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(makeBar());
    column->addWidget(state_, 1);

    for (const auto signal : {&RunList::listChanged, &RunList::currentChanged, &RunList::progressed})
        connect(&document.runs(), signal, this, &PeriodView::invalidate);
    connect(&document, &Document::meaningChanged, this, &PeriodView::invalidate);
    connect(&document, &Document::wasReset, this, [this] {
        span_->setValue(defaultSpan);
        curveRuns_ = {none};
    });
    connect(&document, &Document::shortestPeriodRequested, this, [this] {
        if (!this->document().scenario().jobs.empty())
            search_.start(span_->value());
    });
    connect(seek_, &QPushButton::clicked, this,
            [this] { search_.running() ? search_.stop() : search_.start(span_->value()); });
    connect(compare_, &QPushButton::clicked, this,
            [this] { search_.compareSpans(std::max(span_->value(), usualCurveSpan)); });
    connect(adopt_, &QPushButton::clicked, this, &PeriodView::adoptOrControl);
    connect(curve_, &PlotView::runClicked, &document.runs(), &RunList::setCurrent);
}

QLayout* PeriodView::makeBar() {
    span_->setObjectName("span");
    span_->setRange(1, longestSpan);
    span_->setValue(defaultSpan);
    span_->setToolTip(
        tr("The span (H): each job is complete within so many periods of its cycle's beginning.\n"
           "More of them allow more work in progress, and often a shorter period."));
    QLabel* label = mutedLabel(tr("Periods that a job may take"));
    label->setBuddy(span_);
    progress_->setObjectName("periodProgress");
    progress_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(10, 6, 4, 4);
    bar->setSpacing(8);
    for (QWidget* control : std::initializer_list<QWidget*>{label, span_, seek_, compare_})
        bar->addWidget(control);
    bar->addWidget(progress_, 1);
    bar->addWidget(exportMenuButton([this](QMenu& menu) {
        addFigureExport(menu, tr("Folded Chart as SVG, PDF or PNG…"), figure());
        addTableExports(menu, pane_->table->table());
        menu.addSeparator();
        addPlotExports(menu, curve_->plot());
    }));
    return bar;
}

QWidget* PeriodView::makeContent() {
    headline_->setObjectName("period");
    verdict_->setObjectName("periodVerdict");
    verdict_->setTextFormat(Qt::PlainText);
    for (QLabel* label : {verdict_, details_}) {
        label->setWordWrap(true);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    }
    auto* title = new QHBoxLayout;
    title->setSpacing(14);
    title->addWidget(headline_);
    title->addWidget(verdict_, 1);
    title->addWidget(adopt_);
    auto* head = new QVBoxLayout;
    head->setContentsMargins(10, 2, 6, 4);
    head->setSpacing(2);
    head->addLayout(title);
    head->addWidget(details_);

    auto* below = new QSplitter;
    below->addWidget(pane_->table);
    below->addWidget(curveState_);
    below->setSizes({5500, 4500});
    auto* parts = new QSplitter(Qt::Vertical);
    parts->addWidget(pane_->chart);
    parts->addWidget(below);
    parts->setSizes({6000, 4000});
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(head);
    column->addWidget(parts, 1);
    return content;
}

void PeriodView::adoptOrControl() {
    if (isAdopted_)
        return emit document().tabRequested("Control");
    if (timetable_ && timetable_ == document().runs().currentTimetable() &&
        attempt(this, tr("The pattern was not adopted"), [this] { search_.adopt(); }))
        emit document().messagePosted(
            tr("The pattern is now the scenario's period and timetable. Undo takes that back."));
}

void PeriodView::refresh() {
    showControls();
    showCurve();
    const RunRecord* run = document().runs().current();
    std::shared_ptr<const Timetable> timetable =
        run && !run->isRunning ? document().runs().currentTimetable() : nullptr;
    if (timetable && timetable != timetable_)
        fold(std::move(timetable));
    else if (timetable && !folding_.isBusy() && pane_->picture().network)
        showPattern();
    else if (!timetable && !(run && run->isRunning && pane_->picture().network))
        explainAbsence(run);
}

void PeriodView::showControls() {
    const RunRecord* running = search_.running();
    const bool hasJobs = !document().scenario().jobs.empty();
    seek_->setText(running ? tr("Stop") : tr("Shortest Period"));
    seek_->setIcon(themedIcon(running ? "stop" : "play"));
    seek_->setMinimumWidth(std::max(seek_->minimumWidth(), seek_->sizeHint().width()));
    seek_->setEnabled(hasJobs || running);
    compare_->setEnabled(hasJobs && !running);
    progress_->setText(running ? periodProgressText(*running) : QString());
    adopt_->setEnabled(timetable_ && timetable_ == document().runs().currentTimetable());
}

void PeriodView::showCurve() {
    std::vector<SpanResult> results;
    std::vector<int> ids;
    for (const RunRecord& run : document().runs().all())
        if (!run.isOutOfDate && run.schedule->period) {
            results.push_back({run.schedule.get(), run.id});
            ids.push_back(run.id);
        }
    if (std::exchange(curveRuns_, ids) == ids)
        return;
    Plot plot = spanPlot(document().scenario(), results);
    if (plot.series.front().points.size() > 1)
        curveState_->showContent();
    else
        curveState_->showMessage(
            {}, tr("Compare Spans shows how much more work in progress shortens the period."));
    curve_->setPlot(std::move(plot));
}

void PeriodView::fold(std::shared_ptr<const Timetable> timetable) {
    timetable_ = timetable;
    folding_.start(
        [timetable = std::move(timetable)](const std::stop_token& stop) {
            if (timetable->problem->scenario->cycles.period == 0)
                return StabilityPicture();
            const auto analysis =
                std::make_shared<const CycleAnalysis>(timetable, middleCycle(*timetable->problem));
            const std::optional<Decimal> period = usualPeriod(*analysis);
            return period ? bottleneckPicture(std::make_shared<const DelayNetwork>(analysis, period), stop)
                          : StabilityPicture{.summary = qt(describePeriod(analysis->repetition))};
        },
        [this](StabilityPicture picture) {
            const QString cause = picture.summary;
            pane_->display(std::move(picture));
            if (pane_->picture().network)
                invalidate();
            else if (timetable_->isPattern)
                showMessage(tr("There is no period to fold onto"),
                            cause.isEmpty() ? tr("Nothing keeps one cycle from the next, so the period is 0.")
                                            : cause);
            else
                showMessage({}, cause);
        },
        [this](const QString& cause) { showMessage(tr("The pattern cannot be drawn"), cause); });
}

void PeriodView::showPattern() {
    const RunRecord& run = *document().runs().current();
    const DelayNetwork& network = *pane_->picture().network;
    const Scenario& scenario = document().scenario();
    headline_->setText(
        tr("Period (λ) %1").arg(qt(describeLength(network, network.period.value_or(0).toDouble()))));
    verdict_->setText(periodVerdict(network, run, scenario));
    const bool losesClosedTime = std::ranges::any_of(
        scenario.processors, [](const Processor& it) { return it.calendar || !it.unavailable.empty(); });
    details_->setText(pane_->picture().summary +
                      (losesClosedTime ? tr(" Closed time is left out.") : QString()));
    isAdopted_ = run.schedule->period && hasAdopted(scenario, *run.schedule);
    adopt_->setVisible(run.schedule->period.has_value());
    adopt_->setText(isAdopted_ ? tr("Run in Control") : tr("Adopt as Timetable"));
    adopt_->setIcon(themedIcon(isAdopted_ ? "control" : "check"));
    adopt_->setToolTip(isAdopted_
                           ? tr("This pattern is the scenario's timetable. Play it, and try delays")
                           : tr("Make this the scenario's period, and each start its operation's earliest"));
    state_->showContent();
}

void PeriodView::explainAbsence(const RunRecord* run) {
    folding_.cancel();
    timetable_.reset();
    if (document().scenario().jobs.empty())
        return showMessage(tr("Nothing to repeat yet"),
                           tr("Draw processors and jobs in the Model tab, or open the hoist line example."));
    if (!run || !run->isPeriodic())
        return showMessage({}, {});
    if (run->isRunning)
        return showMessage(tr("Looking for the shortest period…"), {});
    if (run->isOutOfDate)
        return showMessage(tr("This pattern is out of date"),
                           tr("The scenario has changed since it was found. Press Shortest Period again."));
    if (!run->error.isEmpty())
        return showMessage(tr("The search failed"), run->error);
    const bool isProved = run->schedule->status == Status::Infeasible;
    QStringList lines;
    for (const std::string& note : run->schedule->notes)
        lines << capitalized(qt(note));
    if (!isProved)
        lines << tr("More time or more periods for a job may give one.");
    showMessage(isProved ? tr("No pattern is possible") : tr("No pattern was found"), lines.join("\n\n"));
}

/// Without a title, it invites the user to search.
void PeriodView::showMessage(const QString& title, const QString& detail) {
    pane_->display({});
    if (!title.isEmpty())
        return state_->showMessage(title, detail);
    state_->showMessage(
        tr("How often can this run?"),
        (tr("Shortest Period seeks the routes and orders that can repeat most quickly, for ever.") + "\n\n" +
         detail)
            .trimmed());
}

void PeriodView::zoomIn() {
    pane_->chart->zoomIn();
}

void PeriodView::zoomOut() {
    pane_->chart->zoomOut();
}

void PeriodView::zoomToFit() {
    pane_->chart->zoomToFit();
}

} // namespace switchyard
