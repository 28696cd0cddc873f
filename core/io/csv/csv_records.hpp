#pragma once

#include "core/io/csv/csv_layout.hpp"
#include "core/io/csv/csv_numbers.hpp"
#include "core/io/csv/csv_units.hpp"

namespace switchyard {

/// The rows of a CSV file that hold operations, by field, with their numbers in one unit of time.
class CsvRecords {
public:
    /// Throws InputError, which names the cell.
    CsvRecords(std::string_view text, const CsvOptions& options);
    /// Also adds the messages of its notes to `remarks`.
    CsvRecords(std::string_view text, const CsvOptions& options, std::vector<std::string>& remarks);

    int size() const { return static_cast<int>(rows_.size()); }
    bool has(CsvField field) const { return layout_.column(field) >= 0; }
    int rowNumber(int record) const { return rows_[record].number; }
    std::string_view text(int record, CsvField field) const {
        return rows_[record].cell(layout_.column(field));
    }
    /// Nothing for an empty cell.
    std::optional<Decimal> number(int record, CsvField field) const;
    const CsvLayout& layout() const { return layout_; }
    const CsvRow& row(int record) const { return rows_[record]; }
    /// For Scenario::timeUnit.
    const std::string& timeUnit() const { return timeUnit_; }

    /// What it passed over or assumed.
    const std::vector<ImportNote>& notes() const { return notes_; }

    [[noreturn]] void fail(int record, CsvField field, const std::string& cause) const;
    [[noreturn]] void fail(int record, CsvField field, const std::string& cause,
                           std::optional<ImportRemedy> remedy) const;

private:
    CsvLayout layout_;
    std::vector<CsvRow> rows_;
    std::map<CsvField, std::vector<std::optional<Decimal>>> values_;
    std::string timeUnit_;
    std::vector<ImportNote> notes_;
};

} // namespace switchyard
