#include "core/io/schedule_tables.hpp"

#include "core/model/error.hpp"
#include "core/model/time_format.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

/// A scheduled operation with what the scenario says about it.
struct ResolvedOperation {
    const ScheduledOperation* scheduled;
    int job;
    const Mode* mode;
};

std::vector<ResolvedOperation> resolveOperations(const Scenario& scenario, const Schedule& schedule) {
    std::map<std::pair<std::string_view, std::string_view>, std::pair<int, const Operation*>> byIds;
    for (int job = 0; job < std::ssize(scenario.jobs); ++job)
        for (const Operation& operation : scenario.jobs[job].operations)
            byIds[{scenario.jobs[job].id, operation.id}] = {job, &operation};
    std::vector<ResolvedOperation> resolved;
    resolved.reserve(schedule.operations.size());
    for (const ScheduledOperation& it : schedule.operations) {
        const auto found = byIds.find({it.job, it.operation});
        if (found == byIds.end() || it.mode < 0 || it.mode >= std::ssize(found->second.second->modes) ||
            it.cycle < 0 || it.cycle >= scenario.cycles.count)
            throw InputError(
                fmt::format("job {}, operation {} in cycle {} and mode {} is not in the scenario", it.job,
                            it.operation, it.cycle, it.mode));
        const auto [job, operation] = found->second;
        resolved.push_back({&it, job, &operation->modes[it.mode]});
    }
    return resolved;
}

/// The time that some operations take up together.
struct BusySpan {
    int count = 0;
    Decimal start;
    Decimal end;
    Decimal busy;

    void add(const ScheduledOperation& operation) {
        start = count == 0 ? operation.start : std::min(start, operation.start);
        end = count == 0 ? operation.end : std::max(end, operation.end);
        busy += operation.end - operation.start;
        ++count;
    }
};

/// What the jobs' rows add up to.
struct JobTotals {
    Decimal makespan;
    double meanFlowTime = 0;
    double tardiness = 0;
    std::optional<int> late; ///< None without due times.
};

Table operationsTable(const std::vector<ResolvedOperation>& operations) {
    Table table{"Operations", {"job", "cycle", "operation", "mode", "processor", "start", "end", "duration"}};
    table.momentColumns = {5, 6};
    for (const ResolvedOperation& resolved : operations) {
        const ScheduledOperation& it = *resolved.scheduled;
        table.rows.push_back({it.job, Decimal(it.cycle), it.operation, Decimal(it.mode),
                              fmt::to_string(fmt::join(resolved.mode->on, " + ")), it.start, it.end,
                              it.end - it.start});
    }
    return table;
}

Table jobsTable(const Scenario& scenario, const std::vector<ResolvedOperation>& operations,
                JobTotals& totals) {
    std::map<std::pair<int, int>, BusySpan> instances; // By cycle and job.
    for (const ResolvedOperation& it : operations)
        instances[{it.scheduled->cycle, it.job}].add(*it.scheduled);
    Table table{
        "Jobs",
        {"job", "cycle", "release", "start", "completion", "flow time", "due", "tardiness", "weight"}};
    table.momentColumns = {2, 3, 4, 6};
    for (const auto& [key, span] : instances) {
        const int cycle = key.first;
        const Job& job = scenario.jobs[key.second];
        const Decimal begin = scenario.cycles.period * cycle;
        const Decimal release = begin + job.release.at(cycle);
        std::optional<Decimal> due, tardiness;
        if (job.due) {
            due = begin + job.due->at(cycle);
            tardiness = std::max(Decimal(), span.end - *due);
            totals.tardiness += tardiness->toDouble();
            totals.late = totals.late.value_or(0) + (span.end > *due ? 1 : 0);
        }
        totals.makespan = std::max(totals.makespan, span.end);
        totals.meanFlowTime += (span.end - release).toDouble() / static_cast<double>(instances.size());
        table.rows.push_back({job.id, Decimal(cycle), release, span.start, span.end, span.end - release,
                              cellOf(due), cellOf(tardiness), job.weight.at(cycle)});
    }
    return table;
}

/// A number if a cell can hold it as one.
TableCell roundedCell(double value, int places) {
    const std::string text = fmt::format("{:.{}f}", value, places);
    const std::optional<Decimal> number = Decimal::tryParse(text);
    return number ? TableCell(*number) : TableCell(text);
}

