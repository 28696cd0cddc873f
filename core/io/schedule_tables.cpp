#include "core/io/schedule_tables.hpp"

#include "core/io/listed_schedule.hpp"
#include "core/io/scenario_version.hpp"
#include "core/io/table_builder.hpp"
#include "core/model/time_display.hpp"
#include "core/model/time_format.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {
namespace {

bool hasSeveralUnits(const Scenario& scenario) {
    return std::ranges::any_of(scenario.processors, [](const Processor& it) { return it.capacity > 1; });
}

/// A scenario of version 1 keeps the columns that scripts know.
bool listsSetups(const Scenario& scenario) {
    return formatVersionOf(scenario) > 1 &&
           std::ranges::any_of(scenario.processors, [](const Processor& it) { return !it.setup.empty(); });
}

Table operationsTable(const ListedSchedule& listed) {
    const Scenario& scenario = listed.scenario();
    TableBuilder table("Operations", scenario, listed.operations());
    using Row = const ListedOperation&;
    table.add("job", [](Row it) { return it.row->job; });
    table.add("cycle", [](Row it) { return Decimal(it.row->cycle); });
    table.add("operation", [](Row it) { return it.row->operation; });
    table.add("mode", [](Row it) { return Decimal(it.row->mode); });
    table.add("processor", [](Row it) { return fmt::to_string(fmt::join(it.mode().on, " + ")); });
    table.addMoment("start", [](Row it) { return it.row->start; });
    table.addMoment("end", [](Row it) { return it.row->end; });
    table.addLength("duration", [](Row it) { return it.work; });
    if (std::ranges::any_of(listed.operations(), [](Row it) { return it.operation->pausable; }))
        table.addLength("paused", [](Row it) { return it.paused(); });
    if (listsSetups(scenario))
        table.addLength("setup", [](Row it) { return it.setup; });
    if (hasSeveralUnits(scenario))
        table.add("units", [](Row it) {
            std::vector<int> units;
            for (const std::string& processor : it.mode().on)
                units.push_back(it.unitsOn(processor));
            return fmt::to_string(fmt::join(units, " + "));
        });
    table.addOwnColumns(listed.ownHeadings(), [](Row it) { return it.job; });
    return table.build();
}

std::optional<Decimal> tardinessOf(const ListedInstance& instance) {
    return instance.due ? std::optional(std::max(Decimal(), instance.completion - *instance.due))
                        : std::nullopt;
}

Table jobsTable(const ListedSchedule& listed) {
    TableBuilder table("Jobs", listed.scenario(), listed.instances());
    using Row = const ListedInstance&;
    table.add("job", [](Row it) { return it.job->id; });
    table.add("cycle", [](Row it) { return Decimal(it.cycle); });
    table.addMoment("release", [](Row it) { return it.release; });
    table.addMoment("start", [](Row it) { return it.start; });
    table.addMoment("completion", [](Row it) { return it.completion; });
    table.addLength("flow time", [](Row it) { return it.completion - it.release; });
    table.addMoment("due", [](Row it) { return cellOf(it.due); });
    table.addLength("tardiness", [](Row it) { return cellOf(tardinessOf(it)); });
    table.add("weight", [](Row it) { return it.job->weight.at(it.cycle); });
    table.addOwnColumns(listed.ownHeadings(), [](Row it) { return it.job; });
    return table.build();
}

/// A number if a cell can hold it as one.
TableCell roundedCell(double value, int places) {
    const std::string text = fmt::format("{:.{}f}", value, places);
    const std::optional<Decimal> number = Decimal::tryParse(text);
    return number ? TableCell(*number) : TableCell(text);
}

/// What the visits to one processor add up to.
struct ProcessorLoad {
    const Processor* processor;
    int operations;
    Decimal available;
    std::optional<Decimal> firstStart;
    std::optional<Decimal> lastEnd;
    double busy = 0; ///< Each unit counts, so it may be more than a Decimal holds.
    Decimal work;
    Decimal setups;
};

ProcessorLoad loadOf(const ListedSchedule& listed, int processor) {
    const std::vector<ListedVisit>& visits = listed.visits(processor);
    ProcessorLoad load{&listed.scenario().processors[processor], static_cast<int>(visits.size()),
                       listed.availableTime(processor)};
    for (const ListedVisit& visit : visits) {
        const ScheduledOperation& row = *visit.listed->row;
        load.firstStart = std::min(row.start, load.firstStart.value_or(row.start));
        load.lastEnd = std::max(row.end, load.lastEnd.value_or(row.end));
        load.work += visit.listed->work;
        load.busy += visit.listed->work.toDouble() * visit.units;
        load.setups += visit.setup;
    }
    return load;
}

Table processorsTable(const ListedSchedule& listed) {
    const Scenario& scenario = listed.scenario();
    std::vector<ProcessorLoad> loads;
    loads.reserve(scenario.processors.size());
    for (int processor = 0; processor < std::ssize(scenario.processors); ++processor)
        loads.push_back(loadOf(listed, processor));
    TableBuilder table("Processors", scenario, loads);
    using Row = const ProcessorLoad&;
    table.add("processor", [](Row it) { return it.processor->id; });
    table.add("operations", [](Row it) { return Decimal(it.operations); });
    table.addMoment("first start", [](Row it) { return cellOf(it.firstStart); });
    table.addMoment("last end", [](Row it) { return cellOf(it.lastEnd); });
    table.addLength("busy",
                    [](Row it) { return it.processor->capacity > 1 ? roundedCell(it.busy, 6) : it.work; });
    table.add("utilization (%)", [](Row it) {
        const double offered = it.available.toDouble() * it.processor->capacity;
        return roundedCell(offered > 0 ? 100 * it.busy / offered : 0, 1);
    });
    if (std::ranges::any_of(loads, [&](Row it) { return it.available != listed.makespan(); }))
        table.addLength("open", [](Row it) { return it.available; });
    if (listsSetups(scenario))
        table.addLength("setup", [](Row it) { return it.setups; });
    if (hasSeveralUnits(scenario))
        table.add("units", [](Row it) { return Decimal(it.processor->capacity); });
    return table.build();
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

struct JobTotals {
    double meanFlowTime = 0;
    double tardiness = 0;
    std::optional<int> late; ///< None without due times.
};

JobTotals totalsOf(const std::vector<ListedInstance>& instances) {
    JobTotals totals;
    for (const ListedInstance& it : instances) {
        totals.meanFlowTime +=
            (it.completion - it.release).toDouble() / static_cast<double>(instances.size());
        if (const std::optional<Decimal> tardiness = tardinessOf(it)) {
            totals.tardiness += tardiness->toDouble();
            totals.late = totals.late.value_or(0) + (*tardiness > 0 ? 1 : 0);
        }
    }
    return totals;
}

Table summaryTable(const ListedSchedule& listed, const Schedule& schedule) {
    const Scenario& scenario = listed.scenario();
    const JobTotals totals = totalsOf(listed.instances());
    Table table{"Summary", {"figure", "value"}};
    const auto add = [&](const char* label, TableCell value) {
        table.rows.push_back({label, std::move(value)});
    };
    add("Status", statusName(schedule.status));
    if (schedule.objective)
        add(schedule.period ? "Period" : "Objective", roundedCell(*schedule.objective, 6));
    if (schedule.span)
        add("Periods that a job may take", Decimal(*schedule.span));
    if (schedule.bound)
        add("Lower bound", roundedCell(*schedule.bound, 6));
    if (const auto gap = relativeGap(schedule.objective, schedule.bound))
        add("Gap (%)", roundedCell(100 * *gap, 2));
    if (!schedule.operations.empty()) {
        if (const TimeDisplay time(scenario); time.hasDates()) {
            add("Start", time.moment(0));
            add("Finish", time.moment(listed.makespan().toDouble()));
        }
        add("Makespan", listed.makespan());
        add("Mean flow time", roundedCell(totals.meanFlowTime, 2));
    }
    if (totals.late) {
        add("Total tardiness", roundedCell(totals.tardiness, 6));
        add("Late jobs", Decimal(*totals.late));
    }
    add("Minimizes", schedule.period ? "period" : objectiveInWords(scenario));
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
    const ListedSchedule listed(scenario, schedule);
    return {summaryTable(listed, schedule), operationsTable(listed), jobsTable(listed),
            processorsTable(listed)};
}

std::vector<Disturbance> delaysIn(const Scenario& scenario, const Schedule& schedule) {
    std::vector<Disturbance> delays;
    const ListedSchedule listed(scenario, schedule);
    for (const ListedOperation& it : listed.operations())
        if (const Decimal delay = it.work - it.mode().duration.at(it.row->cycle); delay != 0)
            delays.push_back({it.row->job, it.row->cycle, it.row->operation, delay});
    return delays;
}

} // namespace switchyard
