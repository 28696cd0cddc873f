#pragma once

#include <string>
#include <string_view>

namespace switchyard {

/// A time for people to read. With the time unit "hh:mm" times are minutes and with "hh:mm:ss" seconds,
/// and both are shown as on a clock; any other unit gives the plain number.
std::string formatTime(double time, std::string_view timeUnit);

/// The name of the unit in which times count: "min" for "hh:mm", "s" for "hh:mm:ss", or else the unit itself.
std::string durationUnit(std::string_view timeUnit);

/// A length of time with its unit: "12 min".
std::string formatDuration(double length, std::string_view timeUnit);

/// The smallest round step of at least `least` for the marks on an axis.
double roundStep(double least, std::string_view timeUnit = {});

} // namespace switchyard
