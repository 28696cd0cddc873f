#include "core/io/csv/csv_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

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
            throw ImportError(
                {fmt::format("columns {} and {} could both hold the {}",
                             layout.describeColumn(layout.column(field)),
                             layout.describeColumn(layout.rivals.at(field)), name),
                 ImportRemedy{ImportOption::Column,
                              fmt::format("choose with --column {}={}", name, layout.column(field) + 1),
                              name},
                 TablePlace{layout.header.number, layout.rivals.at(field)}});
    }
    if (missing.empty())
        return;
    const std::string unread = unreadColumns(layout, -1);
    throw ImportError(
        {fmt::format("{}no column is headed '{}'",
                     missing.size() > 1 ? "a table needs a row for each operation, but " : "",
                     fmt::join(missing, "' or '")),
         ImportRemedy{ImportOption::Column,
                      fmt::format("name it with --column {0}=HEADING or --column {0}=NUMBER{1}",
                                  missing.front(),
                                  unread.empty() ? "" : fmt::format(" (not yet used: {})", unread)),
                      missing.front()}});
}

std::vector<ImportNote> notesOnCsvColumns(const CsvLayout& layout, int unitColumn) {
    std::vector<ImportNote> notes;
    if (const std::string unread = unreadColumns(layout, unitColumn); !unread.empty())
        notes.push_back({"columns that were not read: " + unread,
                         ImportRemedy{ImportOption::Column, "--column gives one a meaning"}});
    if (unitColumn >= 0)
        notes.push_back({fmt::format("each duration is in the unit that column {} gives",
                                     layout.describeColumn(unitColumn))});
    for (const auto& [field, other] : layout.runnersUp) {
        const std::string name = csvFieldName(field);
        if (layout.columns.contains(field) && !layout.isRead(other))
            notes.push_back(
                {fmt::format("the {} is in column {}, not in {}", name,
                             layout.describeColumn(layout.column(field)), layout.describeColumn(other)),
                 ImportRemedy{ImportOption::Column,
                              fmt::format("--column {}={} takes that one", name, other + 1), name}});
    }
    return notes;
}

void remarkOnCsvColumns(const CsvLayout& layout, int unitColumn, std::vector<std::string>& remarks) {
    for (const ImportNote& note : notesOnCsvColumns(layout, unitColumn))
        remarks.push_back(note.message());
}

} // namespace switchyard
