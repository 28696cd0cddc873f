#include "core/io/latex.hpp"

#include "core/io/table_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace switchyard {

std::string latexText(std::string_view text) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 20> spellings{{
        {"\\", "\\textbackslash{}"},
        {"~", "\\textasciitilde{}"},
        {"^", "\\textasciicircum{}"},
        {"<", "\\textless{}"},
        {">", "\\textgreater{}"},
        {"|", "\\textbar{}"},
        {"&", "\\&"},
        {"%", "\\%"},
        {"$", "\\$"},
        {"#", "\\#"},
        {"_", "\\_"},
        {"{", "\\{"},
        {"}", "\\}"},
        {"[", "{[}"},
        {"*", "{*}"},
        {"−", "$-$"},
        {"×", "$\\times$"},
        {"ε", "$\\varepsilon$"},
        {"λ", "$\\lambda$"},
        {"μ", "$\\mu$"},
    }};
    std::string result;
    while (!text.empty()) {
        const auto special =
            std::ranges::find_if(spellings, [&](const auto& it) { return text.starts_with(it.first); });
        const bool isControl = static_cast<unsigned char>(text.front()) < ' '; // TeX refuses most of them.
        result += special != spellings.end() ? special->second : isControl ? " " : text.substr(0, 1);
        text.remove_prefix(special == spellings.end() ? 1 : special->first.size());
    }
    return result;
}

std::string writeLatex(const Table& table) {
    const TableText text(table);
    std::string alignments(table.headings.size(), 'l');
    const auto line = [&](const std::vector<TableCell>& row) {
        std::vector<std::string> cells(row.size());
        for (std::size_t i = 0; i < row.size(); ++i) {
            if (const auto* words = std::get_if<std::string>(&row[i]))
                cells[i] = latexText(*words);
            if (const auto* number = std::get_if<Decimal>(&row[i])) {
                const std::string shown = text.shown(row[i], i);
                cells[i] = shown == number->toString() ? '$' + shown + '$' : latexText(shown);
                alignments.at(i) = 'r';
            }
        }
        return fmt::format("{} \\\\\n", fmt::join(cells, " & "));
    };
    std::string body = line({table.headings.begin(), table.headings.end()}) + "\\midrule\n";
    for (const std::vector<TableCell>& row : table.rows)
        body += line(row);
    return fmt::format(
        "% {}; needs \\usepackage{{booktabs}}\n\\begin{{tabular}}{{{}}}\n\\toprule\n{}\\bottomrule\n"
        "\\end{{tabular}}\n",
        latexText(table.title), alignments, body);
}

} // namespace switchyard
