#pragma once

#include "core/model/error.hpp"
#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

#include <filesystem>

namespace switchyard {

/// What a CSV file leaves open. Whatever is not set is told from the content.
struct CsvOptions {
    std::optional<char> delimiter;
    std::optional<char> decimalMark;
    std::optional<int> headerRow; ///< Counted from 1; 0 if there is none.
    /// By field ("job", "duration"…): a column's heading or number, or empty to leave the field out.
    std::map<std::string, std::string> columns;

    bool operator==(const CsvOptions&) const = default;
};

struct ImportOptions {
    std::string format;   ///< A `--from` name, or empty to tell by the content.
    std::string instance; ///< A name or position from 1, in a file of several instances.
    std::string encoding; ///< An iconv name, or empty to tell by the content.
    CsvOptions csv;
    std::map<Term, Decimal> objective; ///< Replaces the file's, unless it is empty.
};

struct Imported {
    Scenario scenario;
    std::string format;                    ///< The format that was read; "smpl" for a scenario file.
    std::vector<std::string> remarks;      ///< Guesses that the user should hear of.
    std::vector<std::string> otherFormats; ///< Those that the content fits as well.
};

struct ImportFormat {
    std::string name;
    std::string description;
    /// Whether a text is meant to be of this format, faulty or not. Null if another entry tells.
    bool (*recognizes)(std::string_view text);
    Imported (*read)(std::string_view text, const ImportOptions& options);
};

/// Every format, in the order in which they are tried.
const std::vector<ImportFormat>& importFormats();
/// The format that the options name, or else the first that recognizes the text. Throws InputError.
const ImportFormat& findImportFormat(std::string_view text, const ImportOptions& options = {});

/// One of several instances in a file.
struct InstanceSummary {
    std::string name; ///< What ImportOptions::instance takes.
    std::string description;
    std::string size; ///< Jobs × machines.
};

/// The file's instances if it holds several, and none otherwise.
std::vector<InstanceSummary> listInstances(std::string_view text);

/// Reads a scenario in any importable format from decoded text. Throws InputError with the place and cause.
Imported importText(std::string_view text, const ImportOptions& options = {});
/// Likewise from a file's bytes in any encoding.
Imported importBytes(std::string bytes, const ImportOptions& options = {});
Imported importFile(const std::filesystem::path& path, const ImportOptions& options = {});

/// Reads a schedule of the scenario in any format, without checking it. Throws InputError likewise.
Schedule importSchedule(std::string_view text, const Scenario& scenario);
Schedule importScheduleFile(const std::filesystem::path& path, const Scenario& scenario);

} // namespace switchyard
