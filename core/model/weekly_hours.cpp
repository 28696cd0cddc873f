#include "core/model/weekly_hours.hpp"

#include "core/model/error.hpp"
#include "core/model/time_words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

constexpr std::chrono::seconds dayLength = std::chrono::days(1);
constexpr std::chrono::seconds weekLength = std::chrono::weeks(1);
constexpr std::string_view closedWord = "closed";

/// The pieces between separators, trimmed, without the empty ones.
std::vector<std::string_view> entriesOf(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> entries;
    while (!text.empty()) {
        std::string_view entry = text.substr(0, text.find_first_of(separators));
        text.remove_prefix(std::min(text.size(), entry.size() + 1));
        if (entry = withoutBlanks(entry); !entry.empty())
            entries.push_back(entry);
    }
    return entries;
}

/// In lower case, with a hyphen for every way to write a range, and a comma for every "and".
std::string plainlyWritten(std::string_view text) {
    std::string plain = inLowerCase(text);
    for (const auto& [written, meant] : {std::pair<std::string_view, const char*>("–", "-"),
                                         {"—", "-"},
                                         {" to ", "-"},
                                         {" and ", ","},
                                         {"&", ","}})
        for (std::size_t at = plain.find(written); at != std::string::npos; at = plain.find(written, at))
            plain.replace(at, written.size(), meant);
    return plain;
}

/// Here "6" and "6.30" can only be times of day.
std::optional<std::chrono::seconds> readShiftTime(std::string_view text) {
    std::string clock(text);
    std::ranges::replace(clock, '.', ':');
    const std::optional<std::chrono::seconds> time = readTimeOfDay(clock);
    return time ? time : readTimeOfDay(clock + ":00");
}

Shift readShift(std::string_view text) {
    const std::vector<std::string_view> ends = entriesOf(text, "-");
    const auto from = ends.size() == 2 ? readShiftTime(ends[0]) : std::nullopt;
    const auto to = ends.size() == 2 ? readShiftTime(ends[1]) : std::nullopt;
    if (!from || !to || *from == dayLength)
        throw InputError(
            fmt::format("'{}' is not a shift; write its beginning and end, as in 06:00-14:00", text));
    return {*from, *to > *from ? *to : *to + dayLength};
}

/// "mon-fri, sun", and "sat-mon" round the end of the week.
std::vector<int> readDays(std::string_view text) {
    std::vector<int> days;
    for (const std::string_view entry : entriesOf(text, ",:")) {
        std::vector<std::string_view> ends = entriesOf(entry, "-");
        if (entry == "daily")
            ends = {"mon", "sun"};
        else if (entry == "weekdays")
            ends = {"mon", "fri"};
        const bool isRange = ends.size() == 1 || ends.size() == 2;
        const auto first = isRange ? readWeekday(ends.front()) : std::nullopt;
        const auto last = isRange ? readWeekday(ends.back()) : std::nullopt;
        if (!first || !last)
            throw InputError(fmt::format("'{}' names no days; write hours as in Mon-Fri 06:00-22:00; Sat "
                                         "06:00-12:00",
                                         entry));
        for (std::chrono::days later(0); later <= *last - *first; ++later)
            days.push_back(dayOfWeek(*first + later));
    }
    return days;
}

std::chrono::seconds withinWeek(std::chrono::seconds time) {
    return (time % weekLength + weekLength) % weekLength;
}

/// How long after a Monday's midnight time 0 is.
std::chrono::seconds startInWeek(DateTime start) {
    return withinWeek(timePointOf(start) - std::chrono::sys_days(std::chrono::Monday[1] / 1 / 2001));
}

