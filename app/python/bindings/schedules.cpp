#include "app/python/bindings/bindings.hpp"
#include "core/edit/view.hpp"
#include "core/io/export.hpp"
#include "core/io/files.hpp"
#include "core/io/import.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/closed_spans.hpp"
#include "core/model/date_time.hpp"
#include "core/model/name_index.hpp"
#include "core/model/validation.hpp"
#include "core/options/given_schedule.hpp"

#include <fmt/ranges.h>

#include <charconv>

namespace switchyard::python {
namespace {

std::vector<std::pair<double, double>> traceOf(const Schedule& schedule) {
    std::vector<std::pair<double, double>> points;
    points.reserve(schedule.trace.size());
    for (const TracePoint& point : schedule.trace)
        points.emplace_back(point.seconds, asWritten(point.value).value_or(point.value));
    return points;
}

nb::tuple ganttRowOf(const GanttData& data, int index) {
    constexpr std::size_t mostClosedSpans = 2000;
    const GanttRow& row = data.rows[index];
    nb::list bars;
    for (const GanttBar& bar : row.bars)
        bars.append(nb::make_tuple(bar.job, bar.lanes, bar.setupFrom, bar.start, bar.end, bar.clearUntil));
    std::vector<TimeRange> spans;
    if (data.kind == GanttRows::ByProcessor)
        spans = closedSpans(data.problem(), index, data.extent, mostClosedSpans);
    spans.insert(spans.end(), row.downtime.begin(), row.downtime.end());
    nb::list closed;
    for (const TimeRange& span : spans)
        closed.append(nb::make_tuple(span.from, span.to));
    return nb::make_tuple(row.label, row.laneCount(), bars, closed);
}

nb::tuple ganttOf(const Schedule& schedule, const SharedScenario& scenario, const std::string& rows) {
    const GanttRows kind = readGanttRows(Arguments({{"--rows", {rows}}}));
    const GanttData data(timetableAsListed(scenario.value, schedule), kind);
    nb::list chartRows;
    for (int index = 0; index < std::ssize(data.rows); ++index)
        chartRows.append(ganttRowOf(data, index));
    nb::list jobs;
    for (const Job& job : scenario.value->jobs) {
        const int series = viewSeries(job.notes).value_or(static_cast<int>(jobs.size()));
        jobs.append(nb::make_tuple(job.id, series, viewColor(job.notes)));
    }
    return nb::make_tuple(chartRows, jobs, nb::make_tuple(data.extent.from, data.extent.to),
                          secondsPerUnit(scenario.value->timeUnit));
}

} // namespace

nb::list rowsOf(const Scenario& scenario, std::span<const ScheduledOperation> operations) {
    const NameIndex jobs(scenario.jobs);
    // A schedule that is yet to be checked may name anything.
    const auto processorsOf = [&](const ScheduledOperation& it) -> std::string {
        const int job = jobs.find(it.job);
        const int operation = job < 0 ? -1 : indexOf(scenario.jobs[job].operations, it.operation);
        if (operation < 0)
            return {};
        const std::vector<Mode>& modes = scenario.jobs[job].operations[operation].modes;
        return it.mode < 0 || it.mode >= std::ssize(modes)
                   ? ""
                   : fmt::to_string(fmt::join(modes[it.mode].on, " + "));
    };
    nb::list rows;
    for (const ScheduledOperation& it : operations)
        rows.append(nb::make_tuple(it.job, it.cycle, it.operation, it.mode, processorsOf(it),
                                   it.start.toDouble(), it.end.toDouble()));
    return rows;
}

std::optional<double> asWritten(std::optional<double> number) {
    if (number) {
        const std::string text = formatNumber(*number);
        std::from_chars(text.data(), text.data() + text.size(), *number);
    }
    return number;
}

nb::object numberOrNone(const std::optional<Decimal>& time) {
    if (!time)
        return nb::none();
    return nb::float_(time->toDouble());
}

void bindSchedules(nb::module_& module) {
    using Self = const Schedule&;
    using Path = const std::filesystem::path&;
    const auto parseInto = [](Schedule* self, const std::string& json) {
        new (self) Schedule(parseSchedule(json));
    };
    nb::class_<Schedule>(module, "Schedule")
        .def("__init__", parseInto)
        .def("__setstate__", parseInto)
        .def("__getstate__", writeSchedule)
        .def_prop_ro("status", [](Self self) { return statusName(self.status); })
        .def_prop_ro("objective", [](Self self) { return asWritten(self.objective); })
        .def_prop_ro("bound", [](Self self) { return asWritten(self.bound); })
        .def_prop_ro("period", [](Self self) { return numberOrNone(self.period); })
        .def_prop_ro("trace", traceOf)
        .def_ro("algorithm", &Schedule::algorithm)
        .def_ro("seconds", &Schedule::seconds)
        .def_ro("notes", &Schedule::notes)
        .def("rows", [](Self self, const SharedScenario& of) { return rowsOf(*of.value, self.operations); })
        .def("gantt", ganttOf)
        .def(
            "save",
            [](Self self, const SharedScenario& of, Path path, const std::string& format) {
                writeFile(path, chooseFormat(scheduleFormats(), format, path).write(*of.value, self));
            },
            nb::call_guard<nb::gil_scoped_release>());
    module.def(
        "load_schedule",
        [](Path path, const SharedScenario& scenario) {
            requireValid(*scenario.value);
            return importScheduleFile(path, *scenario.value);
        },
        nb::call_guard<nb::gil_scoped_release>());
    module.def(
        "check",
        [](const SharedScenario& scenario, Self schedule, const std::string& disturbances) {
            const Verdict verdict =
                check(*scenario.value, schedule, disturbancesOf(*scenario.value, disturbances));
            return std::pair(verdict.fault, asWritten(verdict.objective));
        },
        nb::call_guard<nb::gil_scoped_release>());
}

} // namespace switchyard::python
