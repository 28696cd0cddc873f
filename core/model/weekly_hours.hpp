#pragma once

#include "core/model/scenario.hpp"
#include "core/model/time_display.hpp"

#include <array>
#include <chrono>

namespace switchyard {

/// Counts from the midnight of the day on which it begins, so a night shift ends after 24:00.
struct Shift {
    std::chrono::seconds from;
    std::chrono::seconds to;

    auto operator<=>(const Shift&) const = default;
};

/// The shifts that begin on one day, in order.
using DayHours = std::vector<Shift>;

inline constexpr int daysPerWeek = 7;
inline constexpr int workdaysPerWeek = 5;
/// From Monday to Sunday.
using WeeklyHours = std::array<DayHours, daysPerWeek>;

/// The position of a weekday in WeeklyHours, and back.
inline int dayOfWeek(std::chrono::weekday day) {
    return static_cast<int>(day.iso_encoding()) - 1;
}
inline std::chrono::weekday weekdayAt(int position) {
    return std::chrono::Monday + std::chrono::days(position);
}

/// "06:00-14:00, 22:00-06:00" or "6-14". A shift that ends no later than it begins runs over midnight. Empty
/// text and "closed" give no shifts. Throws InputError.
DayHours parseDayHours(std::string_view text);
std::string showDayHours(const DayHours& hours);
/// Adds the shift, and joins it with those that it overlaps.
void addShift(DayHours& hours, Shift shift);
/// Takes this time out of the shifts.
void addBreak(DayHours& hours, Shift rest);

/// "Mon-Fri 06:00-14:00, 14:30-22:00; Sat, Sun 06:00-12:00". Hours without days hold for every day, and days
/// without hours are open all day. Throws InputError.
WeeklyHours parseWeeklyHours(std::string_view text);
std::string showWeeklyHours(const WeeklyHours& hours);
std::chrono::seconds openTimeOf(const WeeklyHours& hours);

/// Nothing without dates, or unless the calendar is always open or repeats every day or week.
std::optional<WeeklyHours> weeklyHoursOf(const Calendar& calendar, const TimeDisplay& times);
/// Sets the period, the origin and the open windows. Throws InputError without dates, or if the unit cannot
/// express one of the times.
void setWeeklyHours(Calendar& calendar, const WeeklyHours& hours, const TimeDisplay& times);
/// The hours from which setWeeklyHours() would make this very calendar, if there are such.
std::optional<WeeklyHours> enteredHoursOf(const Calendar& calendar, const TimeDisplay& times);

} // namespace switchyard