/// The open windows of one week from Monday on, in order. The last may run into the next week.
std::optional<std::vector<Shift>> windowsInWeek(const Calendar& calendar, const TimeDisplay& times) {
    const auto secondsOf = [&](Decimal time) {
        const std::optional<std::int64_t> count = times.toSeconds(time);
        return count ? std::optional(std::chrono::seconds(*count)) : std::nullopt;
    };
    const std::optional<DateTime> start = times.dateTimeAt(0);
    if (start && !calendar.period)
        return std::vector<Shift>{{{}, weekLength}};
    const auto period = secondsOf(calendar.period.value_or(0));
    const auto origin = secondsOf(calendar.origin);
    if (!start || !origin || !period || (*period != weekLength && *period != dayLength))
        return std::nullopt;
    std::vector<Shift> windows;
    for (const Interval& window : calendar.open) {
        const auto from = secondsOf(window.from);
        const auto to = secondsOf(window.to);
        if (!from || !to || from->count() < 0 || *from >= *to || *to > *period)
            return std::nullopt;
        for (std::chrono::seconds turn(0); turn < weekLength; turn += *period) {
            const std::chrono::seconds begin = withinWeek(startInWeek(*start) + *origin + turn + *from);
            windows.push_back({begin, begin + (*to - *from)});
        }
    }
    std::ranges::sort(windows);
    return windows;
}

/// From Monday on, in order, without overlap and within the week.
std::vector<Shift> windowsInWeek(const WeeklyHours& hours) {
    std::vector<Shift> windows;
    for (int day = 0; day < daysPerWeek; ++day) {
        for (const Shift& shift : hours[day]) {
            const Shift window{day * dayLength + shift.from, day * dayLength + shift.to};
            windows.push_back({window.from, std::min(window.to, weekLength)});
            if (window.to > weekLength)
                windows.push_back({{}, window.to - weekLength});
        }
    }
    std::ranges::sort(windows);
    std::vector<Shift> apart;
    for (const Shift& window : windows) {
        if (!apart.empty() && window.from < apart.back().to)
            apart.back().to = std::max(apart.back().to, window.to);
        else
            apart.push_back(window);
    }
    return apart;
}

/// A night shift is two windows where the period ends at midnight.
void joinOverMidnight(WeeklyHours& hours) {
    for (int day = 0; day < daysPerWeek; ++day) {
        DayHours& today = hours[day];
        DayHours& tomorrow = hours[(day + 1) % daysPerWeek];
        if (!today.empty() && !tomorrow.empty() && today.back().to == dayLength &&
            tomorrow.front().from.count() == 0 && tomorrow.front().to <= today.back().from) {
            today.back().to += tomorrow.front().to;
            tomorrow.erase(tomorrow.begin());
        }
    }
}

} // namespace

DayHours parseDayHours(std::string_view text) {
    DayHours hours;
    const std::string plain = plainlyWritten(text);
    for (const std::string_view entry : entriesOf(plain, ",;"))
        if (entry != closedWord)
            addShift(hours, readShift(entry));
    return hours;
}

std::string showDayHours(const DayHours& hours) {
    std::string text;
    for (const Shift& shift : hours)
        text += fmt::format("{}{}-{}", text.empty() ? "" : ", ", showTimeOfDay(shift.from),
                            showTimeOfDay(shift.to > dayLength ? shift.to - dayLength : shift.to));
    return text;
}

void addShift(DayHours& hours, Shift shift) {
    const auto overlaps = [&](const Shift& other) { return other.from < shift.to && shift.from < other.to; };
    for (const Shift& other : hours)
        if (overlaps(other))
            shift = {std::min(shift.from, other.from), std::max(shift.to, other.to)};
    std::erase_if(hours, overlaps);
    // One of more than a day could not be written as two times of day.
    if (shift.to - shift.from > dayLength) {
        hours.push_back({shift.from, shift.to - dayLength});
        shift.from = shift.to - dayLength;
    }
    hours.push_back(shift);
    std::ranges::sort(hours);
}

void addBreak(DayHours& hours, Shift rest) {
    DayHours kept;
    for (const Shift& shift : hours) {
        if (shift.from < rest.from)
            kept.push_back({shift.from, std::min(shift.to, rest.from)});
        // What is left of a night shift after midnight would belong to the next day.
        if (shift.to > rest.to && rest.to < dayLength)
            kept.push_back({std::max(shift.from, rest.to), shift.to});
    }
    hours = std::move(kept);
}

