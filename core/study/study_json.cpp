#include "core/study/study_json.hpp"

#include "core/io/files.hpp"
#include "core/io/import_options_json.hpp"
#include "core/io/json_reader.hpp"
#include "core/io/json_writer.hpp"
#include "core/io/scenario_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace switchyard {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view studyFormat = "switchyard-study";

std::string textAt(const JsonReader& object, std::string_view key) {
    const auto member = object.optional(key);
    return member ? member->text() : std::string();
}

int positiveCount(const JsonReader& json) {
    if (json.integer() < 1)
        json.fail("must be at least 1");
    return json.integer();
}

std::string settingText(const JsonReader& json) {
    if (json.is(JsonValue::Kind::Boolean))
        return json.boolean() ? "on" : "off";
    return json.is(JsonValue::Kind::Number) ? json.value().text : json.text();
}

SettingValues readSettingValues(const JsonReader& owner) {
    SettingValues settings;
    if (const auto set = owner.optional("set"))
        for (const JsonReader& member : set->members())
            settings[member.value().key] = member.is(JsonValue::Kind::List)
                                               ? fmt::to_string(fmt::join(member.list(settingText), ", "))
                                               : settingText(member);
    return settings;
}

InstanceSource readInstanceSource(const JsonReader& json, const fs::path& directory) {
    if (json.is(JsonValue::Kind::Text))
        return {(directory / json.text()).lexically_normal()};
    if (const auto generator = json.optional("generator")) {
        json.allowOnly({"generator", "set", "seeds", "label"});
        const auto seeds = json.optional("seeds");
        return {.generator = generator->text(),
                .settings = readSettingValues(json),
                .seeds = seeds ? positiveCount(*seeds) : 1,
                .label = textAt(json, "label")};
    }
    json.allowOnly({"file", "from", "instance", "objective", "import", "best", "generator"});
    const auto best = json.optional("best");
    const auto objective = json.optional("objective");
    const auto reading = json.optional("import");
    return {.file = (directory / json.required("file").text()).lexically_normal(),
            .format = textAt(json, "from"),
            .instance = textAt(json, "instance"),
            .best = best ? std::optional(best->real()) : std::nullopt,
            .objective = objective ? readObjective(*objective) : std::map<Term, Decimal>(),
            .reading = reading ? readImportOptionsJson(*reading, directory) : ImportOptions()};
}

/// One for each combination of its settings.
void readContenders(const JsonReader& json, std::vector<Contender>& contenders) {
    if (json.is(JsonValue::Kind::Text))
        return contenders.push_back({.name = json.text()});
    Contender contender{.label = textAt(json, "label")};
    if (const auto command = json.optional("command")) {
        json.allowOnly({"command", "label"});
        contender.kind = Contender::Kind::Command;
        contender.name = command->text();
    } else if (const auto measure = json.optional("measure")) {
        json.allowOnly({"measure", "label", "set"});
        contender.kind = Contender::Kind::Measure;
        contender.name = measure->text();
    } else {
        json.allowOnly({"name", "label", "set", "iterations", "command", "measure"});
        contender.name = json.required("name").text();
    }
    if (const auto iterations = json.optional("iterations"))
        contender.iterations = positiveCount(*iterations);
    for (SettingCombination& combination : expandSettings(readSettingValues(json))) {
        Contender& added = contenders.emplace_back(contender);
        added.settings = std::move(combination.settings);
        if (!added.label.empty() && !combination.label.empty())
            added.label += ", " + combination.label;
    }
}

void readStudyKeys(const JsonReader& json, const fs::path& directory, Study& study) {
    if (const auto instances = json.optional("instances"))
        study.instances = instances->list(
            [&](const JsonReader& it) { return readInstanceSource(it, directory); }, "instance");
    if (const auto algorithms = json.optional("algorithms")) {
        study.contenders.clear();
        for (const JsonReader& element : algorithms->elements("algorithm"))
            readContenders(element, study.contenders);
    }
    if (const auto seeds = json.optional("seeds"))
        study.seeds = positiveCount(*seeds);
    if (const auto threads = json.optional("threads"))
        study.threads = positiveCount(*threads);
    if (const auto iterations = json.optional("iterations"))
        study.iterations = positiveCount(*iterations);
    if (const auto limit = json.optional("time_limit"))
        study.timeLimit = limit->real();
}

