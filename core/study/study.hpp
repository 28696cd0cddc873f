#pragma once

#include "core/io/import.hpp"
#include "core/model/scenario.hpp"
#include "core/run/settings.hpp"

#include <filesystem>
#include <optional>

namespace switchyard {

/// A file, or a family of generated scenarios.
struct InstanceSource {
    std::filesystem::path file;
    std::string format;         ///< A `--from` name, or empty to tell by the content.
    std::string instance;       ///< Which of several in the file.
    std::optional<double> best; ///< The best objective known for the file.

    std::string generator;
    SettingValues settings; ///< A value may be several, as expandValues() reads them.
    int seeds = 1;          ///< Scenarios for each combination of the settings.
    std::string label;      ///< Empty for the settings that vary in the study.

    std::map<Term, Decimal> objective; ///< Replaces the file's, unless it is empty.
    ImportOptions reading;             ///< The choices about the encoding and about tables.

    bool operator==(const InstanceSource&) const = default;
};

/// Something that is run on each instance.
struct Contender {
    enum class Kind {
        Algorithm, ///< One of the registry.
        Command,   ///< The user's own solver, as a shell command.
        Measure,   ///< A figure of the MILP, with no schedule.
    };

    Kind kind = Kind::Algorithm;
    std::string name; ///< Of the algorithm or measure, or the command itself.
    SettingValues settings;
    std::string label;                      ///< Empty for the name with the settings.
    std::optional<std::int64_t> iterations; ///< In place of the study's.

    std::string title() const;
    bool operator==(const Contender&) const = default;
};

/// Instances × contenders × seeds × a budget.
struct Study {
    std::string name;
    std::string description;
    std::vector<InstanceSource> instances;
    std::vector<Contender> contenders;
    int seeds = 1;
    double timeLimit = 10; ///< Seconds for each run.
    std::optional<std::int64_t> iterations;
    int threads = 1;                 ///< For each run.
    std::string start;               ///< "random", or an algorithm whose schedule all start from; or empty.
    std::string firstChart;          ///< The key of the chart that the study is about.
    std::filesystem::path directory; ///< Where its commands run.

    std::vector<std::string> commands() const;
    bool operator==(const Study&) const = default;
};

/// The values in "1, 3, 5", "2..6" or "2..10:2". Throws InputError.
std::vector<std::string> expandValues(std::string_view text);

struct SettingCombination {
    SettingValues settings;
    std::string label; ///< The settings that vary: "jobs=4, routes=3".
};

/// Every combination of the settings' values. Throws InputError if there are too many.
std::vector<SettingCombination> expandSettings(const SettingValues& settings);

/// "jobs=4, routes=3".
std::string describeSettings(const SettingValues& settings);

} // namespace switchyard
