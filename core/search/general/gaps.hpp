#pragma once

#include "core/search/general/slack.hpp"

namespace switchyard {

/// Positions in an event list, both included. Position q is the place before the event that is now at q.
struct PositionRange {
    int first;
    int last;
};

/// A stretch of the list in which all processors of a mode are free, and no other task comes to one.
struct Gap {
    PositionRange positions;
    Time ready;            ///< The earliest start that the tasks before it allow.
    Slack::Limits leaveBy; ///< The latest departures that the tasks after it allow.
    int victim;            ///< The instance that a later departure pushes.
    int waitingBefore;     ///< An unfinished instance that must move on first, or `none`.
    int holdsUntil = none; ///< The last position for the next task of the route, if this one blocks.
    Slack::Limits startBy{never, never}; ///< Where it has its turn before others, on several units.
    Cost addedSetups = 0;                ///< What the objective charges for the setups that it brings.
};

/// The first gap for the task that reaches `position` or lies after it.
/// `isUnfinished` tells by instance whether its route is still to be continued.
Gap gapFrom(const EventList& list, const Slack& slack, const std::vector<bool>& isUnfinished, int task,
            int mode, int position);

/// The position of the mode's `count`-th visit before `time`, or 0.
int positionBefore(const EventList& list, int mode, Time time, int count);

/// Where listed order and the overtaking limit let the task go on the processor.
PositionRange rangeByRules(const EventList& list, int processor, int task);

/// Where an instance may go on `processor` if it has `position` on `other`, and both keep the same order.
PositionRange rangeBySameOrder(const EventList& list, int instance, int other, int position, int processor);

} // namespace switchyard
