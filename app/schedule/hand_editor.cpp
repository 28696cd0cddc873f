#include "app/schedule/hand_editor.hpp"

#include "app/schedule/selected_tasks.hpp"
#include "core/edit/rearrange.hpp"
#include "core/model/error.hpp"
#include "core/model/objective.hpp"
#include "core/model/time_display.hpp"
#include "core/solve/claims.hpp"
#include "core/solve/latest_timing.hpp"
#include "core/solve/replan.hpp"
#include "widgets/common/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace switchyard {
namespace {

/// Neither a solution nor a conflict if the change leaves all as it is.
Evaluation evaluateChange(const Timetable& base, const std::function<Decisions(const Timetable&)>& change) {
    try {
        Decisions decisions = change(base);
        return isSamePlan(base, decisions) ? Evaluation() : evaluate(*base.problem, std::move(decisions));
    } catch (const InputError& error) {
        return {.conflict = Conflict{Conflict::Kind::Decisions, error.what()}};
    }
}

void requireNotStarted(const Timetable& base, int task) {
    const Problem& problem = *base.problem;
    if (problem.tasks[task].started)
        throw InputError(
            fmt::format("{} started at {}", problem.taskName(task),
                        TimeDisplay(*problem.scenario).moment(problem.toUnits(base.start(task)))));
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
    const Time end = endOf(problem, evaluation.solution->decisions.modes[task], start);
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
    connect(&document, &Document::replanningChanged, this, &HandEditor::followCurrentRun);
    connect(&document, &Document::pinsChanged, this, &HandEditor::followCurrentRun);
    connect(&document.history(), &History::aboutToUndo, this, [this](QString& dropped) {
        if (!background_.isBusy() || dragged_)
            return;
        background_.cancel();
        dropped = underWay_;
    });
    followCurrentRun();
}

void HandEditor::followCurrentRun() {
    background_.cancel();
    dragged_ = {};
    base_ = {};
    const RunRecord* run = document_.runs().current();
    // A move in one cycle would leave no pattern.
    if (!document_.runs().currentTimetable() || run->isRunning || run->isPeriodic())
        return;
    base_ = std::async(std::launch::deferred, [run = *run, now = document_.now(),
                                               pins = pinsKeptBy(*run->timetable, document_.pins())] {
        const CompileOptions& former = run.conditions;
        Base base{run.timetable,
                  now ? conditionsAt(run.scenario, *run.schedule, {*now, former.disturbances, pins})
                      : CompileOptions{.disturbances = former.disturbances, .pins = pins}};
        if (base.conditions.pins != former.pins || base.conditions.now != former.now) {
            auto problem = std::make_shared<const Problem>(compile(run.scenario, base.conditions));
            base.timetable =
                std::make_shared<const Timetable>(timetableOf(std::move(problem), *run.schedule));
        }
        return base;
    });
}

void HandEditor::drag(int task, int processor, double time) {
    tryDrag(task, processor, [task, processor, time](const Timetable& base) {
        requireNotStarted(base, task);
        const int mode = processor == none ? base.solution.decisions.modes[task]
                                           : requireModeHolding(base, task, processor);
        return moveTask(base, task, mode, time / base.problem->toUnits(1));
    });
}

void HandEditor::dragTrain(int task, double time) {
    tryDrag(task, none, [task, time](const Timetable& base) {
        requireNotStarted(base, task);
        return moveTrain(base, task, time / base.problem->toUnits(1));
    });
}

void HandEditor::tryDrag(int task, int processor, Change change) {
    if (!canEdit())
        return;
    draggedTask_ = task;
    dragged_ = std::move(change);
    background_.start(
        [base = base_, change = dragged_, task, processor](const std::stop_token&) {
            const Evaluation evaluation = evaluateChange(*base.get().timetable, change);
            return std::pair(dropHintOf(*base.get().timetable, evaluation, task, processor),
                             evaluation.conflict ? evaluation.conflict->chain : std::vector<Arc>());
        },
        [this](const std::pair<DropHint, std::vector<Arc>>& trial) { emit tried(trial.first, trial.second); },
        [this](const QString& cause) {
            emit tried({tr("Not possible: %1").arg(cause), DropHint::Tone::Impossible}, {});
        });
}

void HandEditor::endDrag(bool dropped) {
    background_.cancel();
    if (Change change = std::exchange(dragged_, {}); dropped && change)
        carryOut(movedLabel(draggedTask_), std::move(change));
}

void HandEditor::shift(int task, int step, bool asTrain) {
    if (!canEdit())
        return;
    carryOut(movedLabel(task), [task, step, asTrain](const Timetable& base) {
        requireNotStarted(base, task);
        const std::optional<double> time = timePastNeighbour(base, task, step);
        if (!time)
            return base.solution.decisions;
        return asTrain ? moveTrain(base, task, *time)
                       : moveTask(base, task, base.solution.decisions.modes[task], *time);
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

void HandEditor::retime(bool isJustInTime) {
    if (!canEdit())
        return;
    RunList& runs = document_.runs();
    const RunRecord& run = *runs.current();
    if (const RunRecord* twin = runs.find(run.origin.retimes);
        twin && twin->conditions.now == document_.now())
        return runs.setCurrent(twin->id);
    carryOut((isJustInTime ? tr("Run %1 just in time") : tr("Run %1 as early as possible")).arg(run.id), {},
             {.isJustInTime = isJustInTime, .retimes = run.id});
}

void HandEditor::carryOut(const QString& label, Change change) {
    carryOut(label, std::move(change), {.isJustInTime = document_.runs().current()->origin.isJustInTime});
}

void HandEditor::carryOut(const QString& label, Change change, RunOrigin origin) {
    struct Outcome {
        std::optional<Schedule> schedule;
        std::optional<Conflict> conflict;
        CompileOptions conditions;
    };
    const RunRecord& run = *document_.runs().current();
    underWay_ = label;
    if (document_.now())
        origin.replans =
            run.origin.replans != 0 && run.conditions.now == document_.now() ? run.origin.replans : run.id;
    background_.start(
        [future = base_, change = std::move(change), run, origin](const std::stop_token&) {
            const Base& base = future.get();
            const Problem& problem = *base.timetable->problem;
            Evaluation evaluation = change ? evaluateChange(*base.timetable, change)
                                           : evaluate(problem, base.timetable->solution.decisions);
            if (!evaluation.solution)
                return Outcome{.conflict = std::move(evaluation.conflict)};
            Schedule schedule =
                scheduleOf(problem, origin.isJustInTime ? latestSolution(problem, *evaluation.solution)
                                                        : *evaluation.solution);
            schedule.algorithm = change ? "by hand" : run.schedule->algorithm;
            if (boundCarriesOver(run.conditions, base.conditions))
                adoptBound(schedule, run.schedule->bound);
            return Outcome{.schedule = std::move(schedule), .conditions = base.conditions};
        },
        [this, label, origin](Outcome outcome) {
            if (outcome.conflict)
                emit refused(*outcome.conflict);
            if (outcome.schedule)
                document_.runs().add(label, std::move(*outcome.schedule), outcome.conditions, origin);
        },
        [this](const QString& cause) {
            emit refused({Conflict::Kind::Decisions, cause.toStdString()});
        });
}

} // namespace switchyard
