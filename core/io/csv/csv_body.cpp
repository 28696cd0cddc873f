#include "core/io/csv/csv_body.hpp"

#include "core/io/csv/csv_fields.hpp"
#include "core/io/tables/header_row.hpp"
#include "core/io/text.hpp"

#include <algorithm>

namespace switchyard {

bool standsForNothing(std::string_view cell) {
    static const std::vector<std::string_view> words = splitWords(R"(null \n na n/a #n/a nan none - -- – —)");
    return cell.size() <= 4 && std::find(words.begin(), words.end(), lowerCase(cell)) != words.end();
}

std::vector<CsvRow> readCsvBody(std::string_view text, const CsvLayout& layout,
                                std::vector<std::string>& remarks) {
    Imported imported;
    TableNotes notes(imported);
    const PlanTable table = tableOfLayout(splitCsvTable(text, {.delimiter = layout.delimiter}), layout);
    std::vector<CsvRow> rows = withJobTitlesMerged(findBodyRows(table, false, notes), table.layout.key);
    remarks.insert(remarks.end(), imported.remarks.begin(), imported.remarks.end());
    return rows;
}

} // namespace switchyard
