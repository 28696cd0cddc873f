#pragma once

#include "core/model/date_time.hpp"

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace switchyard {

inline std::chrono::sys_seconds timePointOf(DateTime dateTime) {
    return std::chrono::sys_seconds(std::chrono::seconds(dateTime.seconds));
}
inline DateTime dateTimeOf(std::chrono::sys_seconds point) {
    return {point.time_since_epoch().count()};
}
inline std::chrono::sys_days dayOf(DateTime dateTime) {
    return std::chrono::floor<std::chrono::days>(timePointOf(dateTime));
}

std::string inLowerCase(std::string_view text);
/// Without the spaces and tabs at either end.
std::string_view withoutBlanks(std::string_view text);

// Lengths, times of day and dates as people write them, before a scenario gives them a meaning. Case does not
// matter. Each reader gives nothing for text of another kind.

/// "2h 30m", "1.5 hours", "2h30", "-90 min" or "1:30". Throws InputError if it is too long to count.
std::optional<std::chrono::microseconds> readLength(std::string_view text);

/// "6:30", "06:30:15" or "6:30pm", from 0:00 up to and including 24:00.
std::optional<std::chrono::seconds> readTimeOfDay(std::string_view text);
/// "06:30", or "06:30:15" where there are seconds. The hours may run past 24.
std::string showTimeOfDay(std::chrono::seconds time);

/// "Wed" or "Wednesday".
std::optional<std::chrono::weekday> readWeekday(std::string_view word);
std::string_view weekdayName(std::chrono::weekday day); ///< "Wednesday".
std::string_view shortWeekdayName(std::chrono::weekday day);
std::string_view shortMonthName(std::chrono::month month);

/// The parts that were written. There is a date, a weekday or a time of day, and a year only with a date.
struct WrittenDate {
    std::optional<std::chrono::weekday> weekday;
    std::optional<std::chrono::month_day> date;
    std::optional<std::chrono::year> year;
    std::optional<std::chrono::seconds> time;

    /// What is missing comes from `origin` for the year, and from `near` for the day. Throws InputError if
    /// there is no such day, or it is another weekday.
    std::chrono::sys_days day(std::chrono::sys_days origin, std::chrono::sys_days near) const;
};

/// "2027-03-03T10:00", "Wed 3 Mar 10:00", "March 3, 2027", "3.3.2027", "Wed 10:00" or "10:00". Throws
/// InputError for "3/4/2027", which is a different day to different people.
std::optional<WrittenDate> readDate(std::string_view text);

/// "Wed 3 Mar", with the year unless that is the one which WrittenDate::day() would assume from the origin.
std::string showDay(std::chrono::sys_days day, std::optional<std::chrono::sys_days> origin);

} // namespace switchyard
