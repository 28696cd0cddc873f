#include "core/io/csv/csv_records.hpp"

#include "core/io/csv/csv_body.hpp"
#include "core/io/csv/csv_columns.hpp"
#include "core/io/csv/csv_fields.hpp"
#include "core/io/tables/header_row.hpp"
#include "core/io/tables/time_scale.hpp"

namespace switchyard {

CsvRecords::CsvRecords(std::string_view text, const CsvOptions& options, std::vector<std::string>& remarks)
    : CsvRecords(text, options) {
    for (const ImportNote& note : notes_)
        remarks.push_back(note.message());
}

CsvRecords::CsvRecords(std::string_view text, const CsvOptions& options)
    : layout_(detectCsvLayout(text, options)) {
    requireCsvColumns(layout_);
    Imported imported;
    TableNotes notes(imported);
    PlanTable table = tableOfLayout(splitCsvTable(text, options), layout_);
    table.body = findBodyRows(table, false, notes);
    if (table.body.empty())
        throw InputError("the table has no rows of operations");
    rows_ = withJobTitlesMerged(table.body, table.layout.key);
    table.body.clear();
    for (const CsvRow& row : rows_)
        table.body.push_back(&row);

    const auto forEachNumber = [&](const auto& visit) {
        for (const CsvField field : {CsvField::Duration, CsvField::Release, CsvField::Due, CsvField::Weight})
            for (const CsvRow& row : rows_)
                visit(field, SourceRow{&table, &row}[tableFieldOf(field)]);
    };
    const ImportOptions reading{.csv = options};
    CellNumbers numbers({&table, 1}, options.decimalMark, notes);
    TimeScale scale(numbers, reading, notes);
    forEachNumber([&](CsvField field, const SourceCell& cell) {
        if (cell && field != CsvField::Weight)
            field == CsvField::Duration ? scale.observeLength(cell) : scale.observeMoment(cell);
    });
    scale.settle();
    forEachNumber([&](CsvField field, const SourceCell& cell) {
        std::optional<Decimal>& value = values_[field].emplace_back();
        if (cell && isMomentField(cell.field))
            value = scale.moment(cell);
        else if (cell)
            value =
                numbers.rounded(field == CsvField::Weight ? numbers.amount(cell) : scale.length(cell), cell);
    });
    timeUnit_ = scale.timeUnit();
    notes_ = notesOnCsvColumns(layout_, table.layout.column(TableField::TimeUnit));
    notes_.insert(notes_.end(), imported.notes.begin(), imported.notes.end());
}

std::optional<Decimal> CsvRecords::number(int record, CsvField field) const {
    return values_.at(field)[record];
}

void CsvRecords::fail(int record, CsvField field, const std::string& cause) const {
    fail(record, field, cause, std::nullopt);
}

void CsvRecords::fail(int record, CsvField field, const std::string& cause,
                      std::optional<ImportRemedy> remedy) const {
    const PlanTable unnamed;
    throw ImportError(
        SourceCell{&unnamed, rowNumber(record), layout_.column(field), tableFieldOf(field)}.note(
            cause, std::move(remedy)));
}

} // namespace switchyard