Table processorsTable(const Scenario& scenario, const std::vector<ResolvedOperation>& operations,
                      Decimal makespan) {
    std::map<std::string_view, BusySpan> spans;
    for (const ResolvedOperation& it : operations)
        for (const std::string& processor : it.mode->on)
            spans[processor].add(*it.scheduled);
    Table table{"Processors",
                {"processor", "operations", "first start", "last end", "busy", "utilization (%)"}};
    table.momentColumns = {2, 3};
    for (const Processor& processor : scenario.processors) {
        const BusySpan& span = spans[processor.id];
        const bool isUsed = span.count > 0;
        table.rows.push_back(
            {processor.id, Decimal(span.count), isUsed ? span.start : TableCell(),
             isUsed ? span.end : TableCell(), span.busy,
             roundedCell(makespan > 0 ? 100 * span.busy.toDouble() / makespan.toDouble() : 0, 1)});
    }
    return table;
}

/// "2 × tardiness + makespan"
std::string objectiveInWords(const Scenario& scenario) {
    std::vector<std::string> terms;
    for (const auto& [term, weight] : scenario.objective) {
        std::string name = termKey(term);
        std::replace(name.begin(), name.end(), '_', ' ');
        if (weight != 0)
            terms.push_back(weight == 1 ? name : fmt::format("{} × {}", weight.toString(), name));
    }
    const auto hasCosts = [](const Job& job) {
        return std::any_of(job.operations.begin(), job.operations.end(),
                           [](const Operation& it) { return !it.costs.empty(); });
    };
    if (std::any_of(scenario.jobs.begin(), scenario.jobs.end(), hasCosts))
        terms.emplace_back("start costs");
    return terms.empty() ? "nothing" : fmt::to_string(fmt::join(terms, " + "));
}

Table summaryTable(const Scenario& scenario, const Schedule& schedule, const JobTotals& totals) {
    Table table{"Summary", {"figure", "value"}};
    const auto add = [&](const char* label, TableCell value) {
        table.rows.push_back({label, std::move(value)});
    };
    add("Status", statusName(schedule.status));
    if (schedule.objective)
        add("Objective", roundedCell(*schedule.objective, 6));
    if (schedule.bound)
        add("Lower bound", roundedCell(*schedule.bound, 6));
    if (const auto gap = relativeGap(schedule.objective, schedule.bound))
        add("Gap (%)", roundedCell(100 * *gap, 2));
    if (!schedule.operations.empty()) {
        add("Makespan", totals.makespan);
        add("Mean flow time", roundedCell(totals.meanFlowTime, 2));
    }
    if (totals.late) {
        add("Total tardiness", roundedCell(totals.tardiness, 6));
        add("Late jobs", Decimal(*totals.late));
    }
    add("Minimizes", objectiveInWords(scenario));
    if (!scenario.timeUnit.empty())
        add("Time unit", durationUnit(scenario.timeUnit));
    if (!schedule.algorithm.empty()) {
        add("Algorithm", schedule.algorithm);
        add("Seed", std::to_string(schedule.seed));
        add("Run time (s)", roundedCell(schedule.seconds, 2));
    }
    return table;
}

} // namespace

ScheduleTables tablesOf(const Scenario& scenario, const Schedule& schedule) {
    const std::vector<ResolvedOperation> operations = resolveOperations(scenario, schedule);
    JobTotals totals;
    Table jobs = jobsTable(scenario, operations, totals);
    return {summaryTable(scenario, schedule, totals), operationsTable(operations), std::move(jobs),
            processorsTable(scenario, operations, totals.makespan)};
}

std::vector<Disturbance> delaysIn(const Scenario& scenario, const Schedule& schedule) {
    std::vector<Disturbance> delays;
    for (const ResolvedOperation& resolved : resolveOperations(scenario, schedule)) {
        const ScheduledOperation& it = *resolved.scheduled;
        if (const Decimal delay = it.end - it.start - resolved.mode->duration.at(it.cycle); delay != 0)
            delays.push_back({it.job, it.cycle, it.operation, delay});
    }
    return delays;
}

} // namespace switchyard
