#include "core/study/study_folder.hpp"

#include "core/io/files.hpp"
#include "core/io/import.hpp"
#include "core/io/json_reader.hpp"
#include "core/io/json_writer.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/checker.hpp"
#include "core/study/study_json.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

std::string recordJson(const Outcome& outcome) {
    JsonObjectText json;
    if (outcome.startObjective)
        json.add("start", fmt::to_string(*outcome.startObjective));
    if (outcome.offBlock)
        json.add("off_block", fmt::to_string(*outcome.offBlock));
    return json.addText("failure", outcome.failure)
               .add("result", writeSchedule(outcome.result), true)
               .close() +
           '\n';
}

Outcome parseRecord(std::string_view text) {
    const JsonValue value = parseJson(text);
    const JsonReader json(value);
    const auto number = [&](std::string_view key) {
        const auto member = json.optional(key);
        return member ? std::optional(member->real()) : std::nullopt;
    };
    return {parseSchedule(json.required("result").value().dump()), number("start"), number("off_block"),
            json.required("failure").text()};
}

bool fileIsThere(const std::filesystem::path& path) {
    std::error_code unknown;
    return std::filesystem::exists(path, unknown);
}

} // namespace

void makeFolder(const std::filesystem::path& path) {
    std::error_code error;
    std::filesystem::create_directories(path, error);
    if (error)
        throw InputError(fmt::format("{}: cannot make the folder: {}", path.string(), error.message()));
}

void StudyFolder::prepare() const {
    makeFolder(path_);
    for (const char* part : {"instances", "records", "schedules"})
        makeFolder(path_ / part);
    writeFile(path_ / copyName, writeStudy(plan_->study, path_));
}

std::optional<Outcome> StudyFolder::read(int run) const {
    if (!fileIsThere(recordPath(run)))
        return {};
    try {
        return parseFile(recordPath(run), parseRecord);
    } catch (const InputError&) {
        return {};
    }
}

Outcomes StudyFolder::load() const {
    Outcomes outcomes(plan_->runCount());
    for (int run = 0; run < plan_->runCount(); ++run)
        outcomes[run] = read(run);
    return outcomes;
}

void StudyFolder::saveScenario(int run) const {
    if (!fileIsThere(path_ / scenarioFile(run)))
        writeFile(path_ / scenarioFile(run), writeScenario(*plan_->instanceOf(run).scenario));
}

void StudyFolder::save(int run, Outcome outcome) const {
    // The record comes last: it is what says that the run has finished.
    if (!outcome.result.operations.empty()) {
        saveScenario(run);
        writeFile(path_ / scheduleFile(run), writeSchedule(outcome.result));
        outcome.result.operations.clear();
    }
    writeFile(recordPath(run), recordJson(outcome));
}

void StudyFolder::clear() const {
    for (int run = 0; run < plan_->runCount(); ++run) {
        for (const std::filesystem::path& file : {recordPath(run), path_ / scheduleFile(run)}) {
            std::error_code error;
            if (!std::filesystem::remove(file, error) && error)
                throw InputError(
                    fmt::format("{}: cannot remove the file: {}", file.string(), error.message()));
        }
    }
}

Schedule StudyFolder::readSchedule(int run) const {
    const std::filesystem::path file = path_ / scheduleFile(run);
    Schedule schedule = importScheduleFile(file, *plan_->instanceOf(run).scenario);
    const Verdict verdict = check(*plan_->instanceOf(run).scenario, schedule);
    if (verdict.fault || !verdict.objective)
        throw InputError(
            fmt::format("{} is no valid schedule: {}", file.string(), verdict.fault.value_or("it is empty")));
    schedule.objective = verdict.objective;
    return schedule;
}

int StudyFolder::merge(const std::filesystem::path& other) const {
    if (!fileIsThere(other / "records"))
        throw InputError(other.string() + " holds no results of a study");
    const StudyFolder source(other, plan_);
    int taken = 0;
    for (int run = 0; run < plan_->runCount(); ++run) {
        std::optional<Outcome> outcome = read(run) ? std::nullopt : source.read(run);
        if (!outcome)
            continue;
        if (outcome->result.objective)
            outcome->result = source.readSchedule(run);
        save(run, std::move(*outcome));
        ++taken;
    }
    return taken;
}

} // namespace switchyard
