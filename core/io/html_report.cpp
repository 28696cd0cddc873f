#include "core/io/html_report.hpp"

#include "core/io/schedule_tables.hpp"
#include "core/model/time_format.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

constexpr std::string_view reportStyle = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1f2933; background: #fff; max-width: 1100px;
       margin: 2rem auto; padding: 0 1rem; }
h1 { margin-bottom: .2rem; }
h2 { font-size: 1.15rem; margin: 2rem 0 .6rem; break-after: avoid; }
p, footer, dt, th { color: #52606d; }
dl { display: flex; flex-wrap: wrap; gap: .6rem; margin: 1.2rem 0; }
dl div { background: #f3f5f7; border-radius: 6px; padding: .5rem .9rem; }
dt { font-size: .8rem; }
dd { margin: 0; font-size: 1.2rem; font-weight: 600; }
svg { width: 100%; height: auto; break-inside: avoid; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .9rem; border-bottom: 1px solid #e4e7eb; text-align: right; }
th { position: sticky; top: 0; background: #fff; }
.text { text-align: left; }
footer { margin-top: 2rem; font-size: .8rem; }
)";

std::string escapedHtml(std::string_view text) {
    std::string escaped;
    for (const char letter : text) {
        if (letter == '&')
            escaped += "&amp;";
        else if (letter == '<')
            escaped += "&lt;";
        else if (letter == '>')
            escaped += "&gt;";
        else if (letter == '"')
            escaped += "&quot;";
        else
            escaped += letter;
    }
    return escaped;
}

/// With a `clock` unit, a number is a point in time.
std::string cellHtml(const TableCell& cell, std::string_view clock = {}) {
    if (const auto* text = std::get_if<std::string>(&cell))
        return escapedHtml(*text);
    const auto* number = std::get_if<Decimal>(&cell);
    if (number == nullptr)
        return {};
    return clock.starts_with("hh:mm") ? formatTime(number->toDouble(), clock) : number->toString();
}

std::string tableHtml(const Table& table, std::string_view timeUnit) {
    // A browser cannot lay out many more.
    constexpr std::size_t mostRows = 20'000;
    if (table.rows.empty())
        return {};
    const auto alignment = [&](std::size_t column) {
        return std::holds_alternative<std::string>(table.rows.front()[column]) ? " class=\"text\"" : "";
    };
    std::string html = fmt::format("<h2>{}</h2>\n<table>\n<thead><tr>", escapedHtml(table.title));
    for (std::size_t column = 0; column < table.headings.size(); ++column)
        html += fmt::format("<th{}>{}</th>", alignment(column), escapedHtml(table.headings[column]));
    html += "</tr></thead>\n";
    for (const std::vector<TableCell>& row :
         std::span(table.rows).first(std::min(mostRows, table.rows.size()))) {
        html += "<tr>";
        for (std::size_t column = 0; column < row.size(); ++column)
            html += fmt::format("<td{}>{}</td>", alignment(column),
                                cellHtml(row[column], table.momentColumns.contains(column) ? timeUnit : ""));
        html += "</tr>\n";
    }
    html += "</table>\n";
    if (table.rows.size() > mostRows)
        html += fmt::format("<p>These are the first {} of {} rows; the workbook has them all.</p>\n",
                            mostRows, table.rows.size());
    return html;
}

} // namespace

std::string writeHtmlReport(const Scenario& scenario, const Schedule& schedule,
                            std::span<const ReportChart> charts) {
    const ScheduleTables tables = tablesOf(scenario, schedule);
    std::string html =
        fmt::format("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                    "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n",
                    escapedHtml(scenario.notes.name.empty() ? "Schedule" : scenario.notes.name), reportStyle);
    if (!scenario.notes.description.empty())
        html += fmt::format("<p>{}</p>\n", escapedHtml(scenario.notes.description));
    html += "<dl>\n";
    for (const std::vector<TableCell>& row : tables.summary.rows)
        html += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", cellHtml(row[0]), cellHtml(row[1]));
    html += "</dl>\n";
    for (const std::string& note : schedule.notes)
        html += fmt::format("<p>{}</p>\n", escapedHtml(note));
    for (const ReportChart& chart : charts)
        html += fmt::format("<h2>{}</h2>\n{}\n", escapedHtml(chart.title),
                            chart.svg.substr(chart.svg.find("<svg")));
    for (const Table* table : {&tables.jobs, &tables.processors, &tables.operations})
        html += tableHtml(*table, scenario.timeUnit);
    return html + "<footer>Made with Switchyard " SWITCHYARD_VERSION "</footer>\n</body>\n</html>\n";
}

} // namespace switchyard
