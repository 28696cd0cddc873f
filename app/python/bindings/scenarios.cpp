#include "app/python/bindings/bindings.hpp"
#include "core/edit/saved_work.hpp"
#include "core/io/export.hpp"
#include "core/io/files.hpp"
#include "core/io/read_back.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/validation.hpp"
#include "core/options/import_options.hpp"
#include "core/options/run_options.hpp"
#include "core/study/generators/registry.hpp"

namespace switchyard::python {
namespace {

using Remarks = std::vector<std::pair<std::string, bool>>;
using RunToSave = std::tuple<SharedScenario, Schedule, std::string>;

SharedScenario parsedScenario(const std::string& json) {
    return {std::make_shared<const Scenario>(parseScenario(json))};
}

std::pair<std::string, Remarks> loadScenario(const std::filesystem::path& path, OptionValues options) {
    const Imported imported = importFile(path, readImportOptions(Arguments(std::move(options))));
    namingFile(path, [&] { requireValid(imported.scenario); });
    Remarks remarks;
    for (const ImportNote& note : imported.notes)
        remarks.emplace_back(note.message(), note.isWarning);
    return {writeScenario(imported.scenario), std::move(remarks)};
}

std::string textWithRuns(const Scenario& scenario, const std::vector<RunToSave>& runs) {
    std::vector<std::string> ignored; // What cannot be read stays in the file.
    SavedWork work = unpackWork(scenario, ignored);
    for (const auto& [madeFor, schedule, disturbances] : runs)
        work.runs.push_back({.label = schedule.algorithm.empty() ? "from Python" : schedule.algorithm,
                             .scenario = unpackWork(*madeFor.value, ignored).scenario,
                             .conditions = {parseDisturbances(disturbances)},
                             .schedule = std::make_shared<const Schedule>(schedule)});
    work.currentRun = static_cast<int>(work.runs.size()) - 1;
    return readableJson(writeWork(work));
}

void saveScenario(const SharedScenario& scenario, const std::filesystem::path& path, const std::string& name,
                  const std::vector<RunToSave>& runs) {
    const ScenarioFormat format = chooseFormat(scenarioFormats(), name, path);
    if (!runs.empty() && format.name != "smpl")
        throw InputError("only a scenario file (.smpl.json) holds runs");
    writeFile(path, runs.empty() ? format.write(*scenario.value) : textWithRuns(*scenario.value, runs));
}

std::vector<std::string> flawsOf(const SharedScenario& scenario) {
    std::vector<std::string> messages;
    for (const Flaw& flaw : validate(*scenario.value))
        messages.push_back(flaw.message);
    return messages;
}

std::string generateScenario(const std::string& family, OptionValues options) {
    const Arguments arguments(std::move(options));
    return writeScenario(generate(family, parseAssignments(arguments.all("--set")), readSeed(arguments)));
}

} // namespace

std::vector<Disturbance> disturbancesOf(const Scenario& scenario, const std::string& json) {
    requireValid(scenario);
    std::vector<Disturbance> disturbances = parseDisturbances(json);
    requireValid(scenario, disturbances);
    return disturbances;
}

void bindScenarios(nb::module_& module) {
    const auto parseInto = [](SharedScenario* self, const std::string& json) {
        new (self) SharedScenario(parsedScenario(json));
    };
    const auto text = [](const SharedScenario& self) { return writeScenario(*self.value); };
    module.attr("SCENARIO_VERSION") = scenarioFormatVersion;
    nb::class_<SharedScenario>(module, "Scenario")
        .def("__init__", parseInto)
        .def("__setstate__", parseInto)
        .def("__getstate__", text)
        .def("json", text)
        .def("flaws", flawsOf)
        .def("save", saveScenario, nb::call_guard<nb::gil_scoped_release>());
    module.def("load", loadScenario, nb::call_guard<nb::gil_scoped_release>());
    module.def("generate", generateScenario, nb::call_guard<nb::gil_scoped_release>());
}

} // namespace switchyard::python
