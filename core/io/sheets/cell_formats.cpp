#include "core/io/sheets/cell_formats.hpp"

#include "core/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace switchyard {
namespace {

constexpr std::int64_t secondsInStoredDay = 86'400;
constexpr double lastStoredDay = 2'950'000; // Some years before 9999 ends, in either epoch.

/// The letters of the first section, without literal text, colours and locales.
std::string placeholdersOf(std::string_view code) {
    std::string letters;
    for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
        if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
            ++at;
        } else if (code[at] == '"' || code[at] == '[') {
            const std::size_t close = std::min(code.size(), code.find(code[at] == '"' ? '"' : ']', at + 1));
            const std::string_view inner = code.substr(at + 1, close - at - 1);
            if (code[at] == '[' && !inner.empty() &&
                inner.find_first_not_of("hHmMsS") == std::string_view::npos)
                letters += 'h';
            at = close;
        } else {
            letters += code[at];
        }
    }
    return lowerCase(letters);
}

} // namespace

CellFormat builtInCellFormat(int id) {
    const auto isIn = [id](int first, int last) { return id >= first && id <= last; };
    return {.showsDay = isIn(14, 17) || id == 22 || isIn(27, 31) || id == 36 || isIn(50, 58),
            .showsTime = isIn(18, 22) || isIn(32, 35) || isIn(45, 47)};
}

CellFormat cellFormatOf(std::string_view code) {
    constexpr std::size_t mostDigits = 20;
    const std::string letters = placeholdersOf(code);
    const auto hasAny = [&](const char* wanted) {
        return letters.find_first_of(wanted) != std::string::npos;
    };
    if (letters.size() <= mostDigits && letters.find_first_not_of('0') == std::string::npos)
        return {.digits = static_cast<int>(letters.size())};
    if (letters.starts_with("general") || (hasAny("#?0") && !hasAny(":")))
        return {};
    return {.showsDay = hasAny("dy") || (hasAny("m") && !hasAny("hs")), .showsTime = hasAny("hs")};
}

DateTime dateOfDayNumber(double day, bool countsFrom1904) {
    const std::int64_t dayOf1970 = countsFrom1904 ? 24'107 : 25'569;
    return {std::llround(day * secondsInStoredDay) - dayOf1970 * secondsInStoredDay};
}

std::string storedNumberText(std::string_view stored, CellFormat format, bool countsFrom1904) {
    const bool isMoment = format.showsDay || format.showsTime;
    if (!isMoment && stored.find_first_not_of("0123456789") == std::string_view::npos)
        return std::string(std::max<std::ptrdiff_t>(0, format.digits - std::ssize(stored)), '0')
            .append(stored);
    double value = 0;
    const auto [end, error] = std::from_chars(stored.data(), stored.data() + stored.size(), value);
    if (error != std::errc() || end != stored.data() + stored.size())
        return std::string(stored);
    if (!isMoment || !(value >= 0 && value < lastStoredDay))
        return fmt::format("{:.15g}", value); // As many digits as a spreadsheet shows.
    // No plan lies in the first year of the count, so with a time of day that is a length of time.
    constexpr double daysInYear = 366, dayOf1982 = 30'000;
    if (format.showsTime ? value < (format.showsDay ? daysInYear : dayOf1982) : value < 1) {
        const std::int64_t seconds = std::llround(value * secondsInStoredDay);
        return fmt::format("{}:{:02}{}", seconds / 3600, seconds / 60 % 60,
                           seconds % 60 == 0 ? "" : fmt::format(":{:02}", seconds % 60));
    }
    const DateTime date = dateOfDayNumber(value, countsFrom1904);
    std::string text = date.toIso();
    std::ranges::replace(text, 'T', ' ');
    return format.showsTime || date.seconds % secondsInStoredDay != 0 ? text : text.substr(0, text.find(' '));
}

} // namespace switchyard
