#include "core/io/tables/cell_lists.hpp"

#include "core/io/text.hpp"

#include <algorithm>

namespace switchyard {
namespace {

using TextPieces = std::vector<std::string_view>;

int bracketChange(char letter) {
    return letter == '(' || letter == '[' || letter == '{'   ? 1
           : letter == ')' || letter == ']' || letter == '}' ? -1
                                                             : 0;
}

std::string_view withoutQuotes(std::string_view text) {
    text = trimmed(text);
    const bool isQuoted =
        text.size() > 2 && (text.front() == '\'' || text.front() == '"') && text.back() == text.front();
    return isQuoted ? trimmed(text.substr(1, text.size() - 2)) : text;
}

/// At any of the marks outside brackets, without the empty pieces.
TextPieces splitOutsideBrackets(std::string_view text, std::initializer_list<std::string_view> marks) {
    TextPieces pieces;
    std::size_t begin = 0;
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        depth = std::max(0, depth + bracketChange(text[at]));
        const auto* mark =
            std::ranges::find_if(marks, [&](std::string_view it) { return text.substr(at).starts_with(it); });
        if (depth == 0 && mark != marks.end()) {
            pieces.push_back(withoutQuotes(text.substr(begin, at - begin)));
            begin = at + mark->size();
            at = begin - 1;
        }
    }
    pieces.push_back(withoutQuotes(text.substr(begin)));
    std::erase(pieces, std::string_view());
    return pieces;
}

std::string_view insideBrackets(std::string_view cell) {
    return isBracketedList(cell) ? trimmed(cell.substr(1, cell.size() - 2)) : cell;
}

bool beginsWithDigit(std::string_view text) {
    return !text.empty() && text.front() >= '0' && text.front() <= '9';
}

} // namespace

bool isBracketedList(std::string_view cell) {
    int depth = 0;
    for (std::size_t at = 0; at < cell.size(); ++at)
        if ((depth += bracketChange(cell[at])) <= 0)
            return at > 0 && at + 1 == cell.size();
    return false;
}

std::vector<std::string_view> splitListCell(std::string_view cell) {
    const std::string_view inner = insideBrackets(cell);
    TextPieces items = splitOutsideBrackets(inner, {";", "|", "\n", " or ", " OR ", " oder "});
    for (const std::string_view mark : {",", "/"})
        if (items.size() < 2)
            items = splitOutsideBrackets(inner, {mark});
    const bool isQuoted = inner.starts_with('\'') || inner.starts_with('"');
    if (items.size() < 2 && inner.size() < cell.size() && !isQuoted)
        items = splitOutsideBrackets(inner, {" "});
    return items;
}

TimedName splitTimedName(std::string_view text) {
    if (isBracketedList(text)) {
        const TextPieces pair = splitListCell(text);
        return pair.size() == 2 && beginsWithDigit(pair[1]) ? TimedName{pair[0], pair[1]} : TimedName{text};
    }
    const bool isClosed = !text.empty() && bracketChange(text.back()) < 0;
    const std::size_t mark = isClosed ? text.find_last_of("([{") : text.find_first_of(":=");
    if (mark == 0 || mark == std::string_view::npos)
        return {text};
    const std::string_view time = trimmed(text.substr(mark + 1, text.size() - mark - (isClosed ? 2 : 1)));
    return beginsWithDigit(time) ? TimedName{withoutQuotes(text.substr(0, mark)), time} : TimedName{text};
}

std::vector<std::string_view> splitRouteCell(std::string_view cell) {
    const bool isOnePair = cell.starts_with('(') && !splitTimedName(cell).time.empty();
    const std::string_view inner = isOnePair ? cell : insideBrackets(cell);
    TextPieces steps = splitOutsideBrackets(inner, {"-->", "->", "=>", "→", ">"});
    for (const std::string_view mark : {"\n", ";", ",", " - "})
        if (steps.size() < 2)
            steps = splitOutsideBrackets(inner, {mark});
    // A hyphen or a blank may be part of a name, so either parts only steps that are all alike.
    for (const std::string_view mark : {"-", " "}) {
        TextPieces pieces = splitOutsideBrackets(inner, {mark});
        const auto timed = std::ranges::count_if(
            pieces, [](std::string_view it) { return !splitTimedName(it).time.empty(); });
        const auto numbers = std::ranges::count_if(pieces, beginsWithDigit);
        if (steps.size() < 2 && (timed == std::ssize(pieces) || numbers == std::ssize(pieces) ||
                                 (timed == 0 && numbers == 0 && mark == "-")))
            steps = std::move(pieces);
    }
    return steps;
}

std::pair<std::string_view, std::string_view> stemAndDigits(std::string_view name) {
    const std::size_t stem = name.find_last_not_of("0123456789") + 1;
    return {name.substr(0, stem), name.substr(stem)};
}

} // namespace switchyard
