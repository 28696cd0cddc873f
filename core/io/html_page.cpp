#include "core/io/html_page.hpp"

#include "core/io/markup.hpp"
#include "core/io/table_text.hpp"

#include <fmt/format.h>

#include <span>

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
td { white-space: nowrap; }
tr { break-inside: avoid; }
.text { text-align: left; }
td.words { text-align: left; white-space: pre-wrap; }
footer { margin-top: 2rem; font-size: .8rem; }
@media print {
  body { font-size: 10pt; max-width: none; margin: 0; }
  th { position: static; }
  nav { display: none; }
  section + section { break-before: page; }
}
)";

} // namespace

std::string htmlPage(std::string_view title, std::string_view body) {
    return fmt::format("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                       "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                       "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n{2}"
                       "<footer>Made with Switchyard " SWITCHYARD_VERSION "</footer>\n</body>\n</html>\n",
                       escapedMarkup(title), reportStyle, body);
}

std::string tableHtml(const Table& table) {
    // A browser cannot lay out many more.
    constexpr std::size_t mostRows = 20'000;
    const TableText text(table);
    std::vector<const char*> alignments;
    std::string html = "<table>\n<thead><tr>";
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        alignments.push_back(text.holdsText(column) ? " class=\"text\"" : "");
        html += fmt::format("<th{}>{}</th>", alignments.back(), escapedMarkup(table.headings[column]));
    }
    html += "</tr></thead>\n";
    for (const std::vector<TableCell>& row :
         std::span(table.rows).first(std::min(mostRows, table.rows.size()))) {
        html += "<tr>";
        for (std::size_t column = 0; column < row.size(); ++column)
            html += fmt::format("<td{}>{}</td>",
                                std::holds_alternative<std::string>(row[column]) ? " class=\"words\""
                                                                                 : alignments[column],
                                escapedMarkup(text.shown(row[column], column)));
        html += "</tr>\n";
    }
    html += "</table>\n";
    if (table.rows.size() > mostRows)
        html += fmt::format("<p>These are the first {} of {} rows; the workbook has them all.</p>\n",
                            mostRows, table.rows.size());
    return html;
}

} // namespace switchyard
