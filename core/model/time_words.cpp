#include "core/model/time_words.hpp"

#include "core/model/decimal.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>
#include <vector>

namespace switchyard {
namespace {

namespace chrono = std::chrono;

constexpr std::array<std::string_view, 7> weekdayNames{"Sunday",   "Monday", "Tuesday", "Wednesday",
                                                       "Thursday", "Friday", "Saturday"};
constexpr std::array<std::string_view, 12> monthNames{"January",   "February", "March",    "April",
                                                      "May",       "June",     "July",     "August",
                                                      "September", "October",  "November", "December"};
constexpr std::size_t shortNameLength = 3;
constexpr std::string_view digitCharacters = "0123456789";

/// A date without a year lies in the twelve months that begin this long before the origin.
constexpr chrono::days lookBack{91};

struct LengthUnit {
    std::array<std::string_view, 5> names;
    chrono::seconds length;
};
constexpr std::array lengthUnits{LengthUnit{{"w", "week", "weeks"}, chrono::weeks(1)},
                                 LengthUnit{{"d", "day", "days"}, chrono::days(1)},
                                 LengthUnit{{"h", "hr", "hrs", "hour", "hours"}, chrono::hours(1)},
                                 LengthUnit{{"m", "min", "mins", "minute", "minutes"}, chrono::minutes(1)},
                                 LengthUnit{{"s", "sec", "secs", "second", "seconds"}, chrono::seconds(1)}};

/// Removes the leading characters that are among `allowed`, and returns them.
std::string_view takeRun(std::string_view& text, std::string_view allowed) {
    const std::string_view run = text.substr(0, text.find_first_not_of(allowed));
    text.remove_prefix(run.size());
    return run;
}

std::vector<std::string_view> piecesOf(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        pieces.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    pieces.push_back(text);
    return pieces;
}

std::optional<unsigned> readDigits(std::string_view text, std::size_t fewest, std::size_t most) {
    unsigned number = 0;
    if (text.size() < fewest || text.size() > most ||
        text.find_first_not_of(digitCharacters) != std::string_view::npos ||
        std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc())
        return std::nullopt;
    return number;
}

/// "h:mm" or "h:mm:ss", with any number of hours.
std::optional<chrono::seconds> readColonTime(std::string_view text) {
    const std::vector<std::string_view> pieces = piecesOf(text, ':');
    if (pieces.size() != 2 && pieces.size() != 3)
        return std::nullopt;
    const auto hours = readDigits(pieces[0], 1, 9);
    const auto minutes = readDigits(pieces[1], 2, 2);
    const auto seconds = readDigits(pieces.size() == 3 ? pieces[2] : "00", 2, 2);
    if (!hours || !minutes || !seconds || *minutes >= 60 || *seconds >= 60)
        return std::nullopt;
    return chrono::hours(*hours) + chrono::minutes(*minutes) + chrono::seconds(*seconds);
}

/// Amounts with units, from the longest unit to the shortest.
std::optional<chrono::microseconds> readAmounts(std::string_view text) {
    const std::string_view whole = text;
    std::int64_t total = 0;
    auto firstAllowed = lengthUnits.begin();
    do {
        const std::optional<Decimal> amount = Decimal::tryParse(takeRun(text, "0123456789."));
        takeRun(text, " ");
        std::string_view name = takeRun(text, "abcdefghijklmnopqrstuvwxyz");
        takeRun(text, " ");
        const bool followsHours =
            firstAllowed != lengthUnits.begin() && std::prev(firstAllowed)->length == chrono::hours(1);
        if (name.empty() && text.empty() && followsHours)
            name = "min";
        const auto unit = std::find_if(firstAllowed, lengthUnits.end(), [&](const LengthUnit& candidate) {
            return std::ranges::find(candidate.names, name) != candidate.names.end();
        });
        if (!amount || name.empty() || unit == lengthUnits.end())
            return std::nullopt;
        std::int64_t part = 0;
        if (__builtin_mul_overflow(amount->millionths(), unit->length.count(), &part) ||
            __builtin_add_overflow(total, part, &total))
            throw InputError(fmt::format("{} is too long a time", whole));
        firstAllowed = std::next(unit);
    } while (!text.empty());
    return chrono::microseconds(total);
}

/// The position of the name that begins with the word.
template <std::size_t Count>
std::optional<unsigned> findName(const std::array<std::string_view, Count>& names, std::string_view word) {
    const std::string lower = inLowerCase(word.ends_with('.') ? word.substr(0, word.size() - 1) : word);
    for (unsigned index = 0; index < Count && lower.size() >= shortNameLength; ++index)
        if (inLowerCase(names[index]).starts_with(lower))
            return index;
    return std::nullopt;
}

/// In lower case. The T of an ISO date parts words, and "pm" stays with its time.
std::vector<std::string> wordsOfDate(std::string_view text) {
    std::string lower = inLowerCase(text);
    const auto isDigit = [&](std::size_t at) { return lower[at] >= '0' && lower[at] <= '9'; };
    for (std::size_t at = 0; at < lower.size(); ++at)
        if (lower[at] == ',' || (lower[at] == 't' && at > 0 && isDigit(at - 1) && isDigit(at + 1)))
            lower[at] = ' ';
    std::vector<std::string> words;
    for (const std::string_view word : piecesOf(lower, ' ')) {
        if ((word == "am" || word == "pm") && !words.empty())
            words.back() += word;
        else if (!word.empty() && word != "at")
            words.emplace_back(word);
    }
    return words;
}

/// Gathers the parts of a date, of which each may come once.
class DateParts {
public:
    bool take(std::string_view word) {
        if (const auto time = readTimeOfDay(word))
            return setOnce(written_.time, time);
        if (const auto weekday = readWeekday(word))
            return setOnce(written_.weekday, weekday);
        if (const auto month = findName(monthNames, word))
            return setOnce(month_, std::optional(*month + 1));
        if (const auto year = readDigits(word, 4, 4))
            return setOnce(year_, year);
        for (const char separator : {'-', '/', '.'})
            if (const auto pieces = piecesOf(word, separator); pieces.size() == 3)
                return takeThree(word, pieces, separator);
        const auto day = readDigits(takeRun(word, digitCharacters), 1, 2);
        return (word.empty() || word == "." || word == "st" || word == "nd" || word == "rd" ||
                word == "th") &&
               setOnce(day_, day);
    }

