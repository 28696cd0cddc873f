#include "core/io/schedule_json.hpp"

#include "core/io/json_stream.hpp"
#include "core/io/json_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>

namespace switchyard {
namespace {

constexpr int scheduleFormatVersion = 1;

Status readStatus(const JsonReader& json) {
    for (const Status status : {Status::Optimal, Status::Feasible, Status::Infeasible, Status::Unknown})
        if (json.text() == statusName(status))
            return status;
    json.fail("expected optimal, feasible, infeasible or unknown, but found " + json.value().dump());
}

int readIndexOrZero(const JsonReader& json, std::string_view key) {
    const auto member = json.optional(key);
    return member ? member->integer() : 0;
}

ScheduledOperation readScheduledOperation(const JsonReader& json) {
    json.refuseMisspelt({"job", "cycle", "operation", "mode", "start", "end"});
    ScheduledOperation row;
    row.job = json.required("job").text();
    row.cycle = readIndexOrZero(json, "cycle");
    row.operation = json.required("operation").text();
    row.mode = readIndexOrZero(json, "mode");
    row.start = json.required("start").decimal();
    row.end = json.required("end").decimal();
    return row;
}

TracePoint readTracePoint(const JsonReader& json) {
    const std::vector<JsonReader> pair = json.elements();
    if (pair.size() != 2)
        json.fail("expected [seconds, value]");
    return {pair[0].real(), pair[1].real()};
}

void markFromStart(const JsonReader& positions, std::vector<TracePoint>& trace) {
    for (const JsonReader& entry : positions.elements()) {
        const int position = entry.integer();
        if (position < 0 || position >= std::ssize(trace))
            entry.fail(fmt::format("the trace has no entry {}", position));
        trace[position].isFromStart = true;
    }
}

std::string fromStartJson(const std::vector<TracePoint>& trace) {
    std::vector<int> positions;
    for (int position = 0; position < std::ssize(trace); ++position)
        if (trace[position].isFromStart)
            positions.push_back(position);
    return fmt::format("[{}]", fmt::join(positions, ", "));
}

std::uint64_t readSeed(const JsonReader& json) {
    const std::string& text = json.value().text;
    std::uint64_t seed = 0;
    if (!json.is(JsonValue::Kind::Number) ||
        std::from_chars(text.data(), text.data() + text.size(), seed).ec != std::errc())
        json.fail("expected a whole number from 0 on");
    return seed;
}

Disturbance readDisturbance(const JsonReader& json) {
    json.allowOnly({"job", "cycle", "operation", "delay"});
    Disturbance disturbance;
    disturbance.job = json.required("job").text();
    disturbance.cycle = readIndexOrZero(json, "cycle");
    disturbance.operation = json.required("operation").text();
    disturbance.delay = json.required("delay").decimal();
    return disturbance;
}

std::string numberOrNull(std::optional<double> value) {
    return value ? formatNumber(*value) : "null";
}

std::string tracePointJson(const TracePoint& point) {
    return fmt::format("[{}, {}]", formatNumber(point.seconds), formatNumber(point.value));
}

std::string scheduledOperationJson(const ScheduledOperation& row) {
    return fmt::format(R"({{"job": {}, "cycle": {}, "operation": {}, "mode": {}, "start": {}, "end": {}}})",
                       quoteJson(row.job), row.cycle, quoteJson(row.operation), row.mode,
                       row.start.toString(), row.end.toString());
}

std::string disturbanceJson(const Disturbance& it) {
    return fmt::format(R"({{"job": {}, "cycle": {}, "operation": {}, "delay": {}}})", quoteJson(it.job),
                       it.cycle, quoteJson(it.operation), it.delay.toString());
}

} // namespace

Schedule parseSchedule(std::string_view text) {
    JsonRows<ScheduledOperation> rows(text, "operations", "operations, entry", readScheduledOperation);
    const JsonReader json(rows.rest());
    json.requireFormat("switchyard-schedule", scheduleFormatVersion);
    json.refuseMisspelt({"format", "version", "status", "objective", "bound", "algorithm", "seed", "seconds",
                         "trace", "from_start", "bound_trace", "notes", "nearest_miss", "operations",
                         "period", "span"});
    Schedule schedule;
    if (const auto operations = json.optional("operations"))
        operations->elements(); // Fails unless it is a list.
    schedule.operations = rows.take();
    if (const auto status = json.optional("status"))
        schedule.status = readStatus(*status);
    else if (!schedule.operations.empty())
        schedule.status = Status::Feasible;
    if (const auto objective = json.optional("objective"))
        schedule.objective = objective->real();
    if (const auto bound = json.optional("bound"))
        schedule.bound = bound->real();
    if (const auto algorithm = json.optional("algorithm"))
        schedule.algorithm = algorithm->text();
    if (const auto seed = json.optional("seed"))
        schedule.seed = readSeed(*seed);
    if (const auto seconds = json.optional("seconds"))
        schedule.seconds = seconds->real();
    if (const auto trace = json.optional("trace"))
        schedule.trace = trace->list(readTracePoint);
    if (const auto positions = json.optional("from_start"))
        markFromStart(*positions, schedule.trace);
    if (const auto trace = json.optional("bound_trace"))
        schedule.boundTrace = trace->list(readTracePoint);
    if (const auto notes = json.optional("notes"))
        schedule.notes = notes->list([](const JsonReader& note) { return note.text(); });
    if (const auto miss = json.optional("nearest_miss"))
        schedule.nearestMiss = miss->list(readScheduledOperation);
    if (const auto period = json.optional("period")) {
        schedule.period = period->decimal();
        if (schedule.period < Decimal(0))
            period->fail("a period cannot be negative");
    }
    if (const auto span = json.optional("span")) {
        schedule.span = span->integer();
        if (schedule.span < 1)
            span->fail("a span is at least 1");
    }
    return schedule;
}

std::string writeSchedule(const Schedule& schedule) {
    JsonObjectText json;
    json.addText("format", "switchyard-schedule").add("version", std::to_string(scheduleFormatVersion));
    json.add("status", quoteJson(statusName(schedule.status)), true);
    json.add("objective", numberOrNull(schedule.objective)).add("bound", numberOrNull(schedule.bound));
    if (schedule.period)
        json.add("period", schedule.period->toString());
    if (schedule.span)
        json.add("span", std::to_string(*schedule.span));
    json.add("algorithm", quoteJson(schedule.algorithm), true);
    json.add("seed", std::to_string(schedule.seed)).add("seconds", formatNumber(schedule.seconds));
    if (!schedule.notes.empty())
        json.add("notes", jsonListText(schedule.notes, quoteJson), true);
    json.add("trace", jsonListText(schedule.trace, tracePointJson), true);
    if (objectiveOfStart(schedule))
        json.add("from_start", fromStartJson(schedule.trace), true);
    if (!schedule.boundTrace.empty())
        json.add("bound_trace", jsonListText(schedule.boundTrace, tracePointJson), true);
    if (!schedule.nearestMiss.empty())
        json.add("nearest_miss", jsonListText(schedule.nearestMiss, scheduledOperationJson, 3), true);
    return json.closeWithRows("operations", schedule.operations, scheduledOperationJson, 3);
}

std::vector<Disturbance> parseDisturbances(std::string_view text) {
    JsonRows<Disturbance> rows(text, "", "disturbance", readDisturbance);
    JsonReader(rows.rest()).elements(); // Fails unless it is a list.
    return rows.take();
}

std::string writeDisturbances(const std::vector<Disturbance>& disturbances) {
    return jsonListText(disturbances, disturbanceJson, 1) + '\n';
}

} // namespace switchyard
