#pragma once

#include "core/io/csv/csv_layout.hpp"

namespace switchyard {

/// The rows of a CSV file that hold operations, by field, with their numbers in one unit of time.
class CsvRecords {
public:
    /// Throws InputError, which names the cell. What it passes over or assumes goes to `remarks`.
    CsvRecords(std::string_view text, const CsvOptions& options, std::vector<std::string>& remarks);

    int size() const { return static_cast<int>(rows_.size()); }
    bool has(CsvField field) const { return layout_.column(field) >= 0; }
    int rowNumber(int record) const { return rows_[record].number; }
    std::string_view text(int record, CsvField field) const {
        return rows_[record].cell(layout_.column(field));
    }
    /// Nothing for an empty cell.
    std::optional<Decimal> number(int record, CsvField field) const;
    /// For Scenario::timeUnit.
    const std::string& timeUnit() const { return timeUnit_; }

    [[noreturn]] void fail(int record, CsvField field, const std::string& cause) const;

private:
    struct Numbers;

    void checkLayout(std::vector<std::string>& remarks) const;
    void readRows(std::string_view text, std::vector<std::string>& remarks);
    bool takeUnitsRow(const CsvRow& row);
    Numbers readNumbers(const CsvOptions& options, std::vector<std::string>& remarks) const;
    void unifyUnits(const Numbers& numbers, std::vector<std::string>& remarks);

    CsvLayout layout_;
    std::vector<CsvRow> rows_;
    std::map<CsvField, int> columnUnits_; ///< In seconds, where a heading names one.
    std::map<CsvField, std::vector<std::optional<Decimal>>> values_;
    std::string timeUnit_;
};

} // namespace switchyard