WeeklyHours parseWeeklyHours(std::string_view text) {
    WeeklyHours hours;
    const std::string plain = plainlyWritten(text);
    for (const std::string_view entry : entriesOf(plain, ";\r\n")) {
        const std::size_t split =
            std::min({entry.find_first_of("0123456789"), entry.find(closedWord), entry.size()});
        const DayHours shifts =
            split == entry.size() ? DayHours{{{}, dayLength}} : parseDayHours(entry.substr(split));
        for (const int day : readDays(split == 0 ? "daily" : entry.substr(0, split)))
            for (const Shift& shift : shifts)
                addShift(hours[day], shift);
    }
    return hours;
}

std::string showWeeklyHours(const WeeklyHours& hours) {
    std::string text;
    for (int first = 0, last = 0; first < daysPerWeek; first = ++last) {
        while (last + 1 < daysPerWeek && hours[last + 1] == hours[first])
            ++last;
        if (hours[first].empty())
            continue;
        text.append(text.empty() ? "" : "; ").append(shortWeekdayName(weekdayAt(first)));
        if (last > first)
            text.append("-").append(shortWeekdayName(weekdayAt(last)));
        text += " " + showDayHours(hours[first]);
    }
    return text.empty() ? std::string(closedWord) : text;
}

std::chrono::seconds openTimeOf(const WeeklyHours& hours) {
    std::chrono::seconds total(0);
    for (const Shift& window : windowsInWeek(hours))
        total += window.to - window.from;
    return total;
}

std::optional<WeeklyHours> weeklyHoursOf(const Calendar& calendar, const TimeDisplay& times) {
    const std::optional<std::vector<Shift>> windows = windowsInWeek(calendar, times);
    if (!windows)
        return std::nullopt;
    WeeklyHours hours;
    for (Shift window : *windows) {
        const bool isOneShift = window.to - window.from <= dayLength;
        while (window.from < window.to) {
            const auto midnight = std::chrono::floor<std::chrono::days>(window.from);
            const std::chrono::seconds end =
                isOneShift ? window.to : std::min(window.to, midnight + dayLength);
            addShift(hours[midnight.count() % daysPerWeek], {window.from - midnight, end - midnight});
            window.from = end;
        }
    }
    joinOverMidnight(hours);
    return hours;
}

void setWeeklyHours(Calendar& calendar, const WeeklyHours& hours, const TimeDisplay& times) {
    const std::optional<DateTime> start = times.dateTimeAt(0);
    if (!start)
        throw InputError(
            "hours by weekday need the scenario's start date, and a time unit of s, min, h or d");
    const auto timeInWeek = [&](std::chrono::seconds time) {
        return times.timeAt(dateTimeOf(timePointOf(*start) - startInWeek(*start) + time));
    };
    const Decimal origin = timeInWeek({});
    std::vector<Interval> open;
    for (const Shift& window : windowsInWeek(hours))
        open.push_back({timeInWeek(window.from) - origin, timeInWeek(window.to) - origin});
    calendar.period = times.fromSeconds(weekLength.count());
    calendar.origin = origin;
    calendar.open = std::move(open);
}

std::optional<WeeklyHours> enteredHoursOf(const Calendar& calendar, const TimeDisplay& times) {
    std::optional<WeeklyHours> hours = weeklyHoursOf(calendar, times);
    const std::optional<DateTime> start = times.dateTimeAt(0);
    // With this origin and period, every time that the hours name is one of the calendar's own.
    if (!hours || !start || times.toSeconds(calendar.origin) != -startInWeek(*start).count() ||
        times.toSeconds(calendar.period.value_or(0)) != weekLength.count())
        return std::nullopt;
    Calendar remade;
    setWeeklyHours(remade, *hours, times);
    return remade.open == calendar.open ? hours : std::nullopt;
}

} // namespace switchyard
