#include "app/runs/run_text.hpp"

#include "app/document/run_list.hpp"
#include "core/model/objective.hpp"
#include "core/solve/claims.hpp"
#include "widgets/common/text.hpp"

namespace switchyard {

QString runStateText(const RunRecord& run) {
    if (!run.error.isEmpty())
        return QObject::tr("Failed");
    if (run.isOutOfDate)
        return QObject::tr("Out of date");
    if (run.isRunning)
        return QObject::tr("Running");
    switch (run.schedule->status) {
    case Status::Optimal:
        if (!narrowsChoice(run.conditions))
            return QObject::tr("Optimal");
        return run.conditions.now ? QObject::tr("Best from now") : QObject::tr("Best with pins");
    case Status::Feasible:
        return QObject::tr("Feasible");
    case Status::Infeasible:
        if (!narrowsChoice(run.conditions))
            return QObject::tr("Infeasible");
        return run.conditions.now ? QObject::tr("Infeasible from now") : QObject::tr("Infeasible with pins");
    case Status::Unknown:
        break;
    }
    return QObject::tr("None found");
}

QString optionalNumberText(std::optional<double> value) {
    return value ? qt(formatNumber(*value)) : "–";
}

QString runGapText(const RunRecord& run) {
    const std::optional<double> gap = relativeGap(run.schedule->objective, run.schedule->bound);
    return gap && std::isfinite(*gap) ? QString("%1%").arg(100 * *gap, 0, 'f', *gap == 0 ? 0 : 1) : "–";
}

QString runTimeText(const RunRecord& run) {
    return QObject::tr("%1 s").arg(run.schedule->seconds, 0, 'f', 1);
}

QString runResultText(const RunRecord& run) {
    QString result =
        run.schedule->objective ? optionalNumberText(run.schedule->objective) : runStateText(run);
    const std::optional<double> start = objectiveOfStart(*run.schedule);
    if (!start)
        return result;
    return endsAtItsStart(*run.schedule)
               ? QObject::tr("%1, all from its start").arg(result)
               : QObject::tr("%1, from a start of %2").arg(result, optionalNumberText(start));
}

QString runSummary(const RunRecord& run, const RunList& runs) {
    QStringList parts{QObject::tr("Run %1: %2").arg(run.id).arg(runStateText(run))};
    if (run.isOutOfDate || !run.error.isEmpty())
        return parts.front();
    if (run.schedule->objective)
        parts << (run.isPeriodic() ? QObject::tr("period %1") : QObject::tr("objective %1"))
                     .arg(runResultText(run));
    if (run.schedule->bound)
        parts << QObject::tr("bound %1").arg(optionalNumberText(run.schedule->bound));
    if (run.schedule->objective && run.schedule->bound)
        parts << QObject::tr("gap %1").arg(runGapText(run));
    parts << runTimeText(run);
    const RunRecord* best = &run;
    for (const RunRecord& other : runs.all())
        if (!other.isOutOfDate && other.isPeriodic() == run.isPeriodic() &&
            other.schedule->span == run.schedule->span && other.conditions.now == run.conditions.now &&
            other.conditions.disturbances == run.conditions.disturbances && best->schedule->objective &&
            other.schedule->objective && isCheaper(*other.schedule->objective, *best->schedule->objective))
            best = &other;
    if (best != &run)
        parts
            << QObject::tr("run %1 has %2").arg(best->id).arg(optionalNumberText(best->schedule->objective));
    return parts.join(" · ");
}

} // namespace switchyard
