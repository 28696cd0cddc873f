#pragma once

#include "core/model/problem.hpp"

#include <algorithm>

// The rules of time: when a task can start, when it ends, and what must lie between two. The evaluator and
// every search take them from here; only the checker and the MILP state them in their own way.
//
// Each rule is monotone: a later argument never gives an earlier result. That is why the earliest times are
// the best. Where a calendar has no open time left, a rule gives a time beyond Problem::horizon.

namespace switchyard {

/// What closed time and unavailable windows make of the rules below. Call those instead.
namespace closed_time {
Time startFrom(const Problem& problem, int mode, Time ready, Time heldUntil);
Time afterWork(const Problem& problem, int calendar, Time time, Time work);
Time startToEndFrom(const Problem& problem, int mode, Time end);
} // namespace closed_time

/// The first start from `ready` on at which the mode finds its processors open, and meets no unavailable
/// window even if it holds them until `heldUntil`.
inline Time startFrom(const Problem& problem, int mode, Time ready, Time heldUntil = -never) {
    return problem.traits.unavailable || problem.modes[mode].calendar != none
               ? closed_time::startFrom(problem, mode, ready, heldUntil)
               : ready;
}

/// When work that starts at `start` ends, with its pauses.
inline Time endOf(const Problem& problem, int mode, Time start) {
    const Problem::Mode& it = problem.modes[mode];
    return it.pauses ? closed_time::afterWork(problem, it.calendar, start, it.duration) : start + it.duration;
}

/// The least start with which the work does not end before `end`. startFrom() may still move it.
inline Time startToEndFrom(const Problem& problem, int mode, Time end) {
    const Problem::Mode& it = problem.modes[mode];
    return it.pauses ? closed_time::startToEndFrom(problem, mode, end) : end - it.duration;
}

/// The least start of a task that keeps within its longest wait, if its route goes on at `nextStart`.
inline Time startForWait(const Problem& problem, int task, int mode, Time nextStart) {
    const Time longest = problem.tasks[task].maxWait;
    return longest == never ? -never : startToEndFrom(problem, mode, nextStart - longest);
}

/// The least start that a link allows, given the start and the end of its source.
inline Time afterLink(const Problem::Link& link, Time start, Time end) {
    return (link.fromEnd ? end : start) + link.lag;
}

/// When a setup is done that can begin at `free`. It counts only the processor's open time.
inline Time afterSetup(const Problem& problem, int processor, Time free, Time setup) {
    const int calendar = setup == 0 ? none : problem.processors[processor].calendar;
    return calendar == none ? free + setup : closed_time::afterWork(problem, calendar, free, setup);
}

/// The setup that `after` needs for an earlier task on the processor.
inline Time setupBetween(const Problem& problem, int processor, int before, int after, bool areNeighbours) {
    return areNeighbours || !problem.processors[processor].neighboursOnly
               ? problem.setup(processor, before, after)
               : 0;
}

/// The setup from the processor's initial family.
inline Time firstSetup(const Problem& problem, int processor, int task) {
    const std::vector<Time>& setups = problem.processors[processor].firstSetups;
    return setups.empty() || problem.tasks[task].family == none ? 0 : setups[problem.tasks[task].family];
}

/// The setup of a task after its neighbour `previous`, which is `none` for the first on the processor.
inline Time setupAfter(const Problem& problem, int processor, int previous, int task) {
    return previous == none ? firstSetup(problem, processor, task) : problem.setup(processor, previous, task);
}

/// The least start that the processor's initial family allows a task, which is the first there or not.
inline Time afterInitialFamily(const Problem& problem, int processor, int task, bool isFirst) {
    const Problem::Processor& it = problem.processors[processor];
    return it.hasInitialFamily && (isFirst || !it.neighboursOnly)
               ? afterSetup(problem, processor, 0, firstSetup(problem, processor, task))
               : -never;
}

/// All of the above in a plain shop (Traits::isShop), where a task waits for its two predecessors alone.
constexpr Time endInShop(Time release, Time routeReady, Time processorReady, Time duration) {
    return std::max(std::max(release, routeReady), processorReady) + duration;
}

/// A rule run backwards: the greatest time up to `high` that `rule` takes to `limit` at the latest, or
/// −never.
template <class Rule>
Time residual(Rule rule, Time limit, Time high) {
    Time low = high;
    for (Time stride = 1; rule(low) > limit; stride *= 2) {
        if (stride > never / 2 || low < -never / 2)
            return -never;
        high = low - 1;
        low -= stride;
    }
    while (low < high) {
        const Time middle = high - (high - low) / 2;
        if (rule(middle) <= limit)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

/// The last start up to `limit` that startFrom() leaves as it is, or −never.
inline Time startBy(const Problem& problem, int mode, Time limit, Time heldUntil = -never) {
    return residual([&](Time time) { return startFrom(problem, mode, time, heldUntil); }, limit, limit);
}

/// The greatest start with which the work ends by `end`. startBy() may still move it.
inline Time startToEndBy(const Problem& problem, int mode, Time end) {
    return residual([&](Time time) { return endOf(problem, mode, time); }, end,
                    end - problem.modes[mode].duration);
}

/// The last time at which a setup can begin that must be done by `ready`.
inline Time beforeSetup(const Problem& problem, int processor, Time ready, Time setup) {
    return residual([&](Time time) { return afterSetup(problem, processor, time, setup); }, ready,
                    ready - setup);
}

} // namespace switchyard
