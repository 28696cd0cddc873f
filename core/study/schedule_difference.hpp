#pragma once

#include "core/io/table.hpp"
#include "core/model/timetable.hpp"

namespace switchyard {

/// How two timetables of one scenario differ.
struct ScheduleDifference {
    enum class Change : std::uint8_t {
        None,
        Order, ///< It is one of the fewest operations that must move to turn one processor order into the
               ///< other.
        Route, ///< It has another mode or another place on its route, or is performed in only one.
    };

    /// Throws InputError if they do not cover the same operations.
    ScheduleDifference(const Timetable& first, const Timetable& second);

    std::vector<Change> changes; ///< By task.
    int changedRoutes = 0;       ///< Instances with an operation of Change::Route.
    int changedOrders = 0;       ///< Operations of Change::Order.
};

struct ComparedRun {
    std::string label;
    const Schedule& schedule;
    const Timetable& timetable;
};

/// A row for each figure, with both values and their difference.
Table differenceTable(const ComparedRun& first, const ComparedRun& second);

} // namespace switchyard
