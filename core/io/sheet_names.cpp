#include "core/io/sheet_names.hpp"

#include "core/io/markup.hpp"
#include "core/io/text.hpp"
#include "core/platform/machine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace switchyard {
namespace {

/// The first `count` bytes at most, without cutting a character in two.
std::string_view wholeCharacters(std::string_view text, std::size_t count) {
    while (count > 0 && count < text.size() && (static_cast<unsigned char>(text[count]) & 0xC0) == 0x80)
        --count;
    return text.substr(0, count);
}

/// Names must differ by more than their case, in any alphabet.
std::wstring foldedCase(const std::string& name) {
    std::wstring letters;
    for (const char byte : lowerCase(name)) {
        const auto bits = static_cast<unsigned char>(byte);
        const int leadingOnes = std::countl_one(bits);
        if (leadingOnes == 1 && !letters.empty())
            letters.back() = letters.back() << 6 | (bits & 0x3F);
        else
            letters.push_back(bits & 0x7F >> leadingOnes);
    }
    std::ranges::transform(letters, letters.begin(), platform::lowerCaseLetter);
    return letters;
}

} // namespace

std::string SheetNames::next(std::string_view title) {
    constexpr std::size_t longest = 31;
    std::string stem = withLegalXmlCharacters(title);
    for (char& letter : stem)
        if (std::string_view("[]:*?/\\'\t\r\n").find(letter) != std::string_view::npos)
            letter = '-';
    if (escapedCellText(stem) != stem)
        std::ranges::replace(stem, '_', '-');
    for (int number = 1;; ++number) {
        const std::string suffix = number == 1 ? "" : fmt::format(" ({})", number);
        std::string name = fmt::format("{}{}", wholeCharacters(stem, longest - suffix.size()), suffix);
        if (taken_.insert(foldedCase(name)).second)
            return name;
    }
}

} // namespace switchyard
