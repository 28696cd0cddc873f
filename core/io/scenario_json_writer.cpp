#include "core/io/json_writer.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/scenario_version.hpp"

#include <fmt/format.h>

#include <span>

namespace switchyard {
namespace {

std::string nameListJson(const std::vector<std::string>& names) {
    return jsonListText(names, quoteJson);
}

std::string perCycleJson(const PerCycle& perCycle) {
    if (perCycle.values.size() == 1)
        return perCycle.values.front().toString();
    return jsonListText(perCycle.values, [](Decimal value) { return value.toString(); });
}

/// Leaves the key out where it has its default.
void addPerCycle(JsonObjectText& json, std::string_view key, const std::optional<PerCycle>& value,
                 const std::optional<PerCycle>& usual = {}) {
    if (value && value != usual)
        json.add(key, perCycleJson(*value));
}

void addNameAndDescription(JsonObjectText& json, const Notes& notes, bool newLines = false) {
    if (!notes.name.empty())
        json.add("name", quoteJson(notes.name), newLines);
    if (!notes.description.empty())
        json.add("description", quoteJson(notes.description), newLines);
}

void addNotes(JsonObjectText& json, const Notes& notes) {
    addNameAndDescription(json, notes);
    if (!notes.view.empty())
        json.add("view", notes.view);
}

std::string timesByNameJson(const std::map<std::string, Decimal>& times) {
    JsonObjectText json;
    for (const auto& [name, time] : times)
        json.add(name, time.toString());
    return json.close();
}

void addWindows(JsonObjectText& json, std::string_view key, const std::vector<Interval>& windows) {
    if (!windows.empty())
        json.add(key, jsonListText(windows, [](const Interval& window) {
                     return "[" + window.from.toString() + ", " + window.to.toString() + "]";
                 }));
}

std::string calendarJson(const Calendar& calendar) {
    JsonObjectText json;
    json.addText("id", calendar.id);
    if (calendar.period)
        json.add("period", calendar.period->toString());
    addPerCycle(json, "origin", calendar.origin, 0);
    addWindows(json, "open", calendar.open);
    if (calendar.period && calendar.open.empty())
        json.add("open", "[]");
    addWindows(json, "extra", calendar.extra);
    addWindows(json, "closed", calendar.closed);
    addNotes(json, calendar.notes);
    return json.close();
}

std::string processorJson(const Processor& processor) {
    JsonObjectText json;
    json.addText("id", processor.id);
    if (!processor.setup.empty()) {
        JsonObjectText setup;
        for (const auto& [before, row] : processor.setup)
            setup.add(before, timesByNameJson(row));
        json.add("setup", setup.close());
    }
    if (processor.listedOrder)
        json.addText("order", "listed");
    addWindows(json, "unavailable", processor.unavailable);
    if (processor.calendar)
        json.addText("calendar", *processor.calendar);
    if (processor.capacity != 1)
        json.add("capacity", std::to_string(processor.capacity));
    if (processor.setupBetweenNeighbours)
        json.addText("setup_between", "neighbours");
    if (processor.initialFamily)
        json.addText("initial_family", *processor.initialFamily);
    addNotes(json, processor.notes);
    return json.close();
}

/// A file has one number or one table, so the table must name whatever the number stood for in the `modes`.
std::string demandJson(const UnitDemand& demand, std::span<const Mode> modes) {
    if (demand.on.empty())
        return std::to_string(demand.each);
    std::map<std::string, int> units = demand.on;
    if (demand.each != 1)
        for (const Mode& mode : modes)
            for (const std::string& processor : mode.on)
                units.emplace(processor, demand.each);
    JsonObjectText json;
    for (const auto& [processor, count] : units)
        json.add(processor, std::to_string(count));
    return json.close();
}

void addMode(JsonObjectText& json, const Mode& mode) {
    if (!mode.on.empty())
        json.add("on", mode.on.size() == 1 ? quoteJson(mode.on.front()) : nameListJson(mode.on));
    json.add("duration", perCycleJson(mode.duration));
    if (mode.demand)
        json.add("demand", demandJson(*mode.demand, {&mode, 1}));
    addNotes(json, mode.notes);
}

std::string modeJson(const Mode& mode) {
    JsonObjectText json;
    addMode(json, mode);
    return json.close();
}

void addClear(JsonObjectText& json, const Operation& operation) {
    if (operation.clearOn.empty()) {
        addPerCycle(json, "clear", operation.clear, 0);
        return;
    }
    // A file has one number or one table, so the table must name whatever the number stood for.
    std::map<std::string, Decimal> times = operation.clearOn;
    if (operation.clear != 0)
        for (const Mode& mode : operation.modes)
            for (const std::string& processor : mode.on)
                times.emplace(processor, operation.clear);
    json.add("clear", timesByNameJson(times));
}

std::string startCostJson(const StartCost& cost) {
    JsonObjectText json;
    addPerCycle(json, "after", cost.after);
    addPerCycle(json, "rate", cost.rate, 0);
    addPerCycle(json, "penalty", cost.penalty, 0);
    addNotes(json, cost.notes);
    return json.close();
}

std::string operationJson(const Operation& operation) {
    JsonObjectText json;
    json.addText("id", operation.id);
    if (operation.modes.size() == 1 && operation.modes.front().notes == Notes{} &&
        !operation.modes.front().demand)
        addMode(json, operation.modes.front());
    else
        json.add("modes", jsonListText(operation.modes, modeJson));
    if (operation.blocking)
        json.add("blocking", "true");
    addClear(json, operation);
    if (operation.family)
        json.addText("family", *operation.family);
    addPerCycle(json, "earliest_start", operation.earliestStart);
    addPerCycle(json, "latest_start", operation.latestStart);
    if (!operation.costs.empty())
        json.add("costs", jsonListText(operation.costs, startCostJson));
    if (!operation.next.empty())
        json.add("next", nameListJson(operation.next));
    if (operation.pausable)
        json.add("pausable", "true");
    if (operation.demand != UnitDemand())
        json.add("demand", demandJson(operation.demand, operation.modes));
    if (operation.maxWait)
        json.add("max_wait", operation.maxWait->toString());
    addNotes(json, operation.notes);
    return json.close();
}

/// A table may have a heading twice, but an object may not; the second gets a number.
std::string columnsJson(const Job& job) {
    JsonObjectText json;
    std::set<std::string> taken;
    for (const auto& [heading, text] : job.columns) {
        std::string key = heading;
        for (int number = 2; !taken.insert(key).second; ++number)
            key = fmt::format("{} ({})", heading, number);
        json.addText(key, text);
    }
    return json.close();
}

std::string jobJson(const Job& job) {
    JsonObjectText json;
    json.addText("id", job.id);
    addPerCycle(json, "release", job.release, 0);
    addPerCycle(json, "due", job.due);
    addPerCycle(json, "deadline", job.deadline);
    addPerCycle(json, "weight", job.weight, 1);
    if (job.group)
        json.addText("group", *job.group);
    if (job.routeKind == RouteKind::Alternatives)
        json.add("routes", jsonListText(job.routes, nameListJson));
    else if (job.routeKind != RouteKind::Listed)
        json.addText("routes", job.routeKind == RouteKind::AnyOrder ? "any" : "graph");
    if (!job.forbiddenRoutes.empty())
        json.add("forbidden_routes", jsonListText(job.forbiddenRoutes, nameListJson));
    if (!job.columns.empty())
        json.add("columns", columnsJson(job));
    addNotes(json, job.notes);
    return json.add("operations", jsonListText(job.operations, operationJson, 6)).close();
}

std::string linkJson(const Link& link) {
    JsonObjectText json;
    json.add("from", nameListJson({link.from.job, link.from.operation}));
    json.add("to", nameListJson({link.to.job, link.to.operation}));
    if (link.kind == LinkKind::StartStart)
        json.addText("kind", "start-start");
    addPerCycle(json, "lag", link.lag, 0);
    if (link.cycles != 0)
        json.add("cycles", std::to_string(link.cycles));
    addNotes(json, link.notes);
    return json.close();
}

std::string cyclesJson(const Cycles& cycles) {
    JsonObjectText json;
    json.add("count", std::to_string(cycles.count)).add("period", cycles.period.toString());
    if (cycles.overtake)
        json.add("overtake", std::to_string(*cycles.overtake));
    addNotes(json, cycles.notes);
    return json.close();
}

} // namespace

std::string writeScenario(const Scenario& scenario) {
    return writeScenarioAsVersion(scenario, formatVersionOf(scenario));
}

std::string writeScenarioAsVersion(const Scenario& scenario, int version) {
    JsonObjectText json;
    json.addText("format", "switchyard-scenario").add("version", std::to_string(version));
    addNameAndDescription(json, scenario.notes, true);
    if (!scenario.timeUnit.empty())
        json.add("time_unit", quoteJson(scenario.timeUnit), true);
    if (scenario.start)
        json.addText("start", scenario.start->toIso());
    if (scenario.cycles != Cycles{})
        json.add("cycles", cyclesJson(scenario.cycles), true);
    if (!scenario.calendars.empty())
        json.add("calendars", jsonListText(scenario.calendars, calendarJson, 3), true);
    json.add("processors", jsonListText(scenario.processors, processorJson, 3), true);
    json.add("jobs", jsonListText(scenario.jobs, jobJson, 3), true);
    if (!scenario.links.empty())
        json.add("links", jsonListText(scenario.links, linkJson, 3), true);
    if (!scenario.sameOrder.empty())
        json.add("same_order", jsonListText(scenario.sameOrder, nameListJson), true);
    JsonObjectText objective;
    for (const auto& [term, weight] : scenario.objective)
        objective.add(termKey(term), weight.toString());
    json.add("objective", objective.close(), true);
    if (!scenario.notes.view.empty())
        json.add("view", scenario.notes.view, true);
    return json.close() + '\n';
}

} // namespace switchyard
