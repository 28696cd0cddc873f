#include "core/io/maxplus/matrix_cells.hpp"

#include "core/io/text.hpp"

#include <algorithm>

namespace switchyard {
namespace {

using Pieces = std::vector<std::string_view>;

bool has(std::string_view text, char mark) {
    return text.find(mark) != std::string_view::npos;
}

/// Splits at each of the marks outside quotes.
Pieces splitAt(std::string_view text, std::string_view marks) {
    Pieces pieces;
    bool quoted = false;
    std::size_t begin = 0;
    for (std::size_t i = 0; i <= text.size(); ++i) {
        if (i < text.size() && text[i] == '"') {
            quoted = !quoted;
        } else if (i == text.size() || (!quoted && has(marks, text[i]))) {
            pieces.push_back(text.substr(begin, i - begin));
            begin = i + 1;
        }
    }
    return pieces;
}

std::string_view unquoted(std::string_view cell) {
    cell = trimmed(cell);
    const bool isQuoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
    return isQuoted ? trimmed(cell.substr(1, cell.size() - 2)) : cell;
}

/// A comment begins a line or follows a blank, so that a heading may hold its mark.
std::string_view withoutComment(std::string_view line) {
    for (const std::string_view piece : splitAt(line, "#%"))
        if (const std::size_t end = piece.data() + piece.size() - line.data();
            end == 0 || has(" \t;", line[end - 1]))
            return line.substr(0, end);
    return line;
}

Pieces contentLines(std::string_view text) {
    Pieces lines;
    while (!text.empty()) {
        const std::string_view line = withoutComment(takeLine(text));
        if (trimmed(line).find_first_not_of(",;\"\t ") != std::string_view::npos && !line.starts_with("sep="))
            lines.push_back(line);
    }
    return lines;
}

bool isBracketed(const Pieces& lines) {
    const std::string_view last = trimmed(lines.back());
    const std::size_t close = last.rfind(']');
    return has(lines.front(), '[') && close != std::string_view::npos &&
           last.find_first_not_of("]); ", close) == std::string_view::npos;
}

/// "A = [1 2; 3 4];" or "np.array([[1, 2], [3, 4]])".
MatrixCells bracketedCells(Pieces lines) {
    lines.back() = lines.back().substr(0, lines.back().rfind(']'));
    lines.front().remove_prefix(lines.front().find('[') + 1);
    MatrixCells rows;
    for (const std::string_view line : lines) {
        for (const std::string_view row : splitAt(line, ";]")) {
            Pieces cells;
            for (const std::string_view piece : splitAt(row, ",["))
                std::ranges::copy(splitWords(piece), std::back_inserter(cells));
            if (!cells.empty())
                rows.push_back(std::move(cells));
        }
    }
    return rows;
}

/// The mark between cells, or a blank for any run of blanks.
char delimiterOf(const Pieces& lines, std::optional<char> decimalMark) {
    // The last row is never a title.
    const std::string_view line = trimmed(lines.back());
    const auto partsCells = [&](char mark) { return splitAt(line, {&mark, 1}).size() > 1; };
    const bool hasHeadings = lines.front().starts_with('\t') && !lines.back().starts_with('\t');
    if (partsCells('\t') && hasHeadings)
        return '\t';
    if (partsCells('|'))
        return '|';
    if (partsCells(';') && splitAt(line.substr(0, line.size() - 1), ";").size() > 1)
        return ';';
    if (decimalMark == ',')
        return ' ';
    // In "1,5 2,5" the commas are decimal marks; only a row's heading may hold a blank.
    const auto holdsWords = [](std::string_view cell) { return splitWords(cell).size() > 1; };
    bool hasCommas = false;
    for (const std::string_view row : lines) {
        const Pieces cells = splitAt(row, ",");
        hasCommas = hasCommas || cells.size() > 1;
        if (!trimmed(lines.front()).starts_with(',') && row.data() != lines.front().data() &&
            std::ranges::any_of(cells, holdsWords) && !has(row, '"'))
            return ' ';
    }
    return hasCommas ? ',' : ' ';
}

Pieces cellsOf(std::string_view line, char delimiter) {
    Pieces cells = delimiter == ' ' ? splitWords(line) : splitAt(line, {&delimiter, 1});
    for (std::string_view& cell : cells) {
        if (delimiter == ' ' && (cell.ends_with(';') || cell.ends_with(',')))
            cell.remove_suffix(1);
        cell = unquoted(cell);
    }
    while (!cells.empty() && cells.back().empty())
        cells.pop_back();
    return cells;
}

} // namespace

MatrixCells splitMatrixCells(std::string_view text, std::optional<char> decimalMark) {
    Pieces lines = contentLines(text);
    if (lines.empty())
        return {};
    if (isBracketed(lines))
        return bracketedCells(std::move(lines));
    if (lines.size() == 1)
        lines = splitAt(lines.front(), ";");
    const char delimiter = delimiterOf(lines, decimalMark);
    MatrixCells rows;
    for (const std::string_view line : lines)
        if (Pieces cells = cellsOf(line, delimiter); !cells.empty())
            rows.push_back(std::move(cells));
    return rows;
}

} // namespace switchyard
