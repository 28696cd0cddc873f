#include "core/edit/saved_work.hpp"

#include "core/edit/meaning.hpp"
#include "core/io/json_writer.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/scenario_version.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

constexpr std::string_view workKey = "workbench";

/// FNV-1a of the text of what the scenario means. Saved files hold it, so it must not change with the version
/// of the format.
std::string fingerprintOf(const Scenario& scenario) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const char byte : writeScenarioAsVersion(meaningOf(scenario), 1))
        hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
    return fmt::format("{:016x}", hash);
}

std::string savedPinsText(const std::vector<ScheduledOperation>& pins) {
    return writeSchedule({.status = Status::Feasible, .operations = pins});
}

class WorkWriter {
public:
    explicit WorkWriter(const SavedWork& work) : work_(work) {}

    std::string text() {
        JsonObjectText object;
        object.addText("fingerprint", fingerprintOf(*work_.scenario));
        if (!work_.pins.empty())
            object.add("pins", savedPinsText(work_.pins));
        if (!work_.delays.empty())
            object.add("disturbances", writeDisturbances(work_.delays));
        if (work_.now)
            object.add("now", work_.now->toString());
        if (!work_.overruns.empty())
            object.add("overruns", writeDisturbances(work_.overruns));
        object.add("runs", jsonListText(work_.runs, [this](const SavedRun& run) { return runText(run); }));
        const auto scenarioText = [](const Scenario* scenario) { return writeScenario(*scenario); };
        return object.add("earlier_scenarios", jsonListText(earlier_, scenarioText)).close();
    }

private:
    std::string runText(const SavedRun& run) {
        JsonObjectText object;
        object.addText("label", run.label).addText("scenario", scenarioName(run.scenario.get()));
        if (&run - work_.runs.data() == work_.currentRun)
            object.add("current", "true");
        if (!run.conditions.pins.empty())
            object.add("pins", savedPinsText(run.conditions.pins));
        if (!run.conditions.disturbances.empty())
            object.add("disturbances", writeDisturbances(run.conditions.disturbances));
        if (run.conditions.now)
            object.add("now", run.conditions.now->toString());
        if (run.replans != none)
            object.add("replans", std::to_string(run.replans));
        if (run.isJustInTime)
            object.addText("timing", "latest");
        return object.add("schedule", writeSchedule(*run.schedule)).close();
    }

    std::string scenarioName(const Scenario* scenario) {
        if (!scenario)
            return "lost";
        if (haveSameMeaning(*scenario, *work_.scenario))
            return "this";
        const auto isSame = [&](const Scenario* other) { return haveSameMeaning(*scenario, *other); };
        const auto position = std::ranges::find_if(earlier_, isSame) - earlier_.begin();
        if (position == std::ssize(earlier_))
            earlier_.push_back(scenario);
        return std::to_string(position);
    }

    const SavedWork& work_;
    std::vector<const Scenario*> earlier_;
};

const JsonValue& savedMember(const JsonValue& object, std::string_view key) {
    if (const JsonValue* member = object.find(key))
        return *member;
    throw InputError(fmt::format("'{}' is missing", key));
}

std::vector<ScheduledOperation> savedPinsOf(const JsonValue& object) {
    const JsonValue* pins = object.find("pins");
    return pins ? parseSchedule(pins->dump()).operations : std::vector<ScheduledOperation>();
}

std::vector<Disturbance> savedDisturbancesOf(const JsonValue& object, std::string_view key = "disturbances") {
    const JsonValue* disturbances = object.find(key);
    return disturbances ? parseDisturbances(disturbances->dump()) : std::vector<Disturbance>();
}

std::optional<Decimal> savedNowOf(const JsonValue& object) {
    const JsonValue* now = object.find("now");
    return now ? std::optional(Decimal::parse(now->text)) : std::nullopt;
}

/// The position among the `earlier` runs that a run replans, or `none`.
int savedReplansOf(const JsonValue& run, std::size_t earlier) {
    const JsonValue* replans = run.find("replans");
    for (std::size_t position = 0; replans && position < earlier; ++position)
        if (replans->text == std::to_string(position))
            return static_cast<int>(position);
    return none;
}

SavedWork readSavedWork(const JsonValue& saved, const std::shared_ptr<const Scenario>& scenario) {
    std::map<std::string, std::shared_ptr<const Scenario>> scenarios;
    for (const JsonValue& earlier : savedMember(saved, "earlier_scenarios").items)
        scenarios.emplace(std::to_string(scenarios.size()),
                          std::make_shared<Scenario>(parseScenario(earlier.dump())));
    if (savedMember(saved, "fingerprint").text == fingerprintOf(*scenario))
        scenarios["this"] = scenario;

    SavedWork work{.scenario = scenario,
                   .pins = savedPinsOf(saved),
                   .delays = savedDisturbancesOf(saved),
                   .now = savedNowOf(saved),
                   .overruns = savedDisturbancesOf(saved, "overruns")};
    for (const JsonValue& run : savedMember(saved, "runs").items) {
        if (run.find("current"))
            work.currentRun = static_cast<int>(work.runs.size());
        work.runs.push_back(
            {.label = savedMember(run, "label").text,
             .scenario = scenarios[savedMember(run, "scenario").text],
             .conditions = {.disturbances = savedDisturbancesOf(run),
                            .pins = savedPinsOf(run),
                            .now = savedNowOf(run)},
             .schedule = std::make_shared<Schedule>(parseSchedule(savedMember(run, "schedule").dump())),
             .replans = savedReplansOf(run, work.runs.size()),
             .isJustInTime = run.find("timing") && run.find("timing")->text == "latest"});
    }
    return work;
}

/// Work that could not be read is still in the view, and must make way without being lost.
std::string keyForUnreadWork(const JsonValue& view) {
    std::string key(workKey);
    while (view.find(key))
        key.insert(0, "unread_");
    return key;
}

} // namespace

std::string writeWork(const SavedWork& work) {
    if (work.runs.empty() && work.pins.empty() && work.delays.empty() && !work.now && work.overruns.empty())
        return writeScenario(*work.scenario);
    Scenario scenario = *work.scenario;
    JsonObjectText view;
    if (!scenario.notes.view.empty()) {
        const JsonValue own = parseJson(scenario.notes.view);
        if (own.kind != JsonValue::Kind::Object)
            view.add("value", own.dump());
        else
            for (const JsonValue& member : own.items)
                view.add(member.key == workKey ? keyForUnreadWork(own) : member.key, member.dump());
    }
    scenario.notes.view = view.add(workKey, WorkWriter(work).text()).close();
    return writeScenario(scenario);
}

SavedWork unpackWork(Scenario scenario, std::vector<std::string>& remarks) {
    const auto shared = std::make_shared<Scenario>(std::move(scenario));
    if (shared->notes.view.find(workKey) == std::string::npos)
        return {shared};
    try {
        JsonValue view = parseJson(shared->notes.view);
        const JsonValue* saved = view.find(workKey);
        if (!saved)
            return {shared};
        SavedWork work = readSavedWork(*saved, shared);
        std::erase_if(view.items, [](const JsonValue& member) { return member.key == workKey; });
        shared->notes.view = view.items.empty() ? std::string() : view.dump();
        return work;
    } catch (const InputError& error) {
        remarks.push_back(fmt::format("The runs saved in the file cannot be read: {}", error.what()));
        return {shared};
    }
}

} // namespace switchyard