    std::optional<WrittenDate> finish() {
        if (day_ && month_)
            written_.date = chrono::month(*month_) / chrono::day(*day_);
        else if (day_ || month_ || year_ || (!written_.time && !written_.weekday))
            return std::nullopt;
        if (year_)
            written_.year = chrono::year(static_cast<int>(*year_));
        return written_;
    }

private:
    template <class Value>
    static bool setOnce(std::optional<Value>& part, const std::optional<Value>& value) {
        return value && !std::exchange(part, value);
    }

    bool takeThree(std::string_view word, const std::vector<std::string_view>& pieces, char separator) {
        const auto middle = readDigits(pieces[1], 1, 2);
        if (const auto year = readDigits(pieces[0], 4, 4))
            return setOnce(year_, year) && setOnce(month_, middle) &&
                   setOnce(day_, readDigits(pieces[2], 1, 2));
        if (separator != '.' && middle && readDigits(pieces[0], 1, 2) && readDigits(pieces[2], 2, 4))
            throw InputError(fmt::format(
                "{} does not tell the day from the month; write it as 2027-03-01 or 1 Mar 2027", word));
        return separator == '.' && setOnce(day_, readDigits(pieces[0], 1, 2)) && setOnce(month_, middle) &&
               (pieces[2].empty() || setOnce(year_, readDigits(pieces[2], 4, 4)));
    }

    WrittenDate written_;
    std::optional<unsigned> day_;
    std::optional<unsigned> month_;
    std::optional<unsigned> year_;
};

chrono::year assumedYear(chrono::month_day date, chrono::sys_days origin) {
    const chrono::year_month_day first(origin - lookBack);
    return first.year() + chrono::years(date < first.month() / first.day() ? 1 : 0);
}

std::string showDayAndMonth(chrono::month_day date) {
    return fmt::format("{} {}", static_cast<unsigned>(date.day()), shortMonthName(date.month()));
}

} // namespace

std::string inLowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return lower;
}

