#include "app/schedule/plan_changes_look.hpp"
#include "app/schedule/schedule_view.hpp"
#include "core/edit/diagnosis.hpp"
#include "core/edit/incidents.hpp"
#include "core/edit/pausing.hpp"
#include "core/solve/replan.hpp"
#include "widgets/common/banner.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"

namespace switchyard {
namespace {

QString notesOfRun(const RunRecord& run) {
    QStringList notes;
    for (const std::string& note : run.schedule->notes)
        notes << capitalized(qt(note));
    return notes.join('\n');
}

} // namespace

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
    else if (run->isPeriodic())
        pages_->showMessage(run->isRunning ? tr("Looking for the shortest period…")
                                           : tr("This run has no pattern"),
                            {}, tr("Go to Period"), [this] { emit document().tabRequested("Period"); });
    else if (run->isRunning)
        pages_->showMessage(tr("Looking for a first schedule…"));
    else if (run->isOutOfDate)
        pages_->showMessage(tr("This run is out of date"), tr("The scenario has changed since it was made."),
                            document().now() ? tr("Replan") : tr("Solve Again"),
                            [this] { emit document().continueRequested(); });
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
        pages_->showMessage(isProved || isInevitable ? tr("No schedule is possible")
                                                     : tr("No schedule was found"),
                            lines.join("\n\n").trimmed(), hasPins ? tr("Unpin All and Solve") : QString(),
                            [this] { solveUnpinned(); });
    };
    tell({});
    const RunRecord* plan = document().runs().find(run.origin.replans);
    if (plan && run.conditions.now && isProved)
        return explainPastConflict(run, *plan);
    // A proof comes with its cause.
    if (isProved && !run.schedule->notes.empty())
        return;
    diagnosis_.start([scenario = run.scenario, conditions = run.conditions](
                         const std::stop_token&) { return diagnose(compile(scenario, conditions)); },
                     tell);
}

void ScheduleView::solveUnpinned() {
    document().setPins(tr("Unpin all"), {});
    emit document().solveRequested();
}

void ScheduleView::explainPastConflict(const RunRecord& run, const RunRecord& plan) {
    const Present present{.now = run.conditions.now.value_or(0), .overruns = run.conditions.disturbances};
    diagnosis_.start(
        [scenario = run.scenario, schedule = plan.schedule, present](const std::stop_token&) {
            return std::pair(findPastConflict(scenario, *schedule, present),
                             overrunningTheirShift(*scenario, *schedule, present.now, present.overruns));
        },
        [this](const std::pair<std::optional<PastConflict>, std::vector<Place>>& found) {
            if (!found.second.empty())
                offerToPause(found.second);
            else if (found.first)
                offerToShiftPast(*found.first);
        });
}

void ScheduleView::offerToPause(const std::vector<Place>& operations) {
    QStringList names;
    for (const Place& place : operations) {
        const Job& job = document().scenario().jobs[place.job];
        names << qt(job.id + "/" + job.operations[place.operation].id);
    }
    pages_->showMessage(tr("Work runs past the end of its shift"),
                        tr("With its overrun, %1 cannot be finished in the shift in which it started. Let it "
                           "pause until the next, or add overtime under Shifts and replan.")
                            .arg(names.join(tr(" and "))),
                        tr("Let It Pause and Replan"), [this, operations] {
                            document().edit(tr("Make pausable"),
                                            [&](Scenario& scenario) { makePausable(scenario, operations); });
                            emit document().continueRequested();
                        });
}

void ScheduleView::offerToShiftPast(const PastConflict& conflict) {
    pages_->showMessage(tr("The work before Now cannot have gone as planned"),
                        qt(conflict.cause) +
                            (conflict.canShift ? tr(" Shifting the past lets such work start later.") : ""),
                        conflict.canShift ? tr("Shift the Past and Replan") : QString(),
                        [this] { emit document().shiftPastRequested(); });
}

void ScheduleView::showNotice() {
    const RunRecord& run = *document().runs().current();
    const auto solve = [this] { emit document().continueRequested(); };
    const bool isReplanning = document().now().has_value();
    if (run.isOutOfDate)
        banner_->post(Banner::Tone::Warning, tr("Out of date: the scenario has changed since this run."),
                      isReplanning ? tr("Replan") : tr("Solve Again from It"), solve);
    else if (run.isPeriodic())
        banner_->post(Banner::Tone::Information,
                      tr("A pattern that repeats at its own period. It cannot be changed by hand."),
                      tr("Go to Period"), [this] { emit document().tabRequested("Period"); });
    else if (run.nearestMiss)
        banner_->post(Banner::Tone::Fault, notesOfRun(run),
                      run.conditions.pins.empty() ? QString() : tr("Unpin All and Solve"),
                      [this] { solveUnpinned(); });
    else if (isReplanning && run.conditions.disturbances != document().overruns())
        banner_->post(Banner::Tone::Warning, tr("This run does not have the overruns as they are recorded."),
                      tr("Replan"), solve);
    else if (changes_)
        banner_->post(Banner::Tone::Information, (changes_->summary + ' ' + notesOfRun(run)).trimmed());
    else if (!run.schedule->notes.empty())
        banner_->post(Banner::Tone::Information, notesOfRun(run));
    else
        banner_->hide();
}

} // namespace switchyard
