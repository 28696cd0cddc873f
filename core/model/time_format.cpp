#include "core/model/time_format.hpp"

#include "core/model/decimal.hpp"

#include <fmt/format.h>

#include <cmath>

namespace switchyard {
namespace {

/// The seconds in one unit of time, or 0 if times are not shown as on a clock.
double clockSeconds(std::string_view timeUnit) {
    if (timeUnit == "hh:mm")
        return 60;
    return timeUnit == "hh:mm:ss" ? 1 : 0;
}

} // namespace

std::string formatTime(double time, std::string_view timeUnit) {
    const double unit = clockSeconds(timeUnit);
    if (unit == 0)
        return formatNumber(time);
    const long long seconds = std::llround(std::abs(time) * unit);
    std::string text = fmt::format("{}{:02}:{:02}", time < 0 ? "-" : "", seconds / 3600, seconds / 60 % 60);
    if (unit == 1 || seconds % 60 != 0)
        text += fmt::format(":{:02}", seconds % 60);
    return text;
}

std::string durationUnit(std::string_view timeUnit) {
    const double unit = clockSeconds(timeUnit);
    if (unit == 0)
        return std::string(timeUnit);
    return unit == 1 ? "s" : "min";
}

std::string formatDuration(double length, std::string_view timeUnit) {
    return formatNumber(length) + (timeUnit.empty() ? "" : " ") + durationUnit(timeUnit);
}

double roundStep(double least, std::string_view timeUnit) {
    if (const double unit = clockSeconds(timeUnit); unit > 0) {
        for (const double sixtieth : {1, 60})
            for (const double count : {1, 2, 5, 10, 15, 30})
                if (count * sixtieth >= least * unit)
                    return count * sixtieth / unit;
        return roundStep(std::max(1.0, least * unit / 3600)) * 3600 / unit;
    }
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5})
        if (factor * power >= least)
            return factor * power;
    return 10 * power;
}

} // namespace switchyard
