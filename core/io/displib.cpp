#include "core/io/displib.hpp"

#include "core/io/json_stream.hpp"
#include "core/io/json_writer.hpp"
#include "core/io/scenario_version.hpp"
#include "core/model/compile.hpp"
#include "core/model/decisions.hpp"
#include "core/model/error.hpp"
#include "core/platform/machine.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <set>

namespace switchyard {
namespace {

/// Whether the text has this JSON key and no `format` of ours. It is not parsed, so that a broken file counts
/// too.
bool isForeignObjectWith(std::string_view text, std::string_view key) {
    const auto hasKey = [&](std::string_view name) {
        const std::string quoted = quoteJson(name);
        const auto findFrom = [&](std::size_t from) { return platform::findBytes(text, quoted, from); };
        for (std::size_t at = findFrom(0); at != text.npos; at = findFrom(at + 1))
            if (const std::size_t next = text.find_first_not_of(" \t\r\n", at + quoted.size());
                next != text.npos && text[next] == ':')
                return true;
        return false;
    };
    return hasKey(key) && !hasKey("format");
}

Decimal displibNumber(const JsonReader& value) {
    const Decimal number = value.decimal();
    if (number < 0 || number.millionths() % Decimal::scale != 0)
        value.fail(fmt::format("is {}, but must be a whole number from 0 on", number.toString()));
    return number;
}

Decimal displibNumber(const JsonReader& object, std::string_view key) {
    const std::optional<JsonReader> value = object.optional(key);
    return value ? displibNumber(*value) : 0;
}

int displibIndex(const JsonReader& value, std::size_t count, std::string_view what) {
    const int index = value.integer();
    if (index < 0 || index >= static_cast<int>(count))
        value.fail(fmt::format("is {}, but there are {} {}, counted from 0", index, count, what));
    return index;
}

/// The job and the operation that an event or a cost names.
std::pair<int, int> displibPlace(const JsonReader& entry, const Scenario& scenario) {
    const int job = displibIndex(entry.required("train"), scenario.jobs.size(), "trains");
    return {job,
            displibIndex(entry.required("operation"), scenario.jobs[job].operations.size(), "operations")};
}

class DisplibReader {
public:
    Scenario read(const JsonReader& root) {
        root.refuseMisspelt({"trains", "objective"});
        const JsonReader trains = root.required("trains");
        for (const JsonReader& train : trains.elements("train"))
            addTrain(train);
        if (const std::optional<JsonReader> objective = root.optional("objective"))
            for (const JsonReader& component : objective->elements())
                addCost(component);
        holdExitsForEver();
        return std::move(scenario_);
    }

private:
    void addTrain(const JsonReader& train) {
        Job job{.id = fmt::format("J{}", scenario_.jobs.size() + 1), .routeKind = RouteKind::Graph};
        const std::vector<JsonReader> operations = train.elements("operation");
        if (operations.empty())
            train.fail("has no operations");
        for (const JsonReader& operation : operations)
            job.operations.push_back(readOperation(operation, job.operations.size(), operations.size()));
        requireOneEntryAndExit(job, train);
        scenario_.jobs.push_back(std::move(job));
    }

    /// Successors come later in the list, so the first operation is an entry and the last an exit.
    static void requireOneEntryAndExit(const Job& job, const JsonReader& train) {
        std::set<std::string_view> reached{job.operations.front().id};
        for (const Operation& operation : job.operations) {
            if (operation.next.empty() && &operation != &job.operations.back())
                train.fail(
                    fmt::format("operations {} and {} both have no successors, but a train has one exit",
                                operation.id, job.operations.back().id));
            if (!reached.contains(operation.id))
                train.fail(fmt::format("nothing leads to operation 1 or {}, but a train has one entry",
                                       operation.id));
            reached.insert(operation.next.begin(), operation.next.end());
        }
    }

    Operation readOperation(const JsonReader& source, std::size_t index, std::size_t count) {
        source.allowOnly({"start_lb", "start_ub", "min_duration", "resources", "successors"});
        Operation operation{.id = std::to_string(index + 1),
                            .modes = {{.duration = displibNumber(source, "min_duration")}},
                            .blocking = true};
        if (const Decimal earliest = displibNumber(source, "start_lb"); earliest > 0)
            operation.earliestStart = earliest;
        if (const std::optional<JsonReader> latest = source.optional("start_ub"))
            operation.latestStart = displibNumber(*latest);
        if (const std::optional<JsonReader> resources = source.optional("resources"))
            for (const JsonReader& usage : resources->elements())
                addUsage(operation, usage);

        const JsonReader successors = source.required("successors");
        std::set<int> next;
        for (const JsonReader& successor : successors.elements()) {
            const int later = displibIndex(successor, count, "operations");
            if (later <= static_cast<int>(index))
                successor.fail(
                    fmt::format("is {}, but must come after the operation's own {}", later, index));
            if (next.insert(later).second)
                operation.next.push_back(std::to_string(later + 1));
        }
        return operation;
    }

    void addUsage(Operation& operation, const JsonReader& usage) {
        usage.allowOnly({"resource", "release_time"});
        const std::string id = usage.required("resource").text();
        if (resources_.insert(id).second)
            scenario_.processors.push_back({.id = id});
        std::vector<std::string>& on = operation.modes.front().on;
        if (std::ranges::find(on, id) == on.end())
            on.push_back(id);
        if (const Decimal release = displibNumber(usage, "release_time"); release > operation.clearTime(id))
            operation.clearOn[id] = release;
    }

