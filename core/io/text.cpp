#include "core/io/text.hpp"

#include <algorithm>
#include <array>

namespace switchyard {
namespace {

/// No-break, narrow no-break, thin, zero-width and ideographic space, and a stray byte-order mark.
constexpr std::array<std::string_view, 6> wideBlanks{"\u00A0", "\u202F", "\u2009",
                                                     "\u200B", "\u3000", "\uFEFF"};

std::size_t leadingBlankSize(std::string_view text) {
    if (text.empty())
        return 0;
    if (isAscii(text.front()))
        return text.front() == ' ' || (text.front() >= '\t' && text.front() <= '\r') ? 1 : 0;
    for (const std::string_view blank : wideBlanks)
        if (text.starts_with(blank))
            return blank.size();
    return 0;
}

std::size_t trailingBlankSize(std::string_view text) {
    for (std::size_t size = 1; size <= std::min<std::size_t>(3, text.size()); ++size)
        if (leadingBlankSize(text.substr(text.size() - size)) == size)
            return size;
    return 0;
}

} // namespace

std::string_view trimmed(std::string_view text) {
    while (const std::size_t size = leadingBlankSize(text))
        text.remove_prefix(size);
    while (const std::size_t size = trailingBlankSize(text))
        text.remove_suffix(size);
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return lower;
}

std::vector<std::string_view> splitWords(std::string_view text) {
    std::vector<std::string_view> words;
    while (!text.empty()) {
        std::size_t size = 0;
        while (size < text.size() && leadingBlankSize(text.substr(size)) == 0)
            ++size;
        if (size > 0)
            words.push_back(text.substr(0, size));
        text.remove_prefix(size + leadingBlankSize(text.substr(size)));
    }
    return words;
}

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return line;
}

std::string excerpt(std::string_view text) {
    std::size_t size = 40;
    if (text.size() <= size)
        return "'" + std::string(text) + "'";
    while (size > 0 && (static_cast<unsigned char>(text[size]) & 0xC0) == 0x80)
        --size;
    return "'" + std::string(text.substr(0, size)) + "…'";
}

} // namespace switchyard
