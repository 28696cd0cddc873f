#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace switchyard {

/// A date and time on the wall clock: no time zone, and every day has 24 hours.
struct DateTime {
    std::int64_t seconds = 0; ///< Since 1970-01-01T00:00.

    /// Reads "2027-03-01", "2027-03-01T06:30" or "2027-03-01 06:30:15".
    static std::optional<DateTime> fromIso(std::string_view text);
    /// "2027-03-01T06:30", with the seconds if there are any.
    std::string toIso() const;

    auto operator<=>(const DateTime&) const = default;
};

/// How many seconds a `time_unit` has, if it is s, min, h, d or a clock unit.
std::optional<std::int64_t> secondsPerUnit(std::string_view timeUnit);

} // namespace switchyard
