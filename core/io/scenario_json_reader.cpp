#include "core/io/json_reader.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/scenario_version.hpp"
#include "core/io/text.hpp"
#include "core/model/error.hpp"
#include "core/model/validation.hpp"

#include <algorithm>
#include <tuple>

namespace switchyard {
namespace {

using JsonKind = JsonValue::Kind;

std::optional<JsonReader> plantKey(const JsonReader& json, std::string_view key) {
    return json.optionalSince(plantFormatVersion, key);
}

std::vector<std::string> readNameList(const JsonReader& json) {
    return json.list([](const JsonReader& name) { return name.text(); });
}

PerCycle readPerCycle(const JsonReader& json) {
    if (!json.is(JsonKind::List))
        return json.decimal();
    if (json.value().items.empty())
        json.fail("the list of values per cycle is empty");
    return PerCycle(json.list([](const JsonReader& value) { return value.decimal(); }));
}

template <class Target>
void readPerCycleInto(Target& target, const JsonReader& json, std::string_view key) {
    if (const auto member = json.optional(key))
        target = readPerCycle(*member);
}

template <class Target>
void readTextInto(Target& target, const JsonReader& json, std::string_view key) {
    if (const auto member = json.optional(key))
        target = member->text();
}

/// Whether the member is `other` rather than `usual`, which is also its default.
bool readEitherWord(const JsonReader& json, std::string_view key, const std::string& usual,
                    const std::string& other) {
    const auto member = json.optional(key);
    if (member && member->text() != usual && member->text() != other)
        member->fail("expected \"" + usual + "\" or \"" + other + "\", but found " + member->value().dump());
    return member && member->text() == other;
}

Notes readNotes(const JsonReader& json) {
    Notes notes;
    readTextInto(notes.name, json, "name");
    readTextInto(notes.description, json, "description");
    if (const auto view = json.optional("view"))
        notes.view = view->value().dump();
    return notes;
}

std::map<std::string, Decimal> readTimesByName(const JsonReader& json) {
    std::map<std::string, Decimal> times;
    for (const JsonReader& member : json.members())
        times[member.value().key] = member.decimal();
    return times;
}

std::vector<JsonReader> readPair(const JsonReader& json, const std::string& shape) {
    if (!json.is(JsonKind::List) || json.value().items.size() != 2)
        json.fail("expected " + shape);
    return json.elements();
}

std::vector<Interval> readWindows(const JsonReader& json, std::string_view key) {
    const auto windows = json.optional(key);
    if (!windows)
        return {};
    return windows->list([](const JsonReader& window) {
        const std::vector<JsonReader> ends = readPair(window, "[from, to]");
        return Interval{ends[0].decimal(), ends[1].decimal()};
    });
}

DateTime readDateTime(const JsonReader& json) {
    const std::optional<DateTime> date = DateTime::fromIso(json.text());
    if (!date)
        json.fail(R"(expected a date and time without a zone, such as "2027-03-01T06:00", but found )" +
                  excerpt(json.text()));
    return *date;
}

Calendar readCalendar(const JsonReader& json) {
    json.allowOnly({"id", "period", "origin", "open", "extra", "closed", "name", "description", "view"});
    Calendar calendar{.id = json.required("id").text(),
                      .open = readWindows(json, "open"),
                      .extra = readWindows(json, "extra"),
                      .closed = readWindows(json, "closed"),
                      .notes = readNotes(json)};
    if (const auto period = json.optional("period"))
        calendar.period = period->decimal();
    if (const auto origin = json.optional("origin"))
        calendar.origin = origin->decimal();
    return calendar;
}

Processor readProcessor(const JsonReader& json) {
    json.allowOnly({"id", "setup", "order", "unavailable", "calendar", "capacity", "setup_between",
                    "initial_family", "name", "description", "view"});
    Processor processor{.id = json.required("id").text(), .notes = readNotes(json)};
    if (const auto setup = json.optional("setup"))
        for (const JsonReader& row : setup->members())
            processor.setup[row.value().key] = readTimesByName(row);
    processor.listedOrder = readEitherWord(json, "order", "free", "listed");
    processor.unavailable = readWindows(json, "unavailable");
    if (const auto calendar = plantKey(json, "calendar"))
        processor.calendar = calendar->text();
    if (const auto capacity = plantKey(json, "capacity"))
        processor.capacity = capacity->integer();
    if (plantKey(json, "setup_between"))
        processor.setupBetweenNeighbours = readEitherWord(json, "setup_between", "all", "neighbours");
    if (const auto family = plantKey(json, "initial_family"))
        processor.initialFamily = family->text();
    return processor;
}

UnitDemand readDemand(const JsonReader& json) {
    if (!json.is(JsonKind::Object))
        return {.each = json.integer()};
    UnitDemand demand;
    for (const JsonReader& member : json.members())
        demand.on[member.value().key] = member.integer();
    return demand;
}

Mode readOnAndDuration(const JsonReader& json) {
    Mode mode;
    if (const auto on = json.optional("on"))
        mode.on = on->is(JsonKind::List) ? readNameList(*on) : std::vector{on->text()};
    readPerCycleInto(mode.duration, json, "duration");
    return mode;
}

Mode readMode(const JsonReader& json) {
    json.allowOnly({"on", "duration", "demand", "name", "description", "view"});
    Mode mode = readOnAndDuration(json);
    mode.notes = readNotes(json);
    if (const auto demand = plantKey(json, "demand"))
        mode.demand = readDemand(*demand);
    return mode;
}

StartCost readStartCost(const JsonReader& json) {
    json.allowOnly({"after", "rate", "penalty", "name", "description", "view"});
    StartCost cost{.notes = readNotes(json)};
    readPerCycleInto(cost.after, json, "after");
    readPerCycleInto(cost.rate, json, "rate");
    readPerCycleInto(cost.penalty, json, "penalty");
    return cost;
}

Operation readOperation(const JsonReader& json) {
    json.allowOnly({"id", "on", "duration", "modes", "blocking", "clear", "family", "earliest_start",
                    "latest_start", "costs", "next", "pausable", "demand", "max_wait", "name", "description",
                    "view"});
    Operation operation{.id = json.required("id").text(), .notes = readNotes(json)};
    if (const auto modes = json.optional("modes")) {
        if (json.optional("on") || json.optional("duration"))
            json.fail("give either 'modes', or 'on' and 'duration', not both");
        operation.modes = modes->list(readMode, "mode");
    } else {
        operation.modes.push_back(readOnAndDuration(json));
    }
    if (const auto blocking = json.optional("blocking"))
        operation.blocking = blocking->boolean();
    if (const auto clear = json.optional("clear"); clear && clear->is(JsonKind::Object))
        operation.clearOn = readTimesByName(*clear);
    else if (clear)
        operation.clear = clear->decimal();
    readTextInto(operation.family, json, "family");
    readPerCycleInto(operation.earliestStart, json, "earliest_start");
    readPerCycleInto(operation.latestStart, json, "latest_start");
    if (const auto costs = json.optional("costs"))
        operation.costs = costs->list(readStartCost, "cost");
    if (const auto next = json.optional("next"))
        operation.next = readNameList(*next);
    if (const auto pausable = plantKey(json, "pausable"))
        operation.pausable = pausable->boolean();
    if (const auto demand = plantKey(json, "demand"))
        operation.demand = readDemand(*demand);
    if (const auto wait = plantKey(json, "max_wait"))
        operation.maxWait = wait->decimal();
    return operation;
}

void readRoutesInto(Job& job, const JsonReader& json) {
    if (json.is(JsonKind::List)) {
        job.routeKind = RouteKind::Alternatives;
        job.routes = json.list(readNameList, "route");
    } else if (json.value().text == "any" || json.value().text == "graph") {
        job.routeKind = json.text() == "any" ? RouteKind::AnyOrder : RouteKind::Graph;
    } else {
        json.fail(R"(expected a list of routes, "any" or "graph", but found )" + json.value().dump());
    }
}

Job readJob(const JsonReader& json) {
    json.allowOnly({"id", "operations", "release", "due", "deadline", "weight", "group", "routes",
                    "forbidden_routes", "columns", "name", "description", "view"});
    Job job{.id = json.required("id").text(), .notes = readNotes(json)};
    job.operations = json.required("operations").list(readOperation, "operation");
    readPerCycleInto(job.release, json, "release");
    readPerCycleInto(job.due, json, "due");
    readPerCycleInto(job.deadline, json, "deadline");
    readPerCycleInto(job.weight, json, "weight");
    readTextInto(job.group, json, "group");
    if (const auto routes = json.optional("routes"))
        readRoutesInto(job, *routes);
    if (const auto forbidden = json.optional("forbidden_routes"))
        job.forbiddenRoutes = forbidden->list(readNameList, "forbidden route");
    if (const auto columns = plantKey(json, "columns"))
        for (const JsonReader& column : columns->members())
            job.columns.emplace_back(column.value().key,
                                     column.is(JsonKind::Number) ? column.value().text : column.text());
    return job;
}

OperationRef readOperationRef(const JsonReader& json) {
    const std::vector<JsonReader> names = readPair(json, "[job, operation]");
    return {names[0].text(), names[1].text()};
}

Link readLink(const JsonReader& json) {
    json.allowOnly({"from", "to", "kind", "lag", "cycles", "name", "description", "view"});
    Link link{.notes = readNotes(json)};
    link.from = readOperationRef(json.required("from"));
    link.to = readOperationRef(json.required("to"));
    if (readEitherWord(json, "kind", "end-start", "start-start"))
        link.kind = LinkKind::StartStart;
    if (const auto lag = json.optional("lag"))
        link.lag = lag->decimal();
    if (const auto cycles = json.optional("cycles"))
        link.cycles = cycles->integer();
    return link;
}

Cycles readCycles(const JsonReader& json) {
    json.allowOnly({"count", "period", "overtake", "name", "description", "view"});
    Cycles cycles{.notes = readNotes(json)};
    if (const auto count = json.optional("count"))
        cycles.count = count->integer();
    if (const auto period = json.optional("period"))
        cycles.period = period->decimal();
    if (const auto overtake = json.optional("overtake"))
        cycles.overtake = overtake->integer();
    return cycles;
}

/// Refuses before the tree is built, which would take gigabytes.
void requireFewEnoughOperations(std::string_view text) {
    constexpr std::size_t operationDepth = 4; // In the scenario, its jobs, a job and its operations.
    if (std::ssize(text) > 2 * maxTasks && takeCensus(text).objectsAtDepth[operationDepth] > maxTasks)
        throw InputError("the scenario has more than the limit of " + std::to_string(maxTasks) +
                         " operations");
}

} // namespace

std::map<Term, Decimal> readObjective(const JsonReader& json) {
    std::apply([&](auto... terms) { json.allowOnly({termKey(terms)...}); }, allTerms);
    std::map<Term, Decimal> objective;
    for (const Term term : allTerms)
        if (const auto weight = json.optional(termKey(term)))
            objective[term] = weight->decimal();
    return objective;
}

Scenario parseScenario(std::string_view text) {
    requireFewEnoughOperations(text);
    const JsonValue root = parseJson(text);
    const JsonReader json(root);
    json.requireFormat("switchyard-scenario", scenarioFormatVersion);
    json.allowOnly({"format", "version", "processors", "jobs", "cycles", "links", "same_order", "objective",
                    "time_unit", "start", "calendars", "name", "description", "view", "$schema"});
    Scenario scenario{.notes = readNotes(json)};
    readTextInto(scenario.timeUnit, json, "time_unit");
    if (const auto cycles = json.optional("cycles"))
        scenario.cycles = readCycles(*cycles);
    if (const auto start = plantKey(json, "start"))
        scenario.start = readDateTime(*start);
    if (const auto calendars = plantKey(json, "calendars"))
        scenario.calendars = calendars->list(readCalendar, "calendar");
    scenario.processors = json.required("processors").list(readProcessor, "processor");
    scenario.jobs = json.required("jobs").list(readJob, "job");
    if (const auto links = json.optional("links"))
        scenario.links = links->list(readLink, "link");
    if (const auto groups = json.optional("same_order"))
        scenario.sameOrder = groups->list(readNameList, "same-order group");
    if (const auto objective = json.optional("objective")) {
        plantKey(*objective, termKey(Term::SetupTime)); // Fails in an older version.
        scenario.objective = readObjective(*objective);
    }
    return scenario;
}

} // namespace switchyard
