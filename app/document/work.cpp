#include "app/document/work.hpp"

#include "core/edit/meaning.hpp"
#include "core/edit/saved_work.hpp"
#include "core/io/limits.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/model/periodic.hpp"
#include "core/model/validation.hpp"
#include "core/solve/claims.hpp"
#include "core/solve/nearest_miss.hpp"
#include "widgets/common/text.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

/// Throws InputError if the run does not fit its scenario.
std::shared_ptr<const Timetable> checkedTimetable(const RunRecord& run, std::span<const RunRecord> earlier) {
    const auto isPlain = [](const RunRecord& it) {
        return !narrowsChoice(it.conditions) && it.conditions.disturbances.empty() && !it.isPeriodic();
    };
    const auto twin = std::ranges::find_if(earlier, [&](const RunRecord& other) {
        return other.timetable && other.scenario == run.scenario && isPlain(other) && isPlain(run);
    });
    requireValid(*run.scenario);
    const Verdict verdict = check(*run.scenario, *run.schedule, run.conditions.disturbances);
    if (verdict.fault)
        throw InputError(*verdict.fault);
    return twin != earlier.end()
               ? std::make_shared<const Timetable>(timetableOf(twin->timetable->problem, *run.schedule))
               : timetableFor(run.scenario, *run.schedule, run.conditions);
}

} // namespace

Work workOf(const Document& document) {
    const RunRecord* current = document.runs().current();
    return {.scenario = document.snapshot(),
            .runs = document.runs().all(),
            .currentRun = current ? current->id : 0,
            .marks = document.marks()};
}

std::string workText(const Work& work) {
    SavedWork saved{.scenario = work.scenario,
                    .pins = work.marks.pins,
                    .delays = work.marks.delays,
                    .now = work.marks.now,
                    .overruns = work.marks.overruns};
    std::map<int, int> positions; // By id.
    for (const RunRecord& run : work.runs) {
        if (!run.error.isEmpty() || (run.isRunning && !run.timetable))
            continue;
        if (run.id == work.currentRun)
            saved.currentRun = static_cast<int>(saved.runs.size());
        saved.runs.push_back({run.label.toStdString(), run.scenario, run.conditions, run.schedule,
                              positions.contains(run.origin.replans) ? positions[run.origin.replans] : none,
                              run.origin.isJustInTime});
        positions[run.id] = static_cast<int>(saved.runs.size()) - 1;
        if (run.isRunning) {
            Schedule soFar = *run.schedule;
            soFar.operations = scheduleOf(*run.timetable->problem, run.timetable->solution).operations;
            saved.runs.back().schedule = std::make_shared<Schedule>(std::move(soFar));
        }
    }
    std::string text = writeWork(saved);
    if (text.size() > maxFileBytes)
        throw InputError(fmt::format(
            "the file would be beyond the {} MiB that can be opened again; export or delete some runs",
            maxFileBytes >> 20));
    return text;
}

Work restoreWork(Scenario scenario) {
    std::vector<std::string> remarks;
    SavedWork saved = unpackWork(std::move(scenario), remarks);
    Work work{
        .scenario = saved.scenario,
        .currentRun = saved.currentRun + 1,
        .marks = {std::move(saved.pins), std::move(saved.delays), saved.now, std::move(saved.overruns)}};
    for (const std::string& remark : remarks)
        work.remarks << qt(remark);
    for (SavedRun& it : saved.runs) {
        RunRecord run{.id = static_cast<int>(work.runs.size()) + 1,
                      .label = qt(it.label),
                      .scenario = it.scenario,
                      .conditions = std::move(it.conditions),
                      .schedule = it.schedule,
                      .origin = {.replans = it.replans + 1, .isJustInTime = it.isJustInTime}};
        try {
            if (run.scenario && !run.schedule->operations.empty())
                run.timetable = checkedTimetable(run, work.runs);
            else if (run.scenario && !run.schedule->nearestMiss.empty())
                run.nearestMiss = nearestMissOf(
                    std::make_shared<const Problem>(compile(run.scenario, run.conditions)), *run.schedule);
        } catch (const InputError& error) {
            work.remarks
                << QObject::tr("Run %1 does not fit its scenario: %2").arg(run.id).arg(qt(error.what()));
            run.scenario = nullptr;
        }
        run.isOutOfDate = !run.scenario || !haveSameMeaning(*run.scenario, *work.scenario);
        work.runs.push_back(std::move(run));
    }
    return work;
}

} // namespace switchyard