std::string_view withoutBlanks(std::string_view text) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::optional<chrono::microseconds> readLength(std::string_view text) {
    const bool isNegative = text.starts_with('-');
    if (isNegative || text.starts_with('+'))
        text.remove_prefix(1);
    std::optional<chrono::microseconds> length = readColonTime(text);
    if (!length)
        length = readAmounts(inLowerCase(text));
    return length && isNegative ? -*length : length;
}

std::optional<chrono::seconds> readTimeOfDay(std::string_view text) {
    constexpr chrono::hours halfDay(12);
    std::string clock = inLowerCase(text);
    const bool isAfternoon = clock.ends_with("pm");
    if (!isAfternoon && !clock.ends_with("am")) {
        const auto time = readColonTime(clock);
        return time && *time <= chrono::days(1) ? time : std::nullopt;
    }
    clock.resize(clock.size() - 2);
    clock.erase(clock.find_last_not_of(' ') + 1);
    const auto time = readColonTime(clock.find(':') == std::string::npos ? clock + ":00" : clock);
    if (!time || *time < chrono::hours(1) || *time >= halfDay + chrono::hours(1))
        return std::nullopt;
    return *time % halfDay + (isAfternoon ? halfDay : chrono::hours(0));
}

std::string showTimeOfDay(chrono::seconds time) {
    const chrono::hh_mm_ss clock(time);
    std::string text = fmt::format("{}{:02}:{:02}", clock.is_negative() ? "-" : "", clock.hours().count(),
                                   clock.minutes().count());
    if (clock.seconds().count() != 0)
        text += fmt::format(":{:02}", clock.seconds().count());
    return text;
}

std::optional<chrono::weekday> readWeekday(std::string_view word) {
    const std::optional<unsigned> index = findName(weekdayNames, word);
    return index ? std::optional(chrono::weekday(*index)) : std::nullopt;
}

std::string_view weekdayName(chrono::weekday day) {
    return weekdayNames[day.c_encoding()];
}

std::string_view shortWeekdayName(chrono::weekday day) {
    return weekdayName(day).substr(0, shortNameLength);
}

std::string_view shortMonthName(chrono::month month) {
    return monthNames[static_cast<unsigned>(month) - 1].substr(0, shortNameLength);
}

chrono::sys_days WrittenDate::day(chrono::sys_days origin, chrono::sys_days near) const {
    if (!date)
        return weekday ? near + (*weekday - chrono::weekday(near)) : near;
    if (!date->month().ok())
        throw InputError(fmt::format("there is no month {}", static_cast<unsigned>(date->month())));
    const chrono::year_month_day full = year.value_or(assumedYear(*date, origin)) / *date;
    const std::string shown = fmt::format("{} {}", showDayAndMonth(*date), static_cast<int>(full.year()));
    if (!full.ok() || full.year() < chrono::year(1))
        throw InputError(fmt::format("there is no {}", shown));
    if (const chrono::weekday actual(full); weekday && *weekday != actual)
        throw InputError(
            fmt::format("{} is a {}, not a {}", shown, weekdayName(actual), weekdayName(*weekday)));
    return full;
}

std::optional<WrittenDate> readDate(std::string_view text) {
    DateParts parts;
    for (const std::string& word : wordsOfDate(text))
        if (!parts.take(word))
            return std::nullopt;
    return parts.finish();
}

std::string showDay(chrono::sys_days day, std::optional<chrono::sys_days> origin) {
    const chrono::year_month_day full(day);
    const chrono::month_day date = full.month() / full.day();
    std::string text = fmt::format("{} {}", shortWeekdayName(day), showDayAndMonth(date));
    if (!origin || full.year() != assumedYear(date, *origin))
        text += fmt::format(" {:04}", static_cast<int>(full.year()));
    return text;
}

} // namespace switchyard