    void addCost(const JsonReader& component) {
        component.allowOnly({"type", "train", "operation", "threshold", "coeff", "increment"});
        if (const JsonReader type = component.required("type"); type.text() != "op_delay")
            type.fail(fmt::format("is '{}', but only 'op_delay' is known", type.text()));
        const auto [job, operation] = displibPlace(component, scenario_);
        std::vector<StartCost>& costs = scenario_.jobs[job].operations[operation].costs;
        const Decimal threshold = displibNumber(component, "threshold");
        if (const Decimal rate = displibNumber(component, "coeff"); rate > 0)
            costs.push_back({.after = threshold, .rate = rate});
        // The increment is due from the threshold itself on, a penalty only after `after`; times are whole.
        if (const Decimal increment = displibNumber(component, "increment"); increment > 0)
            costs.push_back({.after = threshold - 1, .penalty = increment});
    }

    /// A time by which every operation of an earliest schedule has started.
    Decimal lastPossibleStart() const {
        double opening = 0;
        double work = 0;
        for (const Job& job : scenario_.jobs)
            for (const Operation& operation : job.operations) {
                opening = std::max(opening, operation.earliestStart.value_or(0).at(0).toDouble());
                work += operation.modes.front().duration.at(0).toDouble();
                for (const auto& [resource, release] : operation.clearOn)
                    work += release.toDouble();
            }
        return Decimal::nearest(opening + work);
    }

    /// No event ends a train's last operation, so it never frees its resources: it closes them until after
    /// the latest start that any of their users is given.
    void holdExitsForEver() {
        std::optional<Decimal> end;
        std::set<std::string> held;
        for (Job& job : scenario_.jobs)
            for (Operation& operation : job.operations)
                if (operation.next.empty())
                    for (const std::string& resource : operation.modes.front().on) {
                        if (!end)
                            end = lastPossibleStart();
                        operation.clearOn[resource] = *end + 1;
                        held.insert(resource);
                    }
        if (!end)
            return;
        for (Job& job : scenario_.jobs)
            for (Operation& operation : job.operations)
                if (std::ranges::any_of(operation.modes.front().on,
                                        [&](auto& id) { return held.contains(id); }))
                    operation.latestStart = std::min(*end, operation.latestStart.value_or(*end).at(0));
    }

    Scenario scenario_{.objective = {}, .timeUnit = "hh:mm:ss"};
    std::set<std::string> resources_;
};

} // namespace

bool looksLikeDisplib(std::string_view text) {
    return isForeignObjectWith(text, "trains");
}

Scenario parseDisplib(std::string_view text) {
    const JsonValue root = parseJson(text);
    return DisplibReader().read(JsonReader(root));
}

bool looksLikeDisplibSolution(std::string_view text) {
    return isForeignObjectWith(text, "events");
}

Schedule parseDisplibSolution(std::string_view text, const Scenario& scenario) {
    JsonRows<ScheduledOperation> events(text, "events", "event", [&](const JsonReader& event) {
        event.refuseMisspelt({"time", "train", "operation"});
        const auto [job, index] = displibPlace(event, scenario);
        const Operation& operation = scenario.jobs[job].operations[index];
        const Decimal start = displibNumber(event.required("time"));
        const Decimal duration = operation.modes.empty() ? 0 : operation.modes.front().duration.at(0);
        return ScheduledOperation{
            .job = scenario.jobs[job].id, .operation = operation.id, .start = start, .end = start + duration};
    });
    const JsonReader root(events.rest());
    root.refuseMisspelt({"objective_value", "events"});
    root.required("events").elements(); // Fails unless it is a list.
    Schedule schedule{.status = Status::Feasible, .operations = events.take()};
    if (const std::optional<JsonReader> objective = root.optional("objective_value"))
        schedule.objective = objective->real();
    return schedule;
}

std::string writeDisplibSolution(const Scenario& scenario, const Schedule& schedule) {
    if (schedule.operations.empty())
        throw InputError("there is no schedule to write as a DISPLIB solution");
    if (schedule.period)
        throw InputError("a DISPLIB solution cannot hold a pattern's period");
    if (const auto rules = plantRulesIn(scenario); !rules.empty())
        throw InputError(
            fmt::format("the format displib cannot hold this scenario's {}", fmt::join(rules, ", ")));
    const Problem problem = compile(scenario);
    if (scenario.cycles.count > 1 || problem.traits.modeChoice)
        throw InputError("a DISPLIB solution has no cycles or modes, but this scenario does");
    const std::vector<int> tasks = findTasks(problem, schedule.operations);
    const auto writeEvent = [&](const ScheduledOperation& operation) {
        const int task = tasks[&operation - schedule.operations.data()];
        if (task == none || operation.start.millionths() % Decimal::scale != 0)
            throw InputError(
                fmt::format("{}/{} starts at {} in cycle {}, but DISPLIB has whole times and one cycle",
                            operation.job, operation.operation, operation.start.toString(), operation.cycle));
        return fmt::format(R"({{"time": {}, "train": {}, "operation": {}}})", operation.start.toString(),
                           problem.instanceOf(task).job, problem.tasks[task].operation);
    };
    JsonObjectText json;
    if (schedule.objective)
        json.add("objective_value", formatNumber(*schedule.objective));
    return json.closeWithRows("events", schedule.operations, writeEvent, 2);
}

} // namespace switchyard