std::string settingsJson(const SettingValues& settings) {
    JsonObjectText json;
    for (const auto& [key, value] : settings)
        json.addText(key, value);
    return json.close();
}

void addUnlessEmpty(JsonObjectText& json, std::string_view key, const std::string& text,
                    bool newLine = false) {
    if (!text.empty())
        json.add(key, quoteJson(text), newLine);
}

std::string pathFrom(const fs::path& directory, const fs::path& path) {
    return fs::absolute(path)
        .lexically_normal()
        .lexically_proximate(fs::absolute(directory / ".").lexically_normal())
        .string();
}

std::string instanceSourceJson(const InstanceSource& source, const fs::path& directory) {
    JsonObjectText json;
    addUnlessEmpty(json, "label", source.label);
    if (!source.generator.empty())
        return json.addText("generator", source.generator)
            .add("set", settingsJson(source.settings))
            .add("seeds", std::to_string(source.seeds))
            .close();
    json.addText("file", pathFrom(directory, source.file));
    addUnlessEmpty(json, "from", source.format);
    addUnlessEmpty(json, "instance", source.instance);
    if (!source.objective.empty()) {
        JsonObjectText objective;
        for (const auto& [term, weight] : source.objective)
            objective.add(termKey(term), weight.toString());
        json.add("objective", objective.close());
    }
    if (source.reading != ImportOptions())
        json.add("import", importOptionsJson(source.reading, directory));
    if (source.best)
        json.add("best", fmt::to_string(*source.best));
    return json.close();
}

std::string contenderJson(const Contender& contender) {
    constexpr std::array keys{"name", "command", "measure"};
    JsonObjectText json;
    json.addText(keys[static_cast<int>(contender.kind)], contender.name);
    addUnlessEmpty(json, "label", contender.label);
    if (!contender.settings.empty())
        json.add("set", settingsJson(contender.settings));
    if (contender.iterations)
        json.add("iterations", std::to_string(*contender.iterations));
    return json.close();
}

} // namespace

bool looksLikeStudy(std::string_view text) {
    return text.find(quoteJson(studyFormat)) != std::string_view::npos &&
           text.find("\"switchyard-scenario\"") == std::string_view::npos;
}

Study parseStudy(std::string_view text, const fs::path& directory, StudySize size) {
    const JsonValue value = parseJson(text);
    const JsonReader json(value);
    json.requireFormat(studyFormat, 1);
    json.allowOnly({"format", "version", "name", "description", "instances", "algorithms", "seeds",
                    "time_limit", "iterations", "threads", "start", "chart", "directory", "quick"});
    Study study{.name = textAt(json, "name"),
                .description = textAt(json, "description"),
                .start = textAt(json, "start"),
                .firstChart = textAt(json, "chart"),
                .directory = (directory / textAt(json, "directory") / "").lexically_normal()};
    readStudyKeys(json, directory, study);
    const auto quick = json.optional("quick");
    if (quick)
        quick->allowOnly({"instances", "algorithms", "seeds", "time_limit", "iterations", "threads"});
    if (size == StudySize::Quick)
        readStudyKeys(json.required("quick"), directory, study);
    return study;
}

Study readStudyFile(const fs::path& path, StudySize size) {
    return parseFile(path, [&](std::string_view text) {
        return parseStudy(text, fs::absolute(path).parent_path(), size);
    });
}

std::string writeStudy(const Study& study, const fs::path& directory) {
    JsonObjectText json;
    json.addText("format", studyFormat).add("version", "1");
    addUnlessEmpty(json, "name", study.name, true);
    addUnlessEmpty(json, "description", study.description, true);
    json.add("instances",
             jsonListText(
                 study.instances, [&](const auto& it) { return instanceSourceJson(it, directory); }, 2),
             true)
        .add("algorithms", jsonListText(study.contenders, contenderJson, 2), true)
        .add("seeds", std::to_string(study.seeds), true)
        .add("time_limit", fmt::to_string(study.timeLimit))
        .add("threads", std::to_string(study.threads));
    if (study.iterations)
        json.add("iterations", std::to_string(*study.iterations));
    addUnlessEmpty(json, "start", study.start);
    addUnlessEmpty(json, "chart", study.firstChart);
    if (!study.commands().empty())
        json.addText("directory", pathFrom(directory, study.directory / "."));
    return json.close() + '\n';
}

} // namespace switchyard
