#include "app/control/control_view.hpp"

#include "app/control/delay_menu.hpp"
#include "app/control/step_panel.hpp"
#include "app/schedule/selected_tasks.hpp"
#include "core/control/simulation.hpp"
#include "core/model/error.hpp"
#include "core/model/validation.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/control/plan_pane.hpp"
#include "widgets/control/settings_dialog.hpp"
#include "widgets/control/transport_bar.hpp"

#include <QLabel>

namespace switchyard {
namespace {

/// At normal speed, the first plan passes in so many seconds.
constexpr double secondsForAPlan = 18;

const std::vector<Parameter>& controllerParameters() {
    static const ControlOptions defaults;
    static const std::vector<Parameter> parameters{
        {.key = "horizon",
         .label = "Prediction horizon (N_p)",
         .help = "How many cycles each step plans.",
         .defaultValue = std::to_string(defaults.horizon),
         .minimum = 1},
        {.key = "step_time",
         .label = "Seconds for a step",
         .help = "A step that finds nothing better in this time keeps the previous plan.",
         .kind = Parameter::Kind::Real,
         .defaultValue = formatNumber(defaults.solve.timeLimit)},
        {.key = "react",
         .label = "Also step at each delay",
         .help = "Plan again as soon as a delay is known, and not only at each period.",
         .kind = Parameter::Kind::Choice,
         .defaultValue = "on",
         .choices = {"on", "off"}}};
    return parameters;
}

QString joinedNotes(const std::vector<std::string>& notes) {
    QStringList lines;
    for (const std::string& note : notes)
        lines << qt(note);
    return lines.join('\n');
}

} // namespace

ControlOptions ControlView::wantedOptions() const {
    const Settings settings(controllerParameters(), settings_, "the controller");
    ControlOptions options{static_cast<int>(settings.integer("horizon")), settings.isOn("react"),
                           document().solveOptions()};
    options.solve.timeLimit = settings.real("step_time");
    // A search would be hard put to find an adopted pattern again within a step.
    for (const RunRecord& run : document().runs().all())
        if (!run.isOutOfDate && run.schedule->period == document().scenario().cycles.period)
            options.solve.start = *run.schedule;
    return options;
}

void ControlView::restart() {
    preparation_.cancel();
    shown_.reset();
    range_.reset();
    for (PlanPane* pane : panes_)
        pane->setPicture({}, tr("Making the first plan…"));
    listStyles();
    playback_.open(document().snapshot(), wantedOptions());
    adoptDocumentsDelays();
}

void ControlView::adoptDocumentsDelays() {
    if (!playback_.session() || playback_.session()->disturbances() == document().delays())
        return;
    // An edit or another program may have made them too long for the scenario's limits.
    try {
        playback_.setDisturbances(document().delays());
    } catch (const InputError& error) {
        emit document().messagePosted(tr("The delays are not used: %1").arg(qt(error.what())));
    }
}

void ControlView::adoptWindowsAlgorithm() {
    const auto choiceIn = [](const SolveOptions& it) {
        return std::tie(it.algorithm, it.settings, it.iterations, it.threads, it.seed);
    };
    if (choiceIn(playback_.session()->options().solve) != choiceIn(document().solveOptions()))
        restart();
}

void ControlView::editSettings() {
    playback_.pause();
    const auto values = askSettings(this, tr("Controller"), controllerParameters(), settings_,
                                    tr("Each step runs the algorithm that is chosen beside Solve."));
    if (!values || !playback_.session())
        return;
    settings_ = *values;
    restart();
}

void ControlView::refresh() {
    if (!playback_.session()) {
        const std::vector<Flaw> flaws = validate(document().scenario());
        if (document().scenario().jobs.empty())
            return pages_->showMessage(
                tr("Nothing to control yet"),
                tr("Draw processors and jobs in the Model tab, or open the railway example."));
        if (!flaws.empty())
            return pages_->showMessage(tr("The scenario is not ready"), qt(flaws.front().message));
        restart();
    }
    const ControlSession& session = *playback_.session();
    const ControlTrace& trace = session.controlled();
    if (!playback_.error().isEmpty())
        return pages_->showMessage(tr("The controller failed"), playback_.error(), tr("Try Again"),
                                   [this] { restart(); });
    if (!trace.isEmpty() && trace.states().front()->hasFailed())
        return pages_->showMessage(tr("There is no plan to start from"), joinedNotes(trace.last().notes),
                                   tr("Try Again"), [this] { restart(); });
    pages_->showContent();
    if (!range_ && !trace.isEmpty()) {
        const ControlState& first = *trace.states().front();
        const double end = std::ranges::max(first.plan, {}, &ScheduledOperation::end).end.toDouble();
        usualLength_ = end > first.now.toDouble() ? end - first.now.toDouble() : 1;
        // Trains are told apart only if their lines have room to slope.
        const double share = planStyle().along ? 0.65 : 1.02;
        setTimeRange({first.now.toDouble(), first.now.toDouble() + share * usualLength_});
    }
    keep_->setEnabled(trace.hasEnded() && !trace.last().hasFailed());
    steps_->display(session, playback_.time());
    showTime();
}

void ControlView::showTime() {
    const ControlSession* session = playback_.session();
    if (session == nullptr || !isVisible())
        return;
    const double time = playback_.time();
    const TimeRange span = session->span();
    playback_.setPace(transport_->speed() * usualLength_ / secondsForAPlan);
    transport_->display(time, span, TimeDisplay(document().scenario()), playback_.isPlaying());
    status_->setText(statusText());
    status_->setToolTip(plainToolTip(status_->text()));
    // The range moves with the playhead only, so that the user can look elsewhere while it stands still.
    if (range_ && std::exchange(followedTime_, time) != time) {
        const double length = range_->length();
        const double kept = std::clamp(range_->from, time - 0.45 * length, time - 0.1 * length);
        const double from =
            std::max(span.from, std::min(kept, std::max(range_->from, span.to - 0.98 * length)));
        setTimeRange({from, from + length});
    }
    steps_->follow(*session, time);
    preparePictures();
    decorate();
}

QString ControlView::statusText() const {
    const ControlSession& session = *playback_.session();
    if (session.controlled().isEmpty() || playback_.isWaiting())
        return tr("Planning with %1…").arg(qt(session.options().solve.algorithm));
    if (session.disturbances().empty())
        return tr("Click an operation to delay it.");
    const auto count = static_cast<int>(session.disturbances().size());
    QString delays = count == 1 ? tr("1 delay") : tr("%1 delays").arg(count);
    if (!session.isComplete() || session.controlled().last().hasFailed() || session.uncontrolled().isEmpty())
        return delays;
    return tr("%1; in the end, %2")
        .arg(delays, qt(describeSaving(session.controlled().last().objective,
                                       session.uncontrolled().last().objective)));
}

void ControlView::preparePictures() {
    const ControlSession& session = *playback_.session();
    const double time = playback_.time();
    const auto stateOf = [time](const ControlTrace& trace) {
        return trace.isEmpty() ? nullptr : trace.states()[trace.indexAt(time)];
    };
    Shown wanted{{stateOf(session.controlled()), stateOf(session.uncontrolled())},
                 session.disturbances(),
                 planStyle()};
    // Starting over at each step of a fast run would never show one.
    if (!wanted.states[0] || wanted == shown_ || preparation_.isBusy())
        return;
    shown_ = std::move(wanted);
    preparation_.start(
        [session, time, style = shown_->style](const std::stop_token&) {
            return std::array{PlanPicture(session, true, time, style),
                              PlanPicture(session, false, time, style)};
        },
        [this](std::array<PlanPicture, 2> pictures) {
            if (!playback_.session())
                return;
            panes_[0]->setPicture(std::move(pictures[0]), tr("No plan was found from here on."));
            panes_[1]->setPicture(
                std::move(pictures[1]),
                tr("Add a delay or press Play to see what happens if the undisturbed routes and orders "
                   "are kept."));
            showTime();
        });
}

void ControlView::decorate() {
    for (PlanPane* pane : panes_) {
        pane->setHeading(planHeading(*playback_.session(), pane == panes_[0], playback_.time()));
        if (pane->picture().isEmpty())
            continue;
        GanttDecoration decoration = pane->picture().decorationAt(playback_.time());
        decoration.scenario = document().snapshot();
        decoration.selected =
            selectedTasks(*pane->picture().timetable, document().selection(), planStyle().along.has_value());
        pane->setDecoration(std::move(decoration));
    }
}

void ControlView::setTimeRange(TimeRange range) {
    range_ = range;
    for (PlanPane* pane : panes_)
        pane->setTimeRange(range);
}

void ControlView::pick(const PlanPane& pane, int task, bool byMouse) {
    document().select(selectionAfterClick(*pane.picture().timetable->problem, {}, task, false));
    // Queued, so that the chart has finished with the click before a dialog opens.
    if (byMouse)
        QMetaObject::invokeMethod(this, &ControlView::delaySelection, Qt::QueuedConnection);
}

void ControlView::delaySelection() {
    const Selection& selection = document().selection();
    Disturbance place{.cycle = selection.cycle.value_or(0)};
    if (!selection.operations.empty()) {
        place.job = selection.operations.begin()->job;
        place.operation = selection.operations.begin()->operation;
    } else if (!selection.jobs.empty()) {
        place.job = *selection.jobs.begin();
    }
    if (playback_.session())
        delayMenu_->editDelay(place);
}

void ControlView::keepAsRun() {
    const ControlSession& session = *playback_.session();
    Schedule schedule = session.controlled().carriedOut();
    if (!schedule.notes.empty())
        return showError(this, tr("A run must keep all of the scenario's limits"),
                         joinedNotes(schedule.notes));
    schedule.algorithm = session.options().solve.algorithm;
    schedule.seed = session.options().solve.seed;
    document().runs().add(tr("closed loop"), std::move(schedule), {.disturbances = session.disturbances()});
    emit document().messagePosted(tr("Added the schedule that was carried out to the runs"));
}

std::optional<Figure> ControlView::figure() const {
    if (!playback_.session() || panes_[0]->picture().isEmpty())
        return std::nullopt;
    return controlFigure(*playback_.session(), playback_.time(), planStyle(), range_);
}

} // namespace switchyard
