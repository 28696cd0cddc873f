#include "core/model/date_axis.hpp"

#include "core/model/time_format.hpp"

#include <fmt/format.h>

#include <array>
#include <chrono>
#include <cmath>

namespace switchyard {
namespace {

namespace chrono = std::chrono;

constexpr std::int64_t axisMinute = 60;
constexpr std::int64_t axisHour = 60 * axisMinute;
constexpr std::int64_t axisDay = 24 * axisHour;
constexpr std::int64_t axisWeek = 7 * axisDay;
/// Each divides a day, so that marks fall on the same hours every day.
constexpr std::array<std::int64_t, 17> stepsWithinDay{1,
                                                      2,
                                                      5,
                                                      10,
                                                      15,
                                                      30,
                                                      axisMinute,
                                                      2 * axisMinute,
                                                      5 * axisMinute,
                                                      10 * axisMinute,
                                                      15 * axisMinute,
                                                      30 * axisMinute,
                                                      axisHour,
                                                      2 * axisHour,
                                                      4 * axisHour,
                                                      6 * axisHour,
                                                      12 * axisHour};

/// One tier of marks: every so many seconds or, if those are 0, months.
struct AxisTier {
    enum class Label {
        Clock,
        ClockWithSeconds,
        DayNumber,
        Weekday,
        DayAndMonth,
        WholeDay,
        Month,
        MonthAndYear,
        Year
    };
    Label label;
    std::int64_t seconds = 0;
    std::int64_t months = 0;
};

chrono::sys_days axisDayOf(std::int64_t seconds) {
    return chrono::floor<chrono::days>(chrono::sys_seconds(chrono::seconds(seconds)));
}

/// The tier's last mark up to that time, or the mark `ahead` places later.
std::int64_t axisMarkAt(const AxisTier& tier, std::int64_t seconds, int ahead) {
    if (tier.seconds > 0) {
        constexpr std::int64_t firstMonday = 4 * axisDay;
        const std::int64_t past = ((seconds - firstMonday) % tier.seconds + tier.seconds) % tier.seconds;
        return seconds - past + ahead * tier.seconds;
    }
    const chrono::year_month_day date(axisDayOf(seconds));
    const std::int64_t present =
        12LL * static_cast<int>(date.year()) + static_cast<unsigned>(date.month()) - 1;
    const std::int64_t month = (present / tier.months + ahead) * tier.months;
    const chrono::sys_days first =
        chrono::year(static_cast<int>(month / 12)) / static_cast<int>(month % 12 + 1) / 1;
    return chrono::sys_seconds(first).time_since_epoch().count();
}

std::string axisLabel(AxisTier::Label label, std::int64_t seconds) {
    constexpr std::array weekdays{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};
    constexpr std::array months{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const chrono::year_month_day date(axisDayOf(seconds));
    const char* weekday = weekdays[chrono::weekday(date).c_encoding()];
    const char* month = months[static_cast<unsigned>(date.month()) - 1];
    const auto day = static_cast<unsigned>(date.day());
    const int year = static_cast<int>(date.year());
    const std::int64_t clock = (seconds % axisDay + axisDay) % axisDay;
    using enum AxisTier::Label;
    switch (label) {
    case Clock:
        return fmt::format("{:02}:{:02}", clock / axisHour, clock % axisHour / axisMinute);
    case ClockWithSeconds:
        return fmt::format("{}:{:02}", axisLabel(Clock, seconds), clock % axisMinute);
    case DayNumber:
        return std::to_string(day);
    case Weekday:
        return fmt::format("{} {}", weekday, day);
    case DayAndMonth:
        return fmt::format("{} {}", day, month);
    case WholeDay:
        return fmt::format("{} {} {}", weekday, day, month);
    case Month:
        return month;
    case MonthAndYear:
        return fmt::format("{} {}", month, year);
    case Year:
        break;
    }
    return std::to_string(year);
}

/// The fine tier and the coarse one, if any, for labels `least` seconds apart.
std::pair<AxisTier, std::optional<AxisTier>> axisTiersFor(double least) {
    using enum AxisTier::Label;
    // Widths of labels, next to that of "Mon 22".
    constexpr double withSeconds = 1.5;
    constexpr double dayNumber = 0.4;
    constexpr double monthName = 0.65;
    constexpr double shortestMonth = 28 * axisDay;
    const AxisTier days{WholeDay, axisDay};
    const AxisTier months{MonthAndYear, 0, 1};
    for (const std::int64_t step : stepsWithinDay)
        if (static_cast<double>(step) >= least * (step < axisMinute ? withSeconds : 1))
            return {{step < axisMinute ? ClockWithSeconds : Clock, step}, days};
    if (axisDay >= least * dayNumber)
        return {{axisDay >= least ? Weekday : DayNumber, axisDay}, months};
    if (axisWeek >= least)
        return {{DayAndMonth, axisWeek}, months};
    if (shortestMonth >= least * monthName)
        return {{Month, 0, 1}, AxisTier{Year, 0, 12}};
    if (3 * shortestMonth >= least)
        return {{Month, 0, 3}, AxisTier{Year, 0, 12}};
    return {{Year, 0, 12 * std::llround(roundStep(std::max(1.0, least / (365 * axisDay))))}, std::nullopt};
}

} // namespace

std::optional<DateAxis> dateAxis(const TimeDisplay& display, TimeRange range, double leastStep) {
    const std::optional<DateTime> zero = display.dateTimeAt(0);
    const std::optional<DateTime> first = display.dateTimeAt(range.from);
    const std::optional<DateTime> last = display.dateTimeAt(range.to);
    if (!zero || !first || !last)
        return std::nullopt;
    const auto unit = static_cast<double>(display.unitSeconds());
    const auto marksOf = [&](const AxisTier& tier) {
        const auto timeOf = [&](std::int64_t seconds) {
            return static_cast<double>(seconds - zero->seconds) / unit;
        };
        std::vector<DateAxis::Mark> marks;
        for (std::int64_t mark = axisMarkAt(tier, first->seconds, 0); mark <= last->seconds;) {
            const std::int64_t next = axisMarkAt(tier, mark, 1);
            marks.push_back({{timeOf(mark), timeOf(next)}, axisLabel(tier.label, mark)});
            mark = next;
        }
        return marks;
    };
    const auto [fine, coarse] = axisTiersFor(std::min(leastStep, range.length()) * unit);
    return DateAxis{.fine = marksOf(fine),
                    .coarse = coarse ? marksOf(*coarse) : std::vector<DateAxis::Mark>(),
                    .namesSpans = fine.seconds == axisDay || fine.months == 1 || fine.months == 12,
                    .marksTimesOfDay = fine.months == 0 && fine.seconds < axisDay};
}

double nearestRoundTime(const TimeDisplay& display, double time, double leastStep) {
    const std::optional<DateTime> zero = display.dateTimeAt(0);
    if (!zero) {
        const double step = roundStep(leastStep, display.timeUnit());
        return std::round(time / step) * step;
    }
    const auto unit = static_cast<double>(display.unitSeconds());
    // A step must also be a decimal in the unit, which ten minutes in hours is not.
    const auto suits = [&](std::int64_t step) {
        return static_cast<double>(step) >= leastStep * unit &&
               step * Decimal::scale % display.unitSeconds() == 0;
    };
    const auto found = std::ranges::find_if(stepsWithinDay, suits);
    const auto step = static_cast<double>(found == stepsWithinDay.end() ? axisDay : *found);
    const auto sinceMidnight = static_cast<double>(zero->seconds % axisDay);
    return (std::round((time * unit + sinceMidnight) / step) * step - sinceMidnight) / unit;
}

} // namespace switchyard
