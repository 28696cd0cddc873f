#pragma once

#include "core/model/system/system_matrices.hpp"

// The parts from which one cycle of a schedule is repeated.

namespace switchyard {

inline constexpr std::int64_t mostUnrolledTasks = 1'000'000;

/// `count` cycles that are all like the given one, or of a pattern like its slowest. It has no closed time.
/// Links may reach any distance, so they are left to repeatedLinks().
Scenario frozenScenario(const SystemMatrices& cycle, int count);

/// A link between two states that are both performed.
struct RepeatedLink {
    int from;
    int to;
    Decimal weight;
    int cycles;
    bool fromEnd;
};

/// The scenario's links, with the modes and durations of the first cycle of a frozen timetable.
std::vector<RepeatedLink> repeatedLinks(const Scenario& scenario, const Timetable& frozen);

/// When a cycle's operations start, and when they do so again.
struct CycleTimes {
    std::vector<Decimal> starts; ///< By state, from the cycle's beginning.
    Decimal period;              ///< More than 0.
};

/// As they are scheduled, with the scenario's period.
CycleTimes cycleTimesOf(const SystemMatrices& cycle);
/// The periods, counted from the cycle's own, in which it works or keeps processors. Throws InputError if
/// they are too many to unroll.
IndexRange periodsHeld(const SystemMatrices& cycle, const CycleTimes& times);
/// `count` frozen cycles with the given one's routes and modes, at these times.
Timetable repeatTimes(const SystemMatrices& cycle, const CycleTimes& times, int count);

} // namespace switchyard
