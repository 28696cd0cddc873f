#include "app/schedule/hand_editor.hpp"

#include "app/schedule/selected_tasks.hpp"
#include "core/edit/rearrange.hpp"
#include "core/model/error.hpp"
#include "core/model/objective.hpp"
#include "widgets/common/text.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

/// Neither a solution nor a conflict if the change leaves all as it is.
Evaluation evaluateChange(const Timetable& base, const std::function<Decisions(const Timetable&)>& change) {
    try {
        Decisions decisions = change(base);
        return decisions == base.solution.decisions ? Evaluation()
                                                    : evaluate(*base.problem, std::move(decisions));
    } catch (const InputError& error) {
        return {.conflict = Conflict{Conflict::Kind::Decisions, error.what()}};
    }
}

int requireModeHolding(const Timetable& base, int task, int processor) {
    const Problem& problem = *base.problem;
    if (const int mode = modeHolding(base, task, processor); mode != none)
        return mode;
    std::set<std::string> usable;
    for (const int mode : problem.tasks[task].modes)
        for (const Problem::Use& use : problem.usesOf(mode))
            usable.insert(problem.processorName(use.processor));
    throw InputError(fmt::format("{} cannot run on {}, only on {}", problem.taskName(task),
                                 problem.processorName(processor), fmt::join(usable, ", ")));
}

DropHint dropHintOf(const Timetable& base, const Evaluation& evaluation, int task, int processor) {
    if (evaluation.conflict)
        return {QObject::tr("Not possible: %1").arg(qt(evaluation.conflict->message)),
                DropHint::Tone::Impossible};
    if (!evaluation.solution)
        return {QObject::tr("No change")};
    const Problem& problem = *base.problem;
    const Cost before = base.solution.cost;
    const Cost after = evaluation.solution->cost;
    const Time start = evaluation.solution->starts[task];
    const Time end = start + problem.modes[evaluation.solution->decisions.modes[task]].duration;
    DropHint hint{.row = processor == none ? problem.tasks[task].instance : processor,
                  .landing = TimeRange{problem.toUnits(start), problem.toUnits(end)}};
    QString change = "±0";
    if (isCheaper(after, before) || isCheaper(before, after)) {
        hint.tone = after < before ? DropHint::Tone::Better : DropHint::Tone::Worse;
        change = (after < before ? "−" : "+") + qt(formatNumber(std::abs(after - before)));
    }
    hint.text = QObject::tr("Objective %1 (%2)").arg(qt(formatNumber(after)), change);
    return hint;
}

std::vector<ScheduledOperation> pinsKeptBy(const Timetable& timetable,
                                           std::span<const ScheduledOperation> pins) {
    std::vector<ScheduledOperation> kept;
    const std::vector<int> tasks = pins.empty() ? std::vector<int>() : findTasks(*timetable.problem, pins);
    for (std::size_t i = 0; i < tasks.size(); ++i)
        if (tasks[i] != none && timetable.isPerformed(tasks[i]))
            if (const ScheduledOperation now = pinOf(timetable, tasks[i]);
                now.start == pins[i].start && now.mode == pins[i].mode)
                kept.push_back(pins[i]);
    return kept;
}

} // namespace

HandEditor::HandEditor(Document& document) : document_(document) {
    connect(&document.runs(), &RunList::currentChanged, this, &HandEditor::followCurrentRun);
    connect(&document, &Document::pinsChanged, this, &HandEditor::followCurrentRun);
    followCurrentRun();
}

void HandEditor::followCurrentRun() {
    background_.cancel();
    dragged_ = {};
    base_ = {};
    const RunRecord* run = document_.runs().current();
    if (!document_.runs().currentTimetable() || run->isRunning)
        return;
    conditions_ = {.disturbances = run->conditions.disturbances,
                   .pins = pinsKeptBy(*run->timetable, document_.pins())};
    base_ = std::async(std::launch::deferred, [run = *run, conditions = conditions_] {
        if (conditions.pins == run.conditions.pins)
            return run.timetable;
        auto problem = std::make_shared<const Problem>(compile(run.scenario, conditions));
        return std::make_shared<const Timetable>(timetableOf(std::move(problem), *run.schedule));
    });
}

