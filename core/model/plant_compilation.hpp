#pragma once

#include "core/model/problem.hpp"

// The steps of compile() for calendars and capacities, in their order.

namespace switchyard {

/// Gives processors and modes their open time, and takes from each task the modes that find none.
/// Throws InputError if that leaves it none.
void addCalendars(Problem& problem);

/// Sets Processor::keepsTurns.
void markTurns(Problem& problem);

/// Makes the horizon the latest start of the tasks that can run out of open time. The rules of time put such
/// a task beyond it, so every algorithm meets the end of a calendar as it meets any other limit.
void limitToOpenTime(Problem& problem);

} // namespace switchyard
