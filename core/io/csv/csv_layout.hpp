#pragma once

#include "core/io/csv/csv_sheet.hpp"
#include "core/io/import.hpp"

namespace switchyard {

enum class CsvField { Job, Processor, Duration, Operation, Release, Due, Weight };
inline constexpr std::array allCsvFields{CsvField::Job,       CsvField::Processor, CsvField::Duration,
                                         CsvField::Operation, CsvField::Release,   CsvField::Due,
                                         CsvField::Weight};

/// The field's own heading, such as "due".
std::string csvFieldName(CsvField field);
inline bool isRequired(CsvField field) {
    return field <= CsvField::Duration;
}

/// Where a CSV file keeps what.
struct CsvLayout {
    char delimiter = ',';
    CsvRow header;                     ///< Its number is 0 if there is none.
    int width = 0;                     ///< The most cells in one of the first rows.
    std::map<CsvField, int> columns;   ///< Fields that were not found are absent.
    std::map<CsvField, int> rivals;    ///< Another column whose heading fits the field just as well.
    std::map<CsvField, int> runnersUp; ///< Another column whose heading fits the field, but less well.

    /// The field's column, or -1.
    int column(CsvField field) const { return columns.contains(field) ? columns.at(field) : -1; }
    bool isRead(int column) const;
    /// The first column that is not read and has one of the headings, which are lower case without blanks; or
    /// -1.
    int findUnread(std::string_view headings) const;
    /// "'Machine' (B)"
    std::string describeColumn(int column) const;
};

/// Fills in what the options leave open from the first rows. Throws InputError for a bad option.
CsvLayout detectCsvLayout(std::string_view text, const CsvOptions& options);

/// Whether the text is a table with words in it.
bool isCsvText(std::string_view text);

/// What follows a heading in brackets: "min" for "Duration (min)".
std::string_view bracketedPart(std::string_view heading);

} // namespace switchyard
