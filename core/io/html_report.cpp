#include "core/io/html_report.hpp"

#include "core/io/html_page.hpp"
#include "core/io/markup.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/io/table_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

/// Without the columns that would tell a reader nothing: empty ones, and a cycle or mode that is always 0.
Table forReading(Table table) {
    for (const char* heading : {"cycle", "mode"}) {
        const auto column = std::ranges::find(table.headings, heading) - table.headings.begin();
        const auto isZero = [&](const std::vector<TableCell>& row) {
            return row[column] == TableCell(Decimal());
        };
        if (column < std::ssize(table.headings) && std::ranges::all_of(table.rows, isZero))
            for (std::vector<TableCell>& row : table.rows)
                row[column] = {};
    }
    return withoutEmptyColumns(std::move(table));
}

} // namespace

std::string writeHtmlReport(const Scenario& scenario, const Schedule& schedule,
                            std::span<const ReportChart> charts) {
    ScheduleTables tables = tablesOf(scenario, schedule);
    std::string html;
    if (!scenario.notes.description.empty())
        html += fmt::format("<p>{}</p>\n", escapedMarkup(scenario.notes.description));
    html += "<dl>\n";
    const TableText summary(tables.summary);
    for (const std::vector<TableCell>& row : tables.summary.rows)
        html += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", escapedMarkup(summary.shown(row[0], 0)),
                            escapedMarkup(summary.shown(row[1], 1)));
    html += "</dl>\n";
    for (const std::string& note : schedule.notes)
        html += fmt::format("<p>{}</p>\n", escapedMarkup(note));
    for (const ReportChart& chart : charts)
        html += fmt::format("<h2>{}</h2>\n{}\n", escapedMarkup(chart.title),
                            chart.svg.substr(chart.svg.find("<svg")));
    for (Table* table : {&tables.jobs, &tables.processors, &tables.operations}) {
        const Table shown = forReading(std::move(*table));
        if (!shown.rows.empty())
            html += fmt::format("<h2>{}</h2>\n{}", escapedMarkup(shown.title), tableHtml(shown));
    }
    return htmlPage(scenario.notes.name.empty() ? "Schedule" : scenario.notes.name, html);
}

} // namespace switchyard
