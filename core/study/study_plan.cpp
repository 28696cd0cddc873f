#include "core/study/study_plan.hpp"

#include "core/io/files.hpp"
#include "core/io/import.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/validation.hpp"
#include "core/solve/registry.hpp"
#include "core/study/generators/registry.hpp"
#include "core/study/measures.hpp"

#include <fmt/format.h>

#include <set>

namespace switchyard {
namespace {

constexpr std::int64_t mostStudyInstances = 20'000;
constexpr std::int64_t mostStudyRuns = 1'000'000;

/// FNV-1a, which unlike std::hash is the same on every machine.
std::uint64_t fingerprintOf(std::string_view text) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const char letter : text)
        hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3;
    return hash;
}

void requireRunnable(const Contender& contender) {
    if (contender.kind == Contender::Kind::Command) {
        if (contender.name.empty())
            throw InputError("a command is empty");
        return;
    }
    const bool isMeasure = contender.kind == Contender::Kind::Measure;
    [[maybe_unused]] const Settings checked(isMeasure ? findMeasure(contender.name).parameters
                                                      : findAlgorithm(contender.name).parameters,
                                            contender.settings, contender.name);
}

void requireRunnable(const Study& study) {
    if (study.instances.empty() || study.contenders.empty())
        throw InputError(study.instances.empty() ? "the study has no instances"
                                                 : "the study has no algorithms");
    if (!(study.timeLimit > 0 && study.timeLimit <= 1e7) || study.seeds < 1 || study.threads < 1)
        throw InputError(
            "a study needs a seed, a thread, and a time limit above 0 and up to 10000000 seconds");
    if (!study.start.empty() && study.start != "random")
        findAlgorithm(study.start);
    std::set<std::string> titles;
    for (const Contender& contender : study.contenders) {
        requireRunnable(contender);
        if (!titles.insert(contender.title()).second)
            throw InputError(
                fmt::format("two algorithms are called '{}'; give one a label", contender.title()));
    }
    std::int64_t count = 0;
    for (const InstanceSource& source : study.instances)
        count += std::ssize(expandSettings(source.settings)) * source.seeds;
    if (count > mostStudyInstances || count * study.seeds > mostStudyRuns / std::ssize(study.contenders))
        throw InputError(fmt::format("a study may have up to {} instances and {} runs", mostStudyInstances,
                                     mostStudyRuns));
}

StudyPlan::Instance studyInstance(std::string name, std::string group, Scenario scenario,
                                  std::optional<double> best) {
    namingFile(name, [&] { requireValid(scenario); });
    const std::uint64_t fingerprint = fingerprintOf(writeScenario(scenario));
    return {std::move(name), std::move(group), std::make_shared<const Scenario>(std::move(scenario)), best,
            fingerprint};
}

Imported importForStudy(const InstanceSource& source) {
    ImportOptions options = source.reading;
    options.format = source.format;
    options.instance = source.instance;
    options.objective = source.objective;
    return importFile(source.file, options);
}

StudyPlan::Instance fileInstance(const InstanceSource& source, std::vector<std::string>& remarks) {
    Imported imported = importForStudy(source);
    for (const std::string& remark : imported.remarks)
        remarks.push_back(fmt::format("{}: {}", source.file.filename().string(), remark));
    std::string name = source.file.stem().string();
    if (name.ends_with(".smpl"))
        name.resize(name.size() - 5);
    if (!source.instance.empty())
        name += ' ' + source.instance;
    return studyInstance(name, name, std::move(imported.scenario), source.best);
}

/// The settings in which the study's families of generated instances differ.
std::set<std::string> varyingKeys(const Study& study) {
    std::map<std::string, std::set<std::string>> values;
    for (const InstanceSource& source : study.instances)
        for (const auto& [key, text] : source.settings)
            for (const std::string& value : expandValues(text))
                values[key].insert(value);
    std::set<std::string> keys;
    for (const auto& [key, seen] : values)
        if (seen.size() > 1)
            keys.insert(key);
    return keys;
}

} // namespace

StudyPlan::StudyPlan(Study source, const std::stop_token& stop) : study(std::move(source)) {
    requireRunnable(study);
    const std::set<std::string> varying = varyingKeys(study);
    for (const InstanceSource& from : study.instances) {
        if (from.generator.empty()) {
            instances.push_back(fileInstance(from, remarks));
            continue;
        }
        for (const SettingCombination& combination : expandSettings(from.settings)) {
            SettingValues named = combination.settings;
            std::erase_if(named, [&](const auto& setting) { return !varying.contains(setting.first); });
            const std::string group =
                !from.label.empty() ? from.label + (combination.label.empty() ? "" : ", " + combination.label)
                : named.empty()     ? from.generator
                                    : describeSettings(named);
            for (int seed = 1; seed <= from.seeds && !stop.stop_requested(); ++seed)
                instances.push_back(studyInstance(fmt::format("{} #{}", group, seed), group,
                                                  generate(from.generator, combination.settings, seed), {}));
        }
    }
    std::map<std::string, int> uses;
    for (Instance& instance : instances)
        if (const int use = ++uses[instance.name]; use > 1)
            instance.name += fmt::format(" ({})", use);
}

std::string StudyPlan::Instance::key() const {
    return fmt::format("{}_{:016x}", fileNameOf(name), fingerprint);
}

std::string StudyPlan::keyOf(int run) const {
    const Contender& contender = contenderOf(run);
    const std::string conditions = fmt::format(
        "{}\n{}\n{}\n{}\n{}\n{}\n{}\n{}", instanceOf(run).fingerprint, static_cast<int>(contender.kind),
        contender.name, describeSettings(contender.settings), study.timeLimit,
        contender.iterations.value_or(study.iterations.value_or(-1)), study.threads, study.start);
    return fmt::format("{}_{}_{}_{:012x}", fileNameOf(instanceOf(run).name), fileNameOf(contender.title()),
                       seedOf(run),
                       fingerprintOf(conditions + instanceOf(run).name + contender.title()) >> 16);
}

std::string fileNameOf(std::string_view text) {
    constexpr std::size_t longest = 48;
    std::string name;
    for (const char letter : text.substr(0, longest)) {
        if (std::isalnum(static_cast<unsigned char>(letter)) != 0 &&
            static_cast<unsigned char>(letter) < 0x80)
            name += letter;
        else if (!name.empty() && name.back() != '-')
            name += '-';
    }
    if (name.ends_with('-'))
        name.pop_back();
    return name.empty() ? "unnamed" : name;
}

} // namespace switchyard
