#include "core/io/shop/job_shop_lib.hpp"

#include "core/io/json_reader.hpp"
#include "core/io/limits.hpp"
#include "core/io/shop/shop_import.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <set>

namespace switchyard {
namespace {

/// Calls `take` with each entry that is not null, its job and its operation. The durations give the shape.
template <class Take>
void forEachEntry(const std::optional<JsonReader>& matrix, Scenario& scenario, const Take& take) {
    if (!matrix)
        return;
    const std::vector<JsonReader> rows = matrix->elements("job");
    if (rows.size() != scenario.jobs.size())
        matrix->fail(
            fmt::format("it has {} rows, but duration_matrix has {}", rows.size(), scenario.jobs.size()));
    for (std::size_t row = 0; row < rows.size(); ++row) {
        Job& job = scenario.jobs[row];
        const std::vector<JsonReader> entries = rows[row].elements("operation");
        if (entries.size() != job.operations.size())
            rows[row].fail(fmt::format("it has {} entries, but the job has {} durations", entries.size(),
                                       job.operations.size()));
        for (std::size_t step = 0; step < entries.size(); ++step)
            if (!entries[step].is(JsonValue::Kind::Null))
                take(entries[step], job, job.operations[step]);
    }
}

Imported readMatrices(const JsonReader& json) {
    Imported imported;
    Scenario& scenario = imported.scenario;
    const JsonReader durations = json.required("duration_matrix");
    for (const JsonReader& row : durations.elements("job")) {
        scenario.jobs.push_back({.id = fmt::format("J{}", scenario.jobs.size() + 1)});
        std::vector<Operation>& operations = scenario.jobs.back().operations;
        for (const JsonReader& duration : row.elements("operation"))
            operations.push_back(
                {.id = std::to_string(operations.size() + 1), .modes = {{.duration = duration.decimal()}}});
    }
    std::set<int> used;
    forEachEntry(
        json.required("machines_matrix"), scenario, [&](const JsonReader& entry, Job&, Operation& operation) {
            const PerCycle duration = operation.modes.front().duration;
            operation.modes.clear();
            for (const JsonReader& machine :
                 entry.is(JsonValue::Kind::List) ? entry.elements() : std::vector{entry}) {
                if (machine.integer() < 0 || machine.integer() >= maxAnnouncedMachines)
                    machine.fail(fmt::format("a machine is a number from 0 to {}", maxAnnouncedMachines - 1));
                used.insert(machine.integer());
                operation.modes.push_back({{fmt::format("M{}", machine.integer() + 1)}, duration});
            }
            if (operation.modes.empty())
                entry.fail("it names no machine");
        });
    for (const int machine : used)
        scenario.processors.push_back({.id = fmt::format("M{}", machine + 1)});
    forEachEntry(json.optional("release_dates_matrix"), scenario,
                 [](const JsonReader& entry, Job&, Operation& operation) {
                     if (entry.decimal() > 0)
                         operation.earliestStart = entry.decimal();
                 });
    forEachEntry(json.optional("deadlines_matrix"), scenario,
                 [](const JsonReader& entry, Job&, Operation& operation) {
                     operation.latestStart = entry.decimal() - operation.modes.front().duration.at(0);
                 });
    forEachEntry(json.optional("due_dates_matrix"), scenario,
                 [&](const JsonReader& entry, Job& job, Operation& operation) {
                     if (&operation == &job.operations.back())
                         job.due = entry.decimal();
                     else if (imported.notes.empty())
                         imported.remark({"only the due date of a job's last operation was read"});
                 });
    if (const auto name = json.optional("name"))
        scenario.notes.name = name->text();
    return imported;
}

} // namespace

bool looksLikeJobShopLib(std::string_view text) {
    const std::string_view beginning = text.substr(0, 65536);
    return trimmed(beginning).starts_with('{') &&
           beginning.find("\"switchyard-scenario\"") == std::string_view::npos &&
           (beginning.find("\"duration_matrix\":") != std::string_view::npos ||
            beginning.find("\"machines_matrix\":") != std::string_view::npos);
}

Imported importJobShopLib(std::string_view text, const ImportOptions& options) {
    const JsonValue value = parseJson(text);
    const JsonReader json(value);
    const std::vector<JsonReader> members = json.members();
    std::vector<ShopSection> instances;
    for (std::size_t i = 0; i < members.size(); ++i)
        if (members[i].value().find("duration_matrix") != nullptr)
            instances.push_back({.name = members[i].value().key, .firstLine = static_cast<int>(i)});
    return readMatrices(instances.empty() ? json
                                          : members[chooseSection(instances, options.instance).firstLine]);
}

} // namespace switchyard
