#pragma once

#include "core/model/gantt_data.hpp"

namespace switchyard {

// Closed time as charts need it, in the scenario's units. Each list is sorted, cut off at the ends of the
// range, and ends after `most` spans, so its cost depends neither on the range's length nor on where it lies.

/// Where none of the calendars is open.
std::vector<TimeRange> spansClosedInAll(const Problem& problem, std::span<const int> calendars,
                                        TimeRange range, std::size_t most);

std::vector<TimeRange> closedSpans(const Problem& problem, int processor, TimeRange range, std::size_t most);

/// Where the task's work stops for closed time.
std::vector<TimeRange> pausesOf(const Timetable& timetable, int task, TimeRange range, std::size_t most);

/// Where every processor that has a calendar is closed. Empty if none has one.
std::vector<TimeRange> plantClosedSpans(const Problem& problem, TimeRange range, std::size_t most);

/// The share of the range in which the processor is closed.
double closedShare(const Problem& problem, int processor, TimeRange range);

} // namespace switchyard
