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

enum class DateOrder { DayFirst, MonthFirst };

/// What the user says about one table among several.
struct SheetOptions {
    std::string role;             ///< "orders", "operations"…, "none"; or empty to tell by the headings.
    std::optional<int> headerRow; ///< As in CsvOptions.
    /// Fields and their columns, likewise. The fields "none" and "stage" may come several times.
    std::vector<std::pair<std::string, std::string>> columns;

    bool operator==(const SheetOptions&) const = default;
};

/// What CSV files and workbooks leave open, beyond CsvOptions.
struct TableOptions {
    std::vector<std::filesystem::path> with;     ///< Files with further tables.
    std::vector<std::string> sheets;             ///< The only tables to read, unless it is empty.
    std::map<std::string, SheetOptions> bySheet; ///< By a sheet's name, or a file's without its extension.
    std::optional<DateOrder> dates;
    std::optional<DateTime> begin;
    std::string timeUnit; ///< Of the times that name none: s, min, h or d.
    bool priorityIsRank = false;
    bool skipsHiddenRows = false;

    bool operator==(const TableOptions&) const = default;
};

struct ImportOptions {
    std::string format;   ///< A `--from` name, or empty to tell by the content.
    std::string instance; ///< A name or position from 1, in a file of several instances.
    std::string encoding; ///< An iconv name, or empty to tell by the content.
    CsvOptions csv;
    std::map<Term, Decimal> objective; ///< Replaces the file's, unless it is empty.
    TableOptions tables;
    bool transposes = false;      ///< Swaps jobs and machines in a block of numbers.
    std::filesystem::path source; ///< Where the content is from: it names a table, and has files beside it.
    std::string countedIn;        ///< The time unit to convert tables to, or empty for their smallest.

    bool operator==(const ImportOptions&) const = default;
};

/// What the user can choose about an import: with a flag on the command line, or with a control in a dialog.
enum class ImportOption {
    Format,
    Instance,
    Encoding,
    Objective,
    DecimalMark,
    Column,
    NoColumn,
    Dates,
    Begin,
    TimeUnit,
    Priority,
    Sheet,
    With,
    Transpose,
    HiddenRows
};

/// The choice that settles a fault or overrules a guess.
struct ImportRemedy {
    ImportOption option;
    std::string onCommandLine; ///< "--encoding names another"
    std::string field;         ///< Whose column to choose or leave out; empty for any.
};

struct TablePlace {
    int row = 0;       ///< As a spreadsheet shows it, from 1.
    int column = -1;   ///< From 0; -1 for the whole row.
    std::string sheet; ///< The table's name, unless it is a CSV file on its own.

    bool operator==(const TablePlace&) const = default;
};

/// A fault in an imported file, or a guess about it.
struct ImportNote {
    std::string finding; ///< The place and the cause, without a word about options.
    std::optional<ImportRemedy> remedy;
    std::optional<TablePlace> place;
    bool isWarning = false; ///< If the guess is wrong, so is the plan.

    /// For the command line.
    std::string message() const { return remedy ? finding + "; " + remedy->onCommandLine : finding; }
};

class ImportError : public InputError {
public:
    explicit ImportError(ImportNote fault) : InputError(fault.message()), note(std::move(fault)) {}

    ImportNote note;
};

/// What any error in an import comes to.
inline ImportNote noteOf(const InputError& error) {
    const auto* detailed = dynamic_cast<const ImportError*>(&error);
    return detailed != nullptr ? detailed->note : ImportNote{error.what()};
}

struct Imported {
    Scenario scenario;
    std::string format;                    ///< The format that was read; "smpl" for a scenario file.
    std::vector<std::string> remarks;      ///< Guesses that the user should hear of.
    std::vector<std::string> otherFormats; ///< Those that the content fits as well.
    std::vector<ImportNote> notes;         ///< The remarks, with their places and remedies as data.

    void remark(ImportNote note) {
        remarks.push_back(note.message());
        notes.push_back(std::move(note));
    }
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

/// Also remarks if no job has the due time that a term needs.
void replaceObjective(Imported& imported, const std::map<Term, Decimal>& objective);

/// Reads a scenario in any importable format from decoded text. Throws InputError with the place and cause.
Imported importText(std::string_view text, const ImportOptions& options = {});
/// Likewise from a file's bytes in any encoding.
Imported importBytes(std::string bytes, const ImportOptions& options = {});
Imported importFile(const std::filesystem::path& path, const ImportOptions& options = {});

/// Reads a schedule of the scenario in any format, without checking it. Throws InputError likewise.
Schedule importSchedule(std::string_view text, const Scenario& scenario);
Schedule importScheduleFile(const std::filesystem::path& path, const Scenario& scenario);

} // namespace switchyard
