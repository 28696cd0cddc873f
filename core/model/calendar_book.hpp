#pragma once

#include "core/model/open_time.hpp"

namespace switchyard {

/// The open time of each set of a scenario's processors that work together, compiled once.
class CalendarBook {
public:
    /// The scenario's calendars must be valid, and those that its processors name must exist.
    CalendarBook(const Scenario& scenario, Decimal tick);

    /// The index of the time in which all these processors are open; `none` if none of them has a calendar.
    /// Throws InputError if their periods do not fit together.
    int find(std::span<const int> processors);
    const OpenTime& operator[](int index) const { return *times_[index]; }
    /// The scenario's calendars first, in their order.
    const std::vector<std::shared_ptr<const OpenTime>>& all() const { return times_; }

private:
    const Scenario& scenario_;
    std::vector<int> ofProcessor_;
    std::vector<std::shared_ptr<const OpenTime>> times_;
    std::map<std::pair<int, int>, int> shared_;
};

/// Whether the work can be done at some time from `from` on.
bool canBeDone(const OpenTime& open, Time from, Time duration, bool isPausable);

} // namespace switchyard
