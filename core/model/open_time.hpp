#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// A calendar in ticks: one pattern that repeats, and zones in which something else holds. A lookup is a
/// binary search in each, however far ahead it lies. The first stretches from time 0 are also in a table.
class OpenTime {
public:
    using Window = Problem::Window;

    /// The tick must divide all of the calendar's times, and the calendar must be valid.
    OpenTime(const Calendar& calendar, Decimal tick);

    /// When both are open. Nothing if their periods fit together so badly that it takes too many windows.
    std::optional<OpenTime> sharedWith(const OpenTime& other) const;
    OpenTime withFinerTick(std::int64_t parts) const;

    /// The first open stretch from `time` on, up to where it closes; {never, never} if there is none.
    Window stretchFrom(Time time) const;
    /// Calls `visit(window)` for the open stretches within [from, to), in order, while it returns true.
    template <class Visit>
    void forEachStretch(Time from, Time to, Visit visit) const {
        for (Window open = stretchFrom(from); open.from < to; open = stretchFrom(open.to))
            if (!visit(Window{open.from, std::min(open.to, to)}) || open.to >= to)
                return;
    }
    Time openBetween(Time from, Time to) const { return openBefore(to) - openBefore(from); }

    /// The first time by which it has been open for `work` since `time`, or `never`.
    Time afterWork(Time time, Time work) const;
    /// The last time from which it is open for `work` before `time`, or −never.
    Time beforeWork(Time time, Time work) const;
    /// The first start from `time` on from which it stays open for `length`, or `never`.
    Time firstFit(Time time, Time length) const;

    /// From here on it only repeats; −never if it always does.
    Time repeatsFrom() const { return zones_.back().from; }
    Time period() const { return period_; }
    Time openPerPeriod() const { return openPerPeriod_; }
    /// The longest stretch that comes again and again: 0 if it closes for good, `never` if it stays open.
    Time longestRepeated() const { return longestRepeated_; }

private:
    enum class Rule { Pattern, Open, Closed };

    /// It lasts until the next one. The first and the last follow the rule of the pattern.
    struct Zone {
        Time from;
        Rule rule;
        Time firstCount = -never; ///< openBefore(from).
        Time offset = 0;          ///< What openBefore() adds to the count of its rule.
    };

    /// Finds the stretch of a time, or of a count of open ticks, in one step or a few.
    struct Index {
        Time first = 0;
        std::uint64_t length = 0;
        int shift = 0;
        std::vector<std::uint16_t> buckets; ///< The first stretch that ends after each one's beginning.
        std::vector<Time> ends;

        void build(Time from, std::vector<Time> stretchEnds);
        bool covers(Time key) const { return static_cast<std::uint64_t>(key - first) < length; }
        std::size_t find(Time key) const {
            std::size_t stretch = buckets[(key - first) >> shift];
            while (ends[stretch] <= key)
                ++stretch;
            return stretch;
        }
    };

    OpenTime(Time period, Time origin, std::vector<Window> open, const std::vector<Window>& extra,
             const std::vector<Window>& closed);

    Rule setPattern(std::vector<Window> open);
    void tabulate();
    std::vector<Window> zonesWith(Rule rule) const;
    std::size_t zoneAt(Time time) const;
    Time zoneEnd(std::size_t zone) const { return zone + 1 < zones_.size() ? zones_[zone + 1].from : never; }
    Window patternStretchFrom(Time time) const;
    Time countBy(Rule rule, Time time) const;
    /// The open ticks before `time`, counted from an arbitrary moment.
    Time openBefore(Time time) const;
    /// The open tick that has `count` before it; ±never if there is none.
    Time openTick(Time count) const;

    Time period_;
    Time origin_;
    std::vector<Window> pattern_; ///< From the origin: sorted, and apart even across the end of the period.
    std::vector<Time> counts_;    ///< The open ticks of the period before each of those.
    Time openPerPeriod_ = 0;
    Time longestRepeated_ = 0;
    std::vector<Zone> zones_;
    std::vector<Time> openings_; ///< Of the stretches in the table.
    Index byTime_;
    Index byCount_;
};

} // namespace switchyard
