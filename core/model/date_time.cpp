#include "core/model/date_time.hpp"

#include "core/model/time_format.hpp"

#include <fmt/format.h>

#include <array>
#include <chrono>

namespace switchyard {

std::optional<DateTime> DateTime::fromIso(std::string_view text) {
    using namespace std::chrono;
    constexpr std::string_view shape = "0000-00-00T00:00:00";
    if (text.size() != shape.find('T') && text.size() != shape.rfind(':') && text.size() != shape.size())
        return std::nullopt;
    std::array<int, 6> fields{};
    for (std::size_t i = 0, field = 0; i < text.size(); ++i) {
        if (shape[i] == '0' && text[i] >= '0' && text[i] <= '9')
            fields[field] = 10 * fields[field] + (text[i] - '0');
        else if (shape[i] != '0' && (text[i] == shape[i] || (shape[i] == 'T' && text[i] == ' ')))
            ++field;
        else
            return std::nullopt;
    }
    const year_month_day date = year(fields[0]) / fields[1] / fields[2];
    if (!date.ok() || fields[3] > 23 || fields[4] > 59 || fields[5] > 59)
        return std::nullopt;
    const sys_seconds time = sys_days(date) + hours(fields[3]) + minutes(fields[4]);
    return DateTime{time.time_since_epoch().count() + fields[5]};
}

std::string DateTime::toIso() const {
    using namespace std::chrono;
    const sys_seconds time{std::chrono::seconds(seconds)};
    const year_month_day date(floor<days>(time));
    const hh_mm_ss clock(time - floor<days>(time));
    const std::string text = fmt::format(
        "{:04}-{:02}-{:02}T{:02}:{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
        static_cast<unsigned>(date.day()), clock.hours().count(), clock.minutes().count());
    return clock.seconds().count() == 0 ? text : fmt::format("{}:{:02}", text, clock.seconds().count());
}

std::optional<std::int64_t> secondsPerUnit(std::string_view timeUnit) {
    constexpr std::array<std::pair<std::string_view, std::int64_t>, 4> units{
        {{"s", 1}, {"min", 60}, {"h", 3600}, {"d", 86'400}}};
    for (const auto& [name, seconds] : units)
        if (durationUnit(timeUnit) == name)
            return seconds;
    return std::nullopt;
}

} // namespace switchyard
