#include "core/edit/sheet/cell_text.hpp"

#include "core/io/text.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace switchyard {
namespace {

std::string inDoubleQuotes(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : text)
        quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

/// The length of the quoted text at the start of `text`, with both quotes; 0 if there is none.
std::size_t quotedLength(std::string_view text) {
    if (!text.starts_with('"'))
        return 0;
    for (std::size_t at = text.find('"', 1); at != std::string_view::npos; at = text.find('"', at + 2))
        if (at + 1 == text.size() || text[at + 1] != '"')
            return at + 1;
    return 0;
}

/// "2,5" and "1,000,000" are single numbers to some and lists to others.
bool hasDoubtfulComma(std::string_view word) {
    const std::vector<std::string_view> pieces = splitOutsideQuotes(word, ",");
    if (pieces.size() < 2 || pieces.back().empty())
        return false;
    return pieces.size() == 2 || std::all_of(pieces.begin() + 1, pieces.end(), [](std::string_view piece) {
               return piece.substr(0, piece.find('.')).size() == 3;
           });
}

/// The next cell of tab-separated text, which is left at the tab or line end after it.
std::string takeGridCell(std::string_view& text) {
    const std::size_t quoted = quotedLength(text);
    const bool isQuoted =
        quoted > 0 && (quoted == text.size() || text.find_first_of("\t\r\n", quoted) == quoted);
    const std::string_view cell = text.substr(0, isQuoted ? quoted : text.find_first_of("\t\r\n"));
    text.remove_prefix(cell.size());
    return isQuoted ? unquoteId(cell) : std::string(cell);
}

} // namespace

std::string showCell(const std::string& value) {
    return value;
}

std::string showCell(bool value) {
    return value ? "yes" : "no";
}

std::string showCell(int value) {
    return std::to_string(value);
}

std::string showCell(Decimal value) {
    return value.toString();
}

std::string showCell(const PerCycle& value) {
    std::string text;
    for (const Decimal entry : value.values)
        text += (text.empty() ? "" : "; ") + entry.toString();
    return text;
}

void readCell(std::string_view text, std::string& value) {
    value = text;
}

void readCell(std::string_view text, bool& value) {
    const std::string word = lowerCase(text);
    const bool isYes = word == "yes" || word == "y" || word == "true" || word == "1" || word == "x";
    if (!isYes && word != "no" && word != "n" && word != "false" && word != "0")
        throw InputError(fmt::format("{} is neither yes nor no", excerpt(text)));
    value = isYes;
}

void readCell(std::string_view text, int& value) {
    Decimal number;
    readCell(text, number);
    if (number.millionths() % Decimal::scale != 0)
        throw InputError(fmt::format("{} is not a whole number", text));
    if (std::abs(number.millionths() / Decimal::scale) > std::numeric_limits<int>::max() / 2)
        throw InputError(fmt::format("{} is too large", text));
    value = static_cast<int>(number.millionths() / Decimal::scale);
}

void readCell(std::string_view text, Decimal& value) {
    if (text.find(',') != std::string_view::npos)
        throw InputError(fmt::format("{} is not one number; write decimals with a point, as in 2.5, and "
                                     "thousands without a separator",
                                     excerpt(text)));
    value = Decimal::parse(text);
}

void readCell(std::string_view text, PerCycle& value) {
    std::string list(text);
    for (std::size_t comma = list.find(", "); comma != std::string::npos; comma = list.find(", ", comma))
        list[comma] = ';';
    std::vector<Decimal> values;
    for (const std::string_view entry : splitOutsideQuotes(list, ";")) {
        if (hasDoubtfulComma(entry))
            throw InputError(fmt::format("{} could be one number or several; write 2.5 for a decimal, and "
                                         "2; 5 for a value per cycle",
                                         excerpt(entry)));
        for (const std::string_view number : splitOutsideQuotes(entry, ","))
            if (!number.empty())
                values.push_back(Decimal::parse(number));
    }
    if (values.empty())
        throw InputError(fmt::format("{} is not a number", excerpt(text)));
    value = PerCycle(std::move(values));
}

std::vector<std::string_view> splitOutsideQuotes(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    std::size_t begin = 0;
    for (std::size_t at = 0; at < text.size(); at += std::max<std::size_t>(1, quotedLength(text.substr(at))))
        if (separators.find(text[at]) != std::string_view::npos) {
            pieces.push_back(trimmed(text.substr(begin, at - begin)));
            begin = at + 1;
        }
    pieces.push_back(trimmed(text.substr(begin)));
    return pieces;
}

std::string quoteId(const std::string& id, std::string_view separators) {
    const bool isPlain = !id.empty() && trimmed(id) == id && id.find('"') == std::string::npos &&
                         id.find_first_of(separators) == std::string::npos;
    return isPlain ? id : inDoubleQuotes(id);
}

std::string unquoteId(std::string_view text) {
    if (text.empty() || quotedLength(text) != text.size())
        return std::string(text);
    std::string id;
    for (std::size_t at = 1; at + 1 < text.size(); at += text[at] == '"' ? 2 : 1)
        id += text[at];
    return id;
}

std::string IdList::show(const std::vector<std::string>& ids) const {
    std::string text;
    for (const std::string& id : ids)
        text.append(text.empty() ? "" : joint).append(quoteId(id, separators));
    return text;
}

std::vector<std::string> IdList::read(std::string_view text) const {
    std::vector<std::string> ids;
    for (const std::string_view piece : splitOutsideQuotes(text, separators))
        if (!piece.empty())
            ids.push_back(unquoteId(piece));
    return ids;
}

std::string writeGrid(const CellGrid& grid) {
    std::string text;
    for (const auto& row : grid) {
        for (const std::string& cell : row) {
            if (&cell != &row.front())
                text += '\t';
            text += cell.find_first_of("\t\r\n\"") == std::string::npos ? cell : inDoubleQuotes(cell);
        }
        text += '\n';
    }
    return text;
}

CellGrid parseGrid(std::string_view text) {
    if (text.starts_with("\xEF\xBB\xBF"))
        text.remove_prefix(3);
    CellGrid grid;
    while (!text.empty()) {
        std::vector<std::string>& row = grid.emplace_back(1, takeGridCell(text));
        while (text.starts_with('\t')) {
            text.remove_prefix(1);
            row.push_back(takeGridCell(text));
        }
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
    }
    return grid;
}

} // namespace switchyard
