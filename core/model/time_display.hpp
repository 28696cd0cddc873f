#pragma once

#include "core/model/date_time.hpp"
#include "core/model/decimal.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace switchyard {

struct Scenario;

/// How a scenario's times are shown to people, and read from them. A *moment* is a point on the time axis and
/// a *length* lies between two. Both count in the scenario's unit.
class TimeDisplay {
public:
    /// What a date without a time of day means.
    enum class WholeDay : std::uint8_t { Beginning, End };

    /// Plain numbers.
    TimeDisplay() = default;
    explicit TimeDisplay(const Scenario& scenario);
    /// A start counts only with a unit of known length.
    explicit TimeDisplay(std::string timeUnit, std::optional<DateTime> start = {});

    const std::string& timeUnit() const { return timeUnit_; }
    /// 0 if the unit is a mere label.
    std::int64_t unitSeconds() const { return unitSeconds_; }
    bool hasDates() const { return start_.has_value(); }

    // For reading. Dates, clock times and "2h 30m" are rounded to the second.

    /// "Wed 3 Mar 10:00", with seconds and the year only where they are needed. Without dates: formatTime().
    std::string moment(double time) const;
    /// "2h 30m". Without dates: formatDuration().
    std::string length(double time) const;
    /// The halves of moment(): "Wed 3 Mar" and "10:00". Without dates the day is empty.
    std::string day(double time) const;
    std::string timeOfDay(double time) const;

    // For editing: as above where that is exact, and else the plain number. A length without dates has no
    // unit.

    std::string exactMoment(Decimal time) const;
    std::string exactLength(Decimal time) const;

    // Each takes whatever is shown above, and throws InputError with the cause for what it cannot read or
    // what is no decimal of six places in the unit.

    /// "90", "90 min", "1h 30m", "1.5h" or "1:30".
    Decimal parseLength(std::string_view text) const;
    /// A length after time 0 or, with dates, "2027-03-03T10:00", "3 Mar 10:00", "3.3.2027" and the like. Then
    /// "15:30" is on the day of `near`, and "Wed 15:30" on the first Wednesday from that day on.
    Decimal parseMoment(std::string_view text, Decimal near = {},
                        WholeDay wholeDay = WholeDay::Beginning) const;

    /// To the nearest second. Nothing without dates, or outside the years 1 to 9999.
    std::optional<DateTime> dateTimeAt(double time) const;
    /// Throws InputError without dates, or if the unit cannot express it.
    Decimal timeAt(DateTime dateTime) const;
    /// Nothing unless the unit is of known length and the time is a whole number of seconds.
    std::optional<std::int64_t> toSeconds(Decimal time) const;
    /// Throws InputError if the unit cannot express it.
    Decimal fromSeconds(std::int64_t seconds) const;

    bool operator==(const TimeDisplay&) const = default;

private:
    /// `text` is what the user wrote, for the message.
    Decimal fromMicroseconds(std::int64_t microseconds, std::string_view text) const;
    void requireDates(std::string_view text) const;

    std::string timeUnit_;
    std::int64_t unitSeconds_ = 0;
    std::optional<DateTime> start_;
};

} // namespace switchyard
