#pragma once

#include <string>

namespace switchyard {

/// The unit of time that a column's heading names.
struct ColumnUnit {
    int seconds = 0;             ///< 0 if it names none that is known.
    bool isMinutesClock = false; ///< "1:30" is a minute and a half.
    std::string unknown;         ///< What stands in its brackets, if that is no known unit.
};

/// From "Duration (min)", "duration_min", "DurationMin" or "Minutes".
ColumnUnit headingUnit(std::string_view heading);

/// For Scenario::timeUnit.
std::string unitLabel(int seconds, bool isClock = false);

} // namespace switchyard
