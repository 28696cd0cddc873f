#include "core/io/csv/csv_numbers.hpp"

#include "core/io/import.hpp"
#include "core/io/text.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace switchyard {
namespace {

constexpr std::string_view allDigits = "0123456789";
constexpr std::size_t longestNumber = 64;

char otherMark(char mark) {
    return mark == '.' ? ',' : '.';
}

/// The cell up to its last digit, with a blank for each kind of gap between thousands.
std::string numberPart(std::string_view cell) {
    const std::string_view part = cell.substr(0, std::min(longestNumber, cell.find_last_of(allDigits) + 1));
    std::string number = fmt::to_string(fmt::join(splitWords(part), " "));
    std::replace(number.begin(), number.end(), '\'', ' ');
    if (number.starts_with("−"))
        return '-' + number.substr(3);
    return number;
}

/// The number as Decimal reads it, if `mark` is its decimal mark and thousands are grouped properly.
std::optional<std::string> spelledPlainly(std::string_view number, char mark) {
    const std::size_t wholeSize = std::min({number.find(mark), number.find_first_of("eE"), number.size()});
    const std::size_t signSize = number.starts_with('-') || number.starts_with('+') ? 1 : 0;
    std::string plain;
    for (std::size_t i = 0; i < wholeSize; ++i) {
        if (number[i] != ' ' && number[i] != otherMark(mark))
            plain += number[i];
        else if ((wholeSize - i) % 4 != 0 || i == signSize || number[signSize] == '0' ||
                 (plain.size() == i && i > signSize + 3))
            return std::nullopt;
    }
    std::string rest(number.substr(wholeSize));
    if (rest.find_first_of(std::string{' ', otherMark(mark)}) != std::string::npos ||
        std::count(rest.begin(), rest.end(), mark) > 1)
        return std::nullopt;
    std::replace(rest.begin(), rest.end(), mark, '.');
    return plain + rest;
}

/// The only decimal mark with which the number makes sense, if there is just one.
std::optional<char> evidentMark(std::string_view number) {
    const bool withPoint = spelledPlainly(number, '.').has_value();
    if (withPoint == spelledPlainly(number, ',').has_value())
        return std::nullopt;
    return withPoint ? '.' : ',';
}

/// Spreadsheets write thirds and sums with fifteen places.
CellNumber roundedToSixPlaces(const std::string& plain) {
    const std::size_t point = plain.find('.');
    if (const auto exact = Decimal::tryParse(plain))
        return {*exact};
    const char* last = plain.data() + plain.size();
    if (double value = 0; plain.find_first_of("eE") != std::string::npos &&
                          std::from_chars(plain.data(), last, value).ptr == last &&
                          std::abs(value) < Decimal::limit && value != 0)
        return {.value = Decimal::nearest(value), .wasRounded = true};
    if (point == std::string::npos || plain.size() <= point + 7 ||
        plain.find_first_not_of(allDigits, point + 1) != std::string::npos)
        return {Decimal::parse(plain)};
    const Decimal step = Decimal::fromMillionths(plain.starts_with('-') ? -1 : 1);
    return {.value =
                Decimal::parse(plain.substr(0, point + 7)) + (plain[point + 7] >= '5' ? step : Decimal()),
            .wasRounded = true};
}

/// "1:30" in minutes, and "1:30:15" in seconds.
std::optional<CellNumber> readClock(std::string_view cell) {
    std::array<std::int64_t, 3> parts{};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const std::string_view digits = cell.substr(0, cell.find(':'));
        if (digits.empty() || digits.find_first_not_of(allDigits) != std::string_view::npos ||
            (i == 0 ? digits.size() > 8 : digits.size() != 2 || digits > "59"))
            return std::nullopt;
        parts[i] = std::stoll(std::string(digits));
        if (digits.size() == cell.size()) {
            const std::int64_t minutes = 60 * parts[0] + parts[1];
            return parts[2] == 0 ? CellNumber{minutes, 60, true}
                                 : CellNumber{60 * minutes + parts[2], 1, true};
        }
        cell.remove_prefix(digits.size() + 1);
    }
    return std::nullopt;
}

/// "1h 30m", "1 h 30 min" or "1h30" in minutes; also "45m".
std::optional<CellNumber> readHoursAndMinutes(std::string_view cell) {
    const auto take = [&](bool digits) {
        const std::size_t end =
            std::min(cell.size(), digits ? cell.find_first_not_of(allDigits) : cell.find_first_of(allDigits));
        return trimmed(std::exchange(cell, cell.substr(end)).substr(0, end));
    };
    const auto first = Decimal::tryParse(take(true));
    const std::string_view firstUnit = take(false);
    if (first && firstUnit == "m" && cell.empty())
        return CellNumber{*first, 60};
    const auto minutes = Decimal::tryParse(take(true));
    if (!first || !minutes || *first > 1'000'000 || *minutes > 59 || secondsIn(firstUnit) != 3600 ||
        !(cell.empty() || trimmed(cell) == "m" || secondsIn(trimmed(cell)) == 60))
        return std::nullopt;
    return CellNumber{*first * 60 + *minutes, 60};
}

