#include "core/model/checking/work_clock.hpp"

#include "core/model/name_index.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace switchyard {
namespace {

constexpr std::int64_t noEdge = std::numeric_limits<std::int64_t>::max();

std::vector<std::int64_t> edgesOf(std::vector<Interval> windows) {
    std::ranges::sort(windows, {}, &Interval::from);
    std::vector<std::int64_t> edges;
    for (const Interval& window : windows) {
        if (window.to <= window.from)
            continue;
        if (!edges.empty() && window.from.millionths() <= edges.back())
            edges.back() = std::max(edges.back(), window.to.millionths());
        else
            edges.insert(edges.end(), {window.from.millionths(), window.to.millionths()});
    }
    return edges;
}

struct EdgePosition {
    bool isInside;
    std::int64_t nextEdge;
};

EdgePosition positionAmong(const std::vector<std::int64_t>& edges, std::int64_t time) {
    const auto next = std::ranges::upper_bound(edges, time);
    return {(next - edges.begin()) % 2 == 1, next == edges.end() ? noEdge : *next};
}

} // namespace

WorkClock::WorkClock(const Scenario& scenario) {
    for (const Calendar& calendar : scenario.calendars)
        calendars_.push_back({calendar.period.value_or(0).millionths(), calendar.origin.millionths(),
                              edgesOf(calendar.open), edgesOf(calendar.extra), edgesOf(calendar.closed)});
    const NameIndex names(scenario.calendars);
    for (const Processor& processor : scenario.processors)
        calendarOf_.push_back(processor.calendar ? names.find(*processor.calendar) : -1);
}

std::int64_t WorkClock::walkPatterns(std::span<const Edges* const> calendars, std::int64_t from,
                                     std::int64_t to) {
    std::int64_t sum = 0;
    while (from < to) {
        // While all are open, the first change counts; while some are closed, the last of their changes.
        std::int64_t openFor = to - from, closedFor = 0;
        for (const Edges* calendar : calendars) {
            const std::int64_t period = calendar->period;
            const std::int64_t phase = ((from - calendar->origin) % period + period) % period;
            const EdgePosition position = positionAmong(calendar->open, phase);
            const std::int64_t lasts = std::min(position.nextEdge, period) - phase;
            if (position.isInside)
                openFor = std::min(openFor, lasts);
            else
                closedFor = std::max(closedFor, lasts);
        }
        sum += closedFor > 0 ? 0 : openFor;
        from += closedFor > 0 ? closedFor : openFor;
    }
    return sum;
}

/// Together the patterns repeat with the least common multiple of their periods, so one round stands for all.
std::int64_t WorkClock::openByPatterns(std::span<const Edges* const> calendars, std::int64_t from,
                                       std::int64_t to) {
    if (calendars.empty())
        return to - from;
    std::int64_t round = 1;
    for (const Edges* calendar : calendars) {
        const std::int64_t factor = calendar->period / std::gcd(round, calendar->period);
        if (round > (to - from) / factor)
            return walkPatterns(calendars, from, to);
        round *= factor;
    }
    const std::int64_t rounds = (to - from) / round;
    return rounds * walkPatterns(calendars, from, from + round) +
           walkPatterns(calendars, from + rounds * round, to);
}

Decimal WorkClock::openTime(std::span<const int> processors, Decimal from, Decimal to) const {
    std::int64_t sum = 0;
    std::vector<const Edges*> patterns;
    // From one edge of a `closed` or `extra` window to the next, a calendar is closed, open or follows its
    // pattern.
    for (std::int64_t time = from.millionths(); time < to.millionths();) {
        std::int64_t until = to.millionths();
        bool isClosed = false;
        patterns.clear();
        for (const int processor : processors) {
            if (calendarOf_[processor] < 0)
                continue;
            const Edges& calendar = calendars_[calendarOf_[processor]];
            const EdgePosition closed = positionAmong(calendar.closed, time);
            const EdgePosition extra = positionAmong(calendar.extra, time);
            until = std::min({until, closed.nextEdge, extra.nextEdge});
            isClosed = isClosed || closed.isInside;
            if (calendar.period > 0 && !extra.isInside)
                patterns.push_back(&calendar);
        }
        sum += isClosed ? 0 : openByPatterns(patterns, time, until);
        time = until;
    }
    return Decimal::fromMillionths(sum);
}

bool WorkClock::isOpen(std::span<const int> processors, Decimal time) const {
    return openTime(processors, time, time + instant) > 0;
}

} // namespace switchyard
