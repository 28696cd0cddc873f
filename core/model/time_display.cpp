#include "core/model/time_display.hpp"

#include "core/model/error.hpp"
#include "core/model/scenario.hpp"
#include "core/model/time_format.hpp"
#include "core/model/time_words.hpp"

#include <fmt/format.h>

#include <cmath>

namespace switchyard {
namespace {

namespace chrono = std::chrono;

constexpr chrono::sys_days firstShownDay = chrono::year(1) / 1 / 1;
constexpr chrono::sys_days lastShownDay = chrono::year(9999) / 12 / 31;
/// Longer times are shown as numbers, so that counting their microseconds cannot overflow.
constexpr double mostSpelledSeconds = 1e12;

std::string clockOf(DateTime dateTime) {
    return showTimeOfDay(timePointOf(dateTime) - dayOf(dateTime));
}

/// Days appear only where the scenario counts in them: 30 hours of work are not "a day and six hours".
std::string spellLength(std::int64_t seconds, bool withDays) {
    std::string text;
    chrono::seconds rest(std::abs(seconds));
    const auto take = [&](chrono::seconds unit, char symbol) {
        if (rest >= unit)
            text += fmt::format("{}{}{}", text.empty() ? "" : " ", rest / unit, symbol);
        rest %= unit;
    };
    if (withDays)
        take(chrono::days(1), 'd');
    take(chrono::hours(1), 'h');
    take(chrono::minutes(1), 'm');
    take(chrono::seconds(1), 's');
    return text.empty() ? "0" : (seconds < 0 ? "-" : "") + text;
}

bool isWrittenAsNumber(std::string_view text) {
    return text.find_first_not_of("0123456789+-.eE") == std::string_view::npos;
}

} // namespace

TimeDisplay::TimeDisplay(const Scenario& scenario) : TimeDisplay(scenario.timeUnit, scenario.start) {}

TimeDisplay::TimeDisplay(std::string timeUnit, std::optional<DateTime> start)
    : timeUnit_(std::move(timeUnit)), unitSeconds_(secondsPerUnit(timeUnit_).value_or(0)),
      start_(unitSeconds_ > 0 ? start : std::nullopt) {}

std::string TimeDisplay::moment(double time) const {
    const std::string date = day(time);
    return date.empty() ? timeOfDay(time) : date + " " + timeOfDay(time);
}

std::string TimeDisplay::length(double time) const {
    const double seconds = time * static_cast<double>(unitSeconds_);
    if (!hasDates() || !(std::abs(seconds) < mostSpelledSeconds) || (time != 0 && std::abs(seconds) < 1))
        return formatDuration(time, timeUnit_);
    return spellLength(std::llround(seconds), chrono::seconds(unitSeconds_) >= chrono::days(1));
}

std::string TimeDisplay::day(double time) const {
    const std::optional<DateTime> dateTime = dateTimeAt(time);
    return dateTime && start_ ? showDay(dayOf(*dateTime), dayOf(*start_)) : std::string();
}

std::string TimeDisplay::timeOfDay(double time) const {
    if (const std::optional<DateTime> dateTime = dateTimeAt(time))
        return clockOf(*dateTime);
    return hasDates() ? formatNumber(time) : formatTime(time, timeUnit_);
}

std::string TimeDisplay::exactMoment(Decimal time) const {
    const bool isClock = durationUnit(timeUnit_) != timeUnit_;
    const bool isSpelled = hasDates() ? dateTimeAt(time.toDouble()).has_value() : isClock;
    return isSpelled && toSeconds(time) ? moment(time.toDouble()) : time.toString();
}

std::string TimeDisplay::exactLength(Decimal time) const {
    return hasDates() && toSeconds(time) ? length(time.toDouble()) : time.toString();
}

Decimal TimeDisplay::parseLength(std::string_view text) const {
    text = withoutBlanks(text);
    if (isWrittenAsNumber(text))
        return Decimal::parse(text);
    if (const std::string unit = durationUnit(timeUnit_); !unit.empty() && text.ends_with(unit))
        if (const auto number = Decimal::tryParse(withoutBlanks(text.substr(0, text.size() - unit.size()))))
            return *number;
    const std::optional<chrono::microseconds> written = readLength(text);
    if (written)
        return fromMicroseconds(written->count(), text);
    if (text.find(',') != std::string_view::npos)
        throw InputError(fmt::format("'{}' is not one number; write decimals with a point, as in 2.5, and "
                                     "thousands without a separator",
                                     text));
    throw InputError(fmt::format("'{}' is not a number{}", text,
                                 unitSeconds_ > 0 ? ", or a length of time such as 2h 30m" : ""));
}

Decimal TimeDisplay::parseMoment(std::string_view text, Decimal near, WholeDay wholeDay) const {
    text = withoutBlanks(text);
    if (const std::optional<Decimal> number = Decimal::tryParse(text))
        return *number;
    const std::optional<WrittenDate> written = readDate(text);
    if (written && (written->date || written->weekday))
        requireDates(text);
    if (written && start_) {
        const chrono::sys_days date =
            written->day(dayOf(*start_), dayOf(dateTimeAt(near.toDouble()).value_or(*start_)));
        const chrono::sys_seconds point =
            date + written->time.value_or(chrono::days(wholeDay == WholeDay::End ? 1 : 0));
        return fromMicroseconds(chrono::microseconds(point - timePointOf(*start_)).count(), text);
    }
    if (written && written->time)
        return fromMicroseconds(chrono::microseconds(*written->time).count(), text);
    // With dates, "25:00" is a slip rather than a length.
    if (hasDates() && !isWrittenAsNumber(text) && !text.ends_with(durationUnit(timeUnit_)) &&
        (text.find(':') != std::string_view::npos || !readLength(text)))
        throw InputError(fmt::format("'{}' is not a date or time; write it as {}, 15:30 or a number", text,
                                     moment(near.toDouble())));
    return parseLength(text);
}

std::optional<DateTime> TimeDisplay::dateTimeAt(double time) const {
    const double seconds = time * static_cast<double>(unitSeconds_);
    if (!start_ || !(std::abs(seconds) < mostSpelledSeconds))
        return std::nullopt;
    const DateTime dateTime{start_->seconds + std::llround(seconds)};
    if (dayOf(dateTime) < firstShownDay || dayOf(dateTime) > lastShownDay)
        return std::nullopt;
    return dateTime;
}

Decimal TimeDisplay::timeAt(DateTime dateTime) const {
    const std::string text =
        showDay(dayOf(dateTime), dayOf(start_.value_or(dateTime))) + " " + clockOf(dateTime);
    requireDates(text);
    return fromMicroseconds((dateTime.seconds - start_.value_or(dateTime).seconds) * Decimal::scale, text);
}

std::optional<std::int64_t> TimeDisplay::toSeconds(Decimal time) const {
    if (unitSeconds_ == 0 ||
        std::abs(time.toDouble()) * static_cast<double>(unitSeconds_) >= mostSpelledSeconds)
        return std::nullopt;
    const std::int64_t microseconds = time.millionths() * unitSeconds_;
    return microseconds % Decimal::scale == 0 ? std::optional(microseconds / Decimal::scale) : std::nullopt;
}

Decimal TimeDisplay::fromSeconds(std::int64_t seconds) const {
    if (std::abs(static_cast<double>(seconds)) >= mostSpelledSeconds)
        throw InputError(fmt::format("{} seconds are too long a time", seconds));
    return fromMicroseconds(seconds * Decimal::scale, spellLength(seconds, false));
}

Decimal TimeDisplay::fromMicroseconds(std::int64_t microseconds, std::string_view text) const {
    if (unitSeconds_ == 0)
        throw InputError(fmt::format(
            "'{}' is not a number; to write times like that, set the time unit to s, min, h or d", text));
    if (microseconds % unitSeconds_ != 0)
        throw InputError(
            fmt::format("{} cannot be counted in {} with 6 decimal places; choose a rounder time, "
                        "or a smaller time unit",
                        text, durationUnit(timeUnit_)));
    const Decimal time = Decimal::fromMillionths(microseconds / unitSeconds_);
    if (std::max(time, -time) > Decimal::limit)
        throw InputError(fmt::format("{} is beyond the limit of {}", text, Decimal::limit));
    return time;
}

void TimeDisplay::requireDates(std::string_view text) const {
    if (!hasDates())
        throw InputError(fmt::format("'{}' is a date, but the scenario has no start date{}", text,
                                     unitSeconds_ > 0 ? "" : " and no time unit of s, min, h or d"));
}

} // namespace switchyard