void HandEditor::drag(int task, int processor, double time) {
    if (!canEdit())
        return;
    draggedTask_ = task;
    dragged_ = [task, processor, time](const Timetable& base) {
        const int mode = processor == none ? base.solution.decisions.modes[task]
                                           : requireModeHolding(base, task, processor);
        return moveTask(base, task, mode, time / base.problem->toUnits(1));
    };
    background_.start(
        [base = base_, change = dragged_, task, processor](const std::stop_token&) {
            const Evaluation evaluation = evaluateChange(*base.get(), change);
            return std::pair(dropHintOf(*base.get(), evaluation, task, processor),
                             evaluation.conflict ? evaluation.conflict->chain : std::vector<Arc>());
        },
        [this](const std::pair<DropHint, std::vector<Arc>>& trial) {
            emit tried(trial.first, trial.second);
        });
}

void HandEditor::endDrag(bool dropped) {
    background_.cancel();
    if (Change change = std::exchange(dragged_, {}); dropped && change)
        carryOut(movedLabel(draggedTask_), std::move(change));
}

void HandEditor::shift(int task, int step) {
    if (!canEdit())
        return;
    carryOut(movedLabel(task), [task, step](const Timetable& base) {
        const std::optional<double> time = timePastNeighbour(base, task, step);
        return time ? moveTask(base, task, base.solution.decisions.modes[task], *time)
                    : base.solution.decisions;
    });
}

void HandEditor::changeMode(int task, int mode) {
    if (!canEdit())
        return;
    carryOut(movedLabel(task), [task, mode](const Timetable& base) {
        return moveTask(base, task, mode, static_cast<double>(base.start(task)));
    });
}

void HandEditor::changeRoute(int instance, const std::vector<int>& route) {
    if (!canEdit())
        return;
    carryOut(
        tr("Rerouted %1").arg(qt(base().problem->instanceName(instance))),
        [instance, route](const Timetable& base) { return switchyard::changeRoute(base, instance, route); });
}

QString HandEditor::movedLabel(int task) const {
    return tr("Moved %1").arg(qt(document_.runs().currentTimetable()->problem->taskName(task)));
}

void HandEditor::carryOut(const QString& label, Change change) {
    struct Outcome {
        std::optional<Schedule> schedule;
        std::optional<Conflict> conflict;
    };
    // A bound that was proved under pins holds only under those pins.
    const RunRecord& run = *document_.runs().current();
    const bool boundHolds = run.conditions.pins.empty() || run.conditions.pins == conditions_.pins;
    background_.start(
        [base = base_, change = std::move(change)](const std::stop_token&) {
            Evaluation evaluation = evaluateChange(*base.get(), change);
            if (evaluation.solution)
                return Outcome{.schedule = scheduleOf(*base.get()->problem, *evaluation.solution)};
            return Outcome{.conflict = std::move(evaluation.conflict)};
        },
        [this, label, bound = boundHolds ? run.schedule->bound : std::nullopt](Outcome outcome) {
            if (outcome.conflict)
                emit refused(*outcome.conflict);
            if (!outcome.schedule)
                return;
            outcome.schedule->algorithm = "by hand";
            outcome.schedule->bound = bound;
            if (bound && !isCheaper(*bound, *outcome.schedule->objective))
                outcome.schedule->status = Status::Optimal;
            document_.runs().add(label, std::move(*outcome.schedule), CompileOptions(conditions_));
        },
        [this](const QString& cause) {
            emit refused({Conflict::Kind::Decisions, cause.toStdString()});
        });
}

} // namespace switchyard
