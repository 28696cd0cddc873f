#include "core/io/csv/csv_columns.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

std::string unreadColumns(const CsvLayout& layout, int unitColumn) {
    constexpr std::size_t mostListed = 20;
    std::vector<std::string> unread;
    for (int column = 0; column < layout.width && unread.size() < mostListed; ++column)
        if (!layout.header.cell(column).empty() && !layout.isRead(column) && column != unitColumn)
            unread.push_back(layout.describeColumn(column));
    return fmt::to_string(fmt::join(unread, ", "));
}

} // namespace

void requireCsvColumns(const CsvLayout& layout) {
    std::vector<std::string> missing;
    for (const CsvField field : allCsvFields) {
        const std::string name = csvFieldName(field);
        if (isRequired(field) && !layout.columns.contains(field))
            missing.push_back(name);
        if (layout.columns.contains(field) && layout.rivals.contains(field))
            throw InputError(fmt::format(
                "columns {} and {} could both hold the {}; choose with --column {}={}",
                layout.describeColumn(layout.column(field)), layout.describeColumn(layout.rivals.at(field)),
                name, name, layout.column(field) + 1));
    }
    if (missing.empty())
        return;
    const std::string unread = unreadColumns(layout, -1);
    throw InputError(fmt::format(
        "{0}no column is headed '{1}'; name it with --column {2}=HEADING or --column {2}=NUMBER{3}",
        missing.size() > 1 ? "a table needs a row for each operation, but " : "",
        fmt::join(missing, "' or '"), missing.front(),
        unread.empty() ? "" : fmt::format(" (not yet used: {})", unread)));
}

void remarkOnCsvColumns(const CsvLayout& layout, int unitColumn, std::vector<std::string>& remarks) {
    if (const std::string unread = unreadColumns(layout, unitColumn); !unread.empty())
        remarks.push_back(
            fmt::format("columns that were not read: {}; --column gives one a meaning", unread));
    if (unitColumn >= 0)
        remarks.push_back(fmt::format("each duration is in the unit that column {} gives",
                                      layout.describeColumn(unitColumn)));
    for (const auto& [field, other] : layout.runnersUp)
        if (layout.columns.contains(field) && !layout.isRead(other))
            remarks.push_back(fmt::format(
                "the {0} is in column {1}, not in {2}; --column {0}={3} takes that one", csvFieldName(field),
                layout.describeColumn(layout.column(field)), layout.describeColumn(other), other + 1));
}

} // namespace switchyard
