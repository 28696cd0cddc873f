#include "core/io/markup.hpp"

#include <fmt/format.h>

#include <optional>

namespace switchyard {
namespace {

struct ForbiddenCharacter {
    unsigned code;
    std::size_t bytes;
};

std::optional<ForbiddenCharacter> leadingForbiddenCharacter(std::string_view text) {
    const auto first = static_cast<unsigned char>(text.front());
    if (first < ' ' && first != '\t' && first != '\n' && first != '\r')
        return ForbiddenCharacter{first, 1};
    if (text.starts_with("\xEF\xBF\xBE"))
        return ForbiddenCharacter{0xFFFE, 3};
    if (text.starts_with("\xEF\xBF\xBF"))
        return ForbiddenCharacter{0xFFFF, 3};
    return std::nullopt;
}

/// The closing underscore is not required, since it may come from the escape of the next character.
bool startsLikeCellEscape(std::string_view text) {
    constexpr std::size_t digitsEnd = 6;
    return text.starts_with("_x") && text.size() > digitsEnd &&
           text.substr(0, digitsEnd).find_first_not_of("0123456789abcdefABCDEF", 2) == std::string_view::npos;
}

} // namespace

std::string withLegalXmlCharacters(std::string_view text) {
    std::string result;
    result.reserve(text.size());
    while (!text.empty()) {
        const auto forbidden = leadingForbiddenCharacter(text);
        if (!forbidden)
            result += text.front();
        else if (forbidden->code < ' ') // Its picture, from U+2400 on.
            result.append("\xE2\x90").push_back(static_cast<char>(0x80 + forbidden->code));
        else
            result += "\uFFFD";
        text.remove_prefix(forbidden ? forbidden->bytes : 1);
    }
    return result;
}

std::string escapedMarkup(std::string_view text) {
    std::string escaped;
    for (const char letter : withLegalXmlCharacters(text)) {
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

std::string escapedCellText(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto forbidden = leadingForbiddenCharacter(text);
        if (forbidden)
            result += fmt::format("_x{:04X}_", forbidden->code);
        else if (startsLikeCellEscape(text))
            result += "_x005F_";
        else
            result += text.front();
        text.remove_prefix(forbidden ? forbidden->bytes : 1);
    }
    return result;
}

} // namespace switchyard
