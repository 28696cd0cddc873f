#include "core/io/csv/csv_layout.hpp"

#include "core/io/csv/csv_fields.hpp"
#include "core/io/tables/header_row.hpp"
#include "core/io/text.hpp"

#include <algorithm>

namespace switchyard {
namespace {

std::size_t bracketPosition(std::string_view heading) {
    return std::min(heading.find_first_of("(["), heading.find("（"));
}

std::string bareHeading(std::string_view heading) {
    std::string bare = lowerCase(heading.substr(0, bracketPosition(heading)));
    std::erase_if(bare, [](char letter) {
        return isAscii(letter) && (letter < '0' || letter > '9') && (letter < 'a' || letter > 'z');
    });
    return bare;
}

} // namespace

std::string csvFieldName(CsvField field) {
    return namesOf(tableFieldOf(field)).name;
}

bool CsvLayout::isRead(int column) const {
    return std::any_of(columns.begin(), columns.end(),
                       [column](const auto& it) { return it.second == column; });
}

int CsvLayout::findUnread(std::string_view headings) const {
    const std::vector<std::string_view> wanted = splitWords(headings);
    for (int column = 0; column < std::ssize(header.cells); ++column)
        if (!isRead(column) &&
            std::count(wanted.begin(), wanted.end(), bareHeading(header.cells[column])) > 0)
            return column;
    return -1;
}

std::string CsvLayout::describeColumn(int column) const {
    return TableLayout{.header = header}.describeColumn(column);
}

CsvLayout detectCsvLayout(std::string_view text, const CsvOptions& options) {
    return csvLayoutOf(tableOfOperations(splitCsvTable(text, options, true), options));
}

bool isCsvText(std::string_view text) {
    return looksLikeTable(text);
}

std::string_view bracketedPart(std::string_view heading) {
    const std::size_t open = bracketPosition(heading);
    if (open == std::string_view::npos)
        return {};
    heading.remove_prefix(open + (heading[open] == '(' || heading[open] == '[' ? 1 : 3));
    return trimmed(heading.substr(0, std::min(heading.find_first_of(")]"), heading.find("）"))));
}

} // namespace switchyard
