#pragma once

#include "core/io/tables/table_layout.hpp"

#include <memory>

namespace switchyard {

/// A table with the meaning that it was given.
struct PlanTable {
    std::shared_ptr<const SourceTable> source;
    TableLayout layout;
    std::string sheet;                   ///< For TablePlace.
    std::optional<ImportNote> whyUnread; ///< Of one that the user did not leave out.
    std::vector<const CsvRow*> body;     ///< The rows that count; see findBodyRows().

    /// Before a finding: "sheet 'Orders', ", or nothing for a CSV file on its own.
    std::string prefix() const;
    /// A finding about the table as a whole, or about one of its columns.
    ImportNote note(const std::string& finding, std::optional<ImportRemedy> remedy = {},
                    int column = -1) const;
    /// The remedy of giving the field a column, or with -1 none; `effect` says what that does.
    ImportRemedy columnRemedy(TableField field, int column, std::string_view effect) const;
};

/// A cell, or a part of one, that knows where it stands and what it is read as.
struct SourceCell {
    const PlanTable* table = nullptr;
    int row = 0;
    int column = -1;
    TableField field = TableField::None;
    std::string_view text;
    int unitOfRow = 0; ///< The seconds in the unit that another cell of its row names.

    explicit operator bool() const { return !text.empty(); }
    SourceCell withText(std::string_view part) const { return {table, row, column, field, part, unitOfRow}; }
    const HeadingMeaning& heading() const { return table->layout.meanings[column]; }

    /// "sheet 'Orders', row 3, due (cell E3): …"
    ImportNote note(const std::string& cause, std::optional<ImportRemedy> remedy = {}) const;
    /// Without another remedy, it offers to leave out a column that the plan can do without.
    [[noreturn]] void fail(const std::string& cause, std::optional<ImportRemedy> remedy = {}) const;
};

struct SourceRow {
    const PlanTable* table = nullptr;
    const CsvRow* cells = nullptr;

    /// Empty for a column of -1. Throws InputError if it shows an error, or has a formula without a value.
    SourceCell at(int column, TableField field) const;
    /// Also empty for "n/a" and the like, where the field is a value that may be missing.
    SourceCell operator[](TableField field) const;
};

/// Collects the remarks of an import.
class TableNotes {
public:
    explicit TableNotes(Imported& imported) : imported_(imported) {}

    void tell(ImportNote note) { imported_.remark(std::move(note)); }
    void warn(ImportNote note) {
        note.isWarning = true;
        tell(std::move(note));
    }
    /// Each kind of remark is made once, at its first cell.
    bool isFirst(std::string_view kind) { return kinds_.insert(kind).second; }

private:
    Imported& imported_;
    std::set<std::string_view> kinds_;
};

/// The rows below the headings, less what reports put among them: rules, comments, repeated headings,
/// labelled totals and a footer. Throws InputError where cells seem to have slipped.
std::vector<const CsvRow*> findBodyRows(const PlanTable& table, bool skipsHiddenRows, TableNotes& notes);

/// Names that may be meant as one have the same key: "Shaft" and "shaft", or "0012" and "12".
std::string looseKey(std::string_view name);
/// Looser still, for a warning: accents, the width of letters and a final point do not count.
std::string lookAlikeKey(std::string_view name);

} // namespace switchyard
