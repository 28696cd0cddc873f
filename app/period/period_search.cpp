#include "app/period/period_search.hpp"

#include "core/cycle/shortest_period.hpp"
#include "core/edit/adoption.hpp"
#include "core/solve/claims.hpp"
#include "core/study/span_curve.hpp"

#include <mutex>

namespace switchyard {
namespace {

QString periodRunLabel(int span) {
    return QObject::tr("Shortest period, span %1").arg(span);
}

} // namespace

/// What the worker has found and the run list does not have yet.
struct PeriodSearch::Results {
    std::mutex mutex;
    std::vector<Schedule> schedules;
};

PeriodSearch::PeriodSearch(Document& document) : document_(document) {
    connect(&document.runs(), &RunList::progressed, this, &PeriodSearch::addResults, Qt::QueuedConnection);
    connect(&document.runs(), &RunList::finished, this, [this](int id) {
        if (id != comparison_ || !results_)
            return;
        addResults();
        results_.reset();
        if (document_.runs().find(id)->timetable)
            document_.runs().setCurrent(id);
    });
    connect(&document, &Document::wasReset, this, [this] { results_.reset(); });
}

void PeriodSearch::start(int span) {
    SolveOptions options = document_.solveOptions();
    for (const RunRecord& run : document_.runs().all())
        if (const Schedule& it = *run.schedule; !run.isOutOfDate && it.period &&
                                                it.span.value_or(span) <= span &&
                                                (!options.start || it.period <= options.start->period))
            options.start = it;
    const auto work = [scenario = document_.snapshot(), span, options](const std::stop_token& stop,
                                                                       const ProgressHandler& onProgress) {
        return shortestPeriod(scenario, span, options, stop, onProgress);
    };
    document_.runs().start(periodRunLabel(span), work, {}, options.timeLimit,
                           {.replacesFailed = true, .span = span});
}

void PeriodSearch::compareSpans(int longest) {
    results_ = std::make_shared<Results>();
    const SolveOptions& options = document_.solveOptions();
    const auto work = [scenario = document_.snapshot(), longest, options,
                       results = results_](const std::stop_token& stop, const ProgressHandler& onProgress) {
        const auto keep = [&](const Schedule& schedule) {
            const std::lock_guard lock(results->mutex);
            results->schedules.push_back(schedule);
        };
        return periodsBySpan(scenario, spansUpTo(longest), options, keep, stop, onProgress);
    };
    comparison_ = document_.runs().start(
        tr("Shortest period, last of spans 1 to %1").arg(longest), work, {}, options.timeLimit,
        {.replacesFailed = true, .span = longest, .mergeKey = QString("spans %1").arg(++steps_)});
}

void PeriodSearch::addResults() {
    const RunRecord* run = results_ ? document_.runs().find(comparison_) : nullptr;
    if (!run || run->isOutOfDate)
        return;
    const QString mergeKey = run->origin.mergeKey;
    std::unique_lock lock(results_->mutex);
    std::vector<Schedule> schedules = std::exchange(results_->schedules, {});
    lock.unlock();
    for (Schedule& schedule : schedules) {
        const int span = schedule.span.value_or(1);
        document_.runs().add(periodRunLabel(span), std::move(schedule), {},
                             {.span = span, .mergeKey = mergeKey});
    }
}

const RunRecord* PeriodSearch::running() const {
    const RunRecord* found = nullptr;
    for (const RunRecord& run : document_.runs().all())
        // A run without a time limit is a known result that is being checked.
        if (run.isRunning && run.isPeriodic() && run.timeLimit > 0)
            found = &run;
    return found;
}

void PeriodSearch::stop() {
    for (const RunRecord& run : document_.runs().all())
        if (run.isPeriodic())
            document_.runs().stop(run.id);
}

void PeriodSearch::adopt() {
    const RunRecord run = *document_.runs().current();
    const QString mergeKey = QString("adopt %1").arg(++steps_);
    if (!document_.edit(
            tr("Adopt the pattern"), [&](Scenario& scenario) { adoptPattern(scenario, *run.schedule); },
            mergeKey))
        return;
    const auto work = [run, adopted = document_.snapshot()](const std::stop_token&, const ProgressHandler&) {
        return checkedSchedule(*adopted, adoptedPattern(run.scenario, *run.schedule, *adopted),
                               run.conditions.disturbances);
    };
    document_.runs().start(tr("Timetable"), work, run.conditions, 0,
                           {.span = run.schedule->span, .mergeKey = mergeKey});
}

} // namespace switchyard
