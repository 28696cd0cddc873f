#pragma once

#include "core/model/gantt_data.hpp"
#include "core/model/time_display.hpp"

namespace switchyard {

/// The marks of an axis of dates, in two tiers: hours under days, days or weeks under months, and so on.
struct DateAxis {
    struct Mark {
        TimeRange span; ///< Up to the next mark of its tier. The first may begin before the range.
        std::string label;
    };

    std::vector<Mark> fine;
    std::vector<Mark> coarse;
    bool namesSpans = false; ///< A fine label names its whole span, as "Mon 1" does, and not its beginning.
    bool marksTimesOfDay = false;
};

/// Marks on round hours, midnights, Mondays or the firsts of months, such that a label as long as "Mon 22"
/// fits in `leastStep`. Nothing if the range has no dates.
std::optional<DateAxis> dateAxis(const TimeDisplay& display, TimeRange range, double leastStep);

/// The nearest multiple of a round step of at least `leastStep`, counted from midnight where there are dates.
double nearestRoundTime(const TimeDisplay& display, double time, double leastStep);

} // namespace switchyard
