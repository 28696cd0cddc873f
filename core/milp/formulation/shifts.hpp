#pragma once

#include "core/milp/formulation/draft.hpp"

/// Calendars as rows: each time that closed time can touch is placed in one of the shifts of its window.
namespace switchyard::milp {

/// Lets the mode, where it is chosen, start and end only as its calendar allows. Returns how long it pauses,
/// which is 0 where it is not chosen. A mode that pauses needs a column for the task's end.
Expression keepToShifts(Draft& draft, int task, int mode);

/// Columns that count a processor's open time up to an event, so that a setup is a difference of two.
class OpenClocks {
public:
    explicit OpenClocks(Draft& draft) : draft_(draft) {}

    /// No more than the open time before the task's start.
    Expression atStart(int processor, int task);
    /// No less than the open time before the processor is free of the visit, for another instance or its own.
    Expression atRelease(int processor, const Visit& visit, bool forOthers);

private:
    /// Whether the task surely works in the processor's shifts, so that it has been placed in one already.
    bool isPlaced(int processor, int task) const;

    Draft& draft_;
    std::map<std::pair<int, int>, Expression> starts_;   ///< By calendar and task.
    std::map<std::array<Time, 4>, Expression> releases_; ///< Also by whether it blocks, and its clear time.
};

} // namespace switchyard::milp
