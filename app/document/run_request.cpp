#include "app/document/run_request.hpp"

#include "app/document/document.hpp"
#include "app/runs/algorithm_names.hpp"
#include "core/model/error.hpp"
#include "core/model/time_display.hpp"
#include "core/solve/latest_timing.hpp"
#include "core/solve/replan.hpp"
#include "widgets/common/text.hpp"

namespace switchyard {
namespace {

struct PreparedRun {
    QString label;
    RunList::Work work;
    CompileOptions conditions;
    RunOrigin origin;
};

PreparedRun prepareSolve(const Document& document, bool fromCurrentRun) {
    SolveOptions options = document.solveOptions();
    PreparedRun run{.label = algorithmTitle(options.algorithm), .conditions = {.pins = document.pins()}};
    if (const RunRecord* start = document.runs().current();
        fromCurrentRun && start && !start->schedule->operations.empty()) {
        options.start = *start->schedule;
        // The delays of a closed loop stay with its run, but overruns end with the replanning.
        if (!start->isOutOfDate && !start->conditions.now)
            run.conditions.disturbances = start->conditions.disturbances;
        run.label += QObject::tr(" from %1").arg(start->id);
    }
    run.work = [scenario = document.snapshot(), options,
                conditions = run.conditions](const std::stop_token& stop, const ProgressHandler& onProgress) {
        return solve(scenario, options, conditions, stop, onProgress);
    };
    return run;
}

PreparedRun prepareReplan(const Document& document, const RunRecord& plan, const Present& present) {
    const SolveOptions& options = document.solveOptions();
    const std::string now = TimeDisplay(document.scenario()).moment(present.now.toDouble());
    PreparedRun run{.label = QObject::tr("Replanned from %1, %2").arg(qt(now), qt(options.algorithm)),
                    .origin = {.replans = plan.id}};
    run.work = [scenario = document.snapshot(), schedule = plan.schedule, present,
                options](const std::stop_token& stop, const ProgressHandler& onProgress) {
        return replan(scenario, *schedule, present, options, stop, onProgress);
    };
    try {
        run.conditions = conditionsAt(document.snapshot(), *plan.schedule, present);
    } catch (const InputError&) {
        // The work fails for the same cause, and the run then shows it as any other.
        run.conditions = {.now = present.now};
    }
    return run;
}

} // namespace

void startRun(Document& document, const RunRequest& request) {
    RunList& runs = document.runs();
    const RunRecord* plan = runs.planInForce();
    const std::optional<Decimal> now = document.now();
    PreparedRun run =
        now && plan
            ? prepareReplan(document, *plan, {*now, document.overruns(), document.pins(), request.shiftsPast})
            : prepareSolve(document, request.fromCurrentRun);
    QStringList label{run.label};
    if (!document.pins().empty())
        label << QObject::tr("%1 pinned").arg(document.pins().size());
    run.origin.isJustInTime = runs.current() && runs.current()->origin.isJustInTime;
    if (run.origin.isJustInTime) {
        label << QObject::tr("just in time");
        run.work = [earliest = std::move(run.work), scenario = document.snapshot(),
                    conditions = run.conditions](const std::stop_token& stop,
                                                 const ProgressHandler& onProgress) {
            return withLatestTiming(scenario, earliest(stop, onProgress), conditions);
        };
    }
    if (!request.settingsLabel.isEmpty())
        label << request.settingsLabel;
    run.origin.replacesFailed = true;
    // What is left selected from drawing would fade the rest of the first schedule.
    if (!runs.currentTimetable())
        document.select({});
    runs.start(label.join(", "), std::move(run.work), run.conditions, document.solveOptions().timeLimit,
               run.origin);
}

} // namespace switchyard
