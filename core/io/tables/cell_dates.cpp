#include "core/io/tables/cell_dates.hpp"

#include "core/io/sheets/source_table.hpp"
#include "core/io/text.hpp"
#include "core/model/time_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

namespace switchyard {
namespace {

constexpr std::string_view decimalDigits = "0123456789";
constexpr std::string_view smallLetters = "abcdefghijklmnopqrstuvwxyz";

constexpr std::array<std::string_view, 12> monthWords{
    "january januar januari janvier enero gennaio janeiro",
    "february februar februari fevrier febrero febbraio fevereiro",
    "march marz maerz mrz maart mrt mars marzo marco",
    "april avril abril aprile",
    "may mai mei mayo maggio maio",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august augustus aout agosto",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro"};

constexpr std::array<std::string_view, daysPerWeek> weekdayWords{
    "monday montag maandag lundi lunes",
    "tuesday dienstag dinsdag mardi martes",
    "wednesday mittwoch woensdag mercredi miercoles",
    "thursday donnerstag donderdag jeudi jueves",
    "friday freitag vrijdag vendredi viernes",
    "saturday samstag zaterdag samedi sabado",
    "sunday sonntag zondag dimanche domingo"};

/// The first list with a word that begins so, or -1.
int findBeginning(std::span<const std::string_view> lists, std::string_view beginning, std::size_t shortest) {
    for (int i = 0; i < std::ssize(lists) && beginning.size() >= shortest; ++i)
        for (std::size_t at = 0; (at = lists[i].find(beginning, at)) != std::string_view::npos; ++at)
            if (at == 0 || lists[i][at - 1] == ' ')
                return i;
    return -1;
}

std::string_view takeWhile(std::string_view& text, std::string_view allowed) {
    const std::string_view run = text.substr(0, text.find_first_not_of(allowed));
    text.remove_prefix(run.size());
    return run;
}

/// Cuts the time of day off, with any fraction and zone: all times are those of the wall clock.
bool takeTimeOfDay(std::string& text, CellDate& date) {
    const std::size_t colon = text.find(':');
    if (colon == std::string::npos)
        return true;
    const std::size_t begin = colon == 0 ? 0 : text.find_last_not_of(decimalDigits, colon - 1) + 1;
    std::string_view rest = std::string_view(text).substr(begin);
    std::string clock(takeWhile(rest, "0123456789:"));
    if (rest.starts_with('.'))
        takeWhile(rest, ".0123456789");
    rest = trimmed(rest);
    if (rest == "am" || rest == "pm")
        clock += rest;
    else if (!rest.empty() && rest != "z" && rest != "utc" && rest != "uhr" && rest != "h" &&
             rest.front() != '+' && rest.front() != '-')
        return false;
    date.time = readTimeOfDay(clock);
    text.resize(begin);
    return date.time.has_value();
}

int numberOf(std::string_view digits) {
    return std::stoi(std::string(digits));
}

int fullYear(std::string_view digits) {
    return numberOf(digits) + (digits.size() == 2 ? 2000 : 0);
}

bool fillFromNumbers(CellDate& date, std::vector<std::string_view> numbers) {
    if (date.month != 0) {
        if (numbers.size() == 2 && numbers[0].size() == 4)
            std::swap(numbers[0], numbers[1]);
        if (numbers.empty() || numbers.size() > 2 || numbers[0].size() > 2)
            return false;
        date.day = numberOf(numbers[0]);
        date.year = numbers.size() == 2 ? fullYear(numbers[1]) : 0;
        return true;
    }
    if (const std::string_view all = numbers.size() == 1 ? numbers[0] : ""; all.size() == 8) {
        numbers = {all.substr(0, 4), all.substr(4, 2), all.substr(6)};
        if (!all.starts_with("20") || numbers[1] < "01" || numbers[1] > "12" || numbers[2] < "01" ||
            numbers[2] > "31")
            return false;
    }
    if (numbers.size() != 3 || numbers[1].size() > 2)
        return false;
    const bool isYearFirst = numbers[0].size() == 4;
    if (isYearFirst)
        std::swap(numbers[0], numbers[2]);
    if (numbers[0].size() > 2 || (numbers[2].size() != 2 && numbers[2].size() != 4))
        return false;
    date.day = numberOf(numbers[0]);
    date.month = numberOf(numbers[1]);
    date.year = fullYear(numbers[2]);
    date.isDotted = date.isDotted && !isYearFirst;
    date.isOrderOpen = !isYearFirst && !date.isDotted;
    return true;
}

/// With English names of days, and a semicolon wherever days follow hours.
std::string inPlainHours(std::string_view cell, int& dayCount, int& otherCount) {
    const std::string folded = foldedText(cell);
    std::string plain;
    bool followsHours = false;
    for (std::string_view rest = folded; !rest.empty();) {
        const std::string_view word = takeWhile(rest, smallLetters);
        const int day = findBeginning(weekdayWords, word, 2);
        if (word.empty()) {
            followsHours = rest.front() != ';' &&
                           (followsHours || decimalDigits.find(rest.front()) != std::string_view::npos);
            plain += rest.front();
            rest.remove_prefix(1);
        } else if (day >= 0 || word == "daily" || word == "weekdays") {
            plain.append(std::exchange(followsHours, false) ? ";" : "")
                .append(day >= 0 ? shortWeekdayName(weekdayAt(day)) : word);
            rest.remove_prefix(rest.starts_with('.') ? 1 : 0);
            ++dayCount;
        } else if (word == "bis" || word == "to") {
            plain += '-';
        } else if (word != "uhr" && word != "h") {
            plain += word;
            otherCount += word == "am" || word == "pm" || word == "and" ? 0 : 1;
        }
    }
    return plain;
}

bool isAroundTheClock(std::string_view cell) {
    return cell == "24/7" || cell == "24x7" || cell == "24/5";
}

} // namespace

std::optional<DateOrder> CellDate::evidentOrder() const {
    if (!isOrderOpen || (day > 12) == (month > 12))
        return std::nullopt;
    return day > 12 ? DateOrder::DayFirst : DateOrder::MonthFirst;
}

DateTime CellDate::midnight(std::optional<DateOrder> order) const {
    if (year == 0)
        throw InputError("the date has no year; write it as 2027-03-01");
    const bool isSwapped = (isOrderOpen || isDotted) && order == DateOrder::MonthFirst;
    const int ownMonth = isSwapped ? day : month, ownDay = isSwapped ? month : day;
    const std::chrono::year_month_day date = std::chrono::year(year) / ownMonth / ownDay;
    if (!date.ok() || year < 1900 || year > 9999)
        throw InputError(
            fmt::format("there is no day {} in month {} of the year {}", ownDay, ownMonth, year));
    return dateTimeOf(std::chrono::sys_days(date));
}

std::optional<CellDate> readCellDate(std::string_view cell) {
    constexpr std::size_t shortestDate = 5, longestDate = 64, longestPart = 8;
    if (cell.size() < shortestDate || cell.size() > longestDate)
        return std::nullopt;
    std::string text = foldedText(cell);
    CellDate date;
    if (!takeTimeOfDay(text, date))
        return std::nullopt;
    std::vector<std::string_view> numbers;
    for (std::string_view rest = text; !rest.empty();) {
        if (const std::string_view digits = takeWhile(rest, decimalDigits); !digits.empty()) {
            if (digits.size() > longestPart)
                return std::nullopt;
            date.isDotted = date.isDotted || (numbers.empty() && rest.starts_with('.'));
            numbers.push_back(digits);
        } else if (const std::string_view word = takeWhile(rest, smallLetters); word.empty()) {
            if (isAscii(rest.front()) &&
                std::string_view(" ./-,'").find(rest.front()) == std::string_view::npos)
                return std::nullopt;
            rest.remove_prefix(1);
        } else if (const int month = findBeginning(monthWords, word, 3); month >= 0) {
            date.month = month + 1;
        } else if (findBeginning(weekdayWords, word, 2) < 0 && word != "t" && word != "st" && word != "nd" &&
                   word != "rd" && word != "de" && word != "of" && word != "at") {
            return std::nullopt;
        }
    }
    date.isDotted = date.isDotted && date.month == 0;
    return fillFromNumbers(date, std::move(numbers)) ? std::optional(date) : std::nullopt;
}

DateTime readStartDate(std::string_view text, std::optional<DateOrder> order) {
    const std::optional<CellDate> date = readCellDate(text);
    if (!date || (date->dependsOnOrder() && !order))
        throw InputError(fmt::format("{} is not clearly one date; write it as 2027-03-01 or 2027-03-01 06:00",
                                     excerpt(text)));
    return {date->midnight(order ? order : date->evidentOrder()).seconds +
            date->time.value_or(std::chrono::seconds(0)).count()};
}

bool namesWeekdays(std::string_view cell) {
    int days = 0, others = 0;
    inPlainHours(cell, days, others);
    return days > 0 && others == 0 && cell.find_first_of(decimalDigits) == std::string_view::npos;
}

bool namesHours(std::string_view cell) {
    int days = 0, others = 0;
    const std::string plain = inPlainHours(cell, days, others);
    const std::size_t hours = plain.find_first_of(decimalDigits);
    const bool hasRange = hours != std::string::npos && (plain.find('-', hours) != std::string::npos ||
                                                         plain.find("–", hours) != std::string::npos);
    return isAroundTheClock(cell) || (hasRange && (days > 0 || others == 0) && !readCellDate(cell));
}

WeeklyHours readCellHours(std::string_view cell) {
    if (isAroundTheClock(cell))
        return parseWeeklyHours(cell.ends_with('5') ? "weekdays" : "daily");
    int days = 0, others = 0;
    return parseWeeklyHours(inPlainHours(cell, days, others));
}

} // namespace switchyard