bool looksLikeDate(std::string_view cell) {
    return std::count(cell.begin(), cell.end(), '/') == 2 || std::count(cell.begin(), cell.end(), '-') == 2 ||
           std::count(cell.begin(), cell.end(), '.') == 2;
}

} // namespace

int secondsIn(std::string_view unit) {
    static const std::array<std::pair<int, std::vector<std::string_view>>, 5> units{{
        {1, splitWords("s sec secs second seconds sek sekunden seconden secondes seg segundos secondi 秒")},
        {60, splitWords("min mins minute minutes minuten minutos minuti mn dk dakika 分钟 мин")},
        {3600,
         splitWords("h hr hrs hour hours std stunde stunden uur uren heure heures hora horas ore saat 小时")},
        {86400, splitWords("d day days tag tage tagen dag dagen jour jours día días dias giorni")},
        {604800, splitWords("wk wks week weeks woche wochen weken semaines semanas settimane")},
    }};
    const std::string lower = lowerCase(unit.ends_with('.') ? unit.substr(0, unit.size() - 1) : unit);
    for (const auto& [seconds, names] : units)
        if (std::find(names.begin(), names.end(), lower) != names.end())
            return seconds;
    return 0;
}

void CellNumberReader::observe(std::string_view cell) {
    if (cell.find_first_of(".,") == std::string_view::npos)
        return;
    const std::optional<char> mark = evidentMark(numberPart(cell));
    sawPoint_ = sawPoint_ || mark == '.';
    sawComma_ = sawComma_ || mark == ',';
}

void CellNumberReader::observeOther(std::string_view cell) {
    if (cell.find(',') != std::string_view::npos &&
        cell.find_first_not_of("0123456789,") == std::string_view::npos)
        suspectsComma_ = suspectsComma_ || evidentMark(cell) == ',';
}

char CellNumberReader::markOf(std::string_view digits) const {
    if (chosenMark_ || digits.find_first_of(".,") == std::string_view::npos)
        return chosenMark_.value_or('.');
    if (const std::optional<char> mark = evidentMark(digits))
        return *mark;
    if (sawPoint_ != sawComma_)
        return sawPoint_ ? '.' : ',';
    // Semicolons are the delimiter where the comma is the decimal mark, so only there is a point in doubt.
    const bool isUsualPoint =
        !sawComma_ && !suspectsComma_ && delimiter_ != ';' && digits.find(',') == std::string_view::npos;
    const std::optional<std::string> withPoint = spelledPlainly(digits, '.');
    if (isUsualPoint || !withPoint)
        return '.';
    throw ImportError(
        {fmt::format("{} is {} with a decimal point and {} with a decimal comma", excerpt(digits), *withPoint,
                     spelledPlainly(digits, ',').value_or("")),
         ImportRemedy{ImportOption::DecimalMark, "say which with --decimal point or --decimal comma"}});
}

CellNumber CellNumberReader::read(std::string_view cell) const {
    if (cell.find(':') != std::string_view::npos)
        if (const std::optional<CellNumber> clock = readClock(cell))
            return *clock;
    if (const std::optional<CellNumber> time = readHoursAndMinutes(cell))
        return *time;
    const std::string digits = numberPart(cell);
    const std::string_view unit = trimmed(cell.substr(cell.find_last_of(allDigits) + 1));
    const int unitSeconds = unit.empty() ? 0 : secondsIn(unit);
    const char mark = markOf(digits);
    const std::optional<std::string> plain = spelledPlainly(digits, mark);
    if (!plain || digits.empty() || cell.size() > longestNumber || (unitSeconds == 0 && !unit.empty()) ||
        plain->find_first_not_of("0123456789+-.eE") != std::string::npos || looksLikeDate(*plain))
        throw InputError(excerpt(cell) + (looksLikeDate(cell)
                                              ? " looks like a date, but cannot be read as one here"
                                              : " is not a number or a time as h:mm"));
    CellNumber number = roundedToSixPlaces(*plain);
    number.unitSeconds = unitSeconds;
    number.isGroupingGuessed =
        !chosenMark_ && digits.find(otherMark(mark)) != std::string::npos && !evidentMark(digits);
    return number;
}

} // namespace switchyard
