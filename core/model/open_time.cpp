#include "core/model/open_time.hpp"

#include "core/model/time_arithmetic.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace switchyard {
namespace {

using OpenWindow = OpenTime::Window;

constexpr std::size_t mostSharedWindows = 200'000;

std::vector<OpenWindow> inTicks(const std::vector<Interval>& intervals, Decimal tick) {
    std::vector<OpenWindow> windows;
    windows.reserve(intervals.size());
    for (const auto& [from, to] : intervals)
        windows.push_back({from.millionths() / tick.millionths(), to.millionths() / tick.millionths()});
    return windows;
}

/// Sorted, with those that touch made one and the empty ones left out.
std::vector<OpenWindow> joined(std::vector<OpenWindow> windows) {
    std::ranges::sort(windows, {}, &OpenWindow::from);
    std::vector<OpenWindow> result;
    for (const OpenWindow& window : windows) {
        if (!result.empty() && window.from <= result.back().to)
            result.back().to = std::max(result.back().to, window.to);
        else if (window.from < window.to)
            result.push_back(window);
    }
    return result;
}

bool covers(const std::vector<OpenWindow>& sorted, Time time) {
    const auto window = std::ranges::upper_bound(sorted, time, {}, &OpenWindow::to);
    return window != sorted.end() && window->from <= time;
}

/// Adds the stretches within `range` in which both are open. Returns false if they are too many.
bool addShared(const OpenTime& a, const OpenTime& b, OpenWindow range, std::vector<OpenWindow>& shared) {
    std::size_t visited = shared.size();
    a.forEachStretch(range.from, range.to, [&](OpenWindow outer) {
        b.forEachStretch(outer.from, outer.to, [&](OpenWindow inner) {
            shared.push_back(inner);
            return ++visited < mostSharedWindows;
        });
        return ++visited < mostSharedWindows;
    });
    return visited < mostSharedWindows;
}

} // namespace

OpenTime::OpenTime(const Calendar& calendar, Decimal tick)
    : OpenTime(calendar.period.value_or(tick).millionths() / tick.millionths(),
               calendar.period ? calendar.origin.millionths() / tick.millionths() : 0,
               calendar.period ? inTicks(calendar.open, tick) : std::vector<Window>{{0, 1}},
               inTicks(calendar.extra, tick), inTicks(calendar.closed, tick)) {}

OpenTime::OpenTime(Time period, Time origin, std::vector<Window> open, const std::vector<Window>& extra,
                   const std::vector<Window>& closed)
    : period_(period), origin_(origin) {
    const Rule usual = setPattern(std::move(open));
    const std::vector<Window> opened = joined(extra);
    const std::vector<Window> shut = joined(closed);
    std::vector<Time> edges;
    for (const std::vector<Window>* windows : {&opened, &shut})
        for (const Window& window : *windows)
            edges.insert(edges.end(), {window.from, window.to});
    std::ranges::sort(edges);
    zones_.push_back({-never, usual});
    for (const Time edge : edges) {
        const Rule rule = covers(shut, edge) ? Rule::Closed : covers(opened, edge) ? Rule::Open : usual;
        if (rule == zones_.back().rule)
            continue;
        const Time count = openBefore(edge);
        zones_.push_back({edge, rule, count, count - countBy(rule, edge)});
    }
    tabulate();
}

void OpenTime::Index::build(Time from, std::vector<Time> stretchEnds) {
    constexpr std::size_t bucketsPerStretch = 4;
    ends = std::move(stretchEnds);
    first = from;
    length = ends.back() - from;
    shift = static_cast<int>(std::bit_width(length / (bucketsPerStretch * ends.size())));
    for (Time key = from; key < ends.back(); key += Time{1} << shift)
        buckets.push_back(static_cast<std::uint16_t>(std::ranges::upper_bound(ends, key) - ends.begin()));
}

void OpenTime::tabulate() {
    constexpr std::size_t mostStretches = 512;
    std::vector<Time> closings;
    std::vector<Time> counts;
    for (Window open = stretchFrom(0); open.to < never && closings.size() < mostStretches;
         open = stretchFrom(open.to)) {
        openings_.push_back(open.from);
        closings.push_back(open.to);
        counts.push_back(openBefore(open.to));
    }
    if (closings.empty())
        return;
    byCount_.build(openBefore(0), std::move(counts));
    byTime_.build(0, std::move(closings));
}

OpenTime::Rule OpenTime::setPattern(std::vector<Window> open) {
    for (Window& window : open)
        window = {std::max<Time>(window.from, 0), std::min(window.to, period_)};
    pattern_ = joined(std::move(open));
    if (pattern_.empty() || pattern_.front().to - pattern_.front().from == period_) {
        const bool isOpen = !pattern_.empty();
        period_ = 1;
        pattern_.assign(isOpen ? 1 : 0, {0, 1});
        openPerPeriod_ = isOpen ? 1 : 0;
        longestRepeated_ = isOpen ? never : 0;
        return isOpen ? Rule::Open : Rule::Closed;
    }
    // The period is made to begin with the night shift that runs over its end.
    if (pattern_.front().from == 0 && pattern_.back().to == period_) {
        const Time night = period_ - pattern_.back().from;
        pattern_.pop_back();
        for (Window& window : pattern_)
            window = {window.from + night, window.to + night};
        pattern_.front().from = 0;
        origin_ -= night;
    }
    for (const Window& window : pattern_) {
        counts_.push_back(openPerPeriod_);
        openPerPeriod_ += window.to - window.from;
        longestRepeated_ = std::max(longestRepeated_, window.to - window.from);
    }
    return Rule::Pattern;
}

/// Where the rule holds as an exception.
std::vector<OpenTime::Window> OpenTime::zonesWith(Rule rule) const {
    std::vector<Window> windows;
    for (std::size_t zone = 0; zone < zones_.size() && rule != zones_.front().rule; ++zone)
        if (zones_[zone].rule == rule)
            windows.push_back({zones_[zone].from, zoneEnd(zone)});
    return windows;
}

std::optional<OpenTime> OpenTime::sharedWith(const OpenTime& other) const {
    Time period = 0;
    if (__builtin_mul_overflow(period_ / std::gcd(period_, other.period_), other.period_, &period) ||
        period > never / 4)
        return std::nullopt;
    std::vector<Window> open;
    if (!addShared(OpenTime(period_, origin_, pattern_, {}, {}),
                   OpenTime(other.period_, other.origin_, other.pattern_, {}, {}), {0, period}, open))
        return std::nullopt;
    std::vector<Window> extra;
    std::vector<Window> closed;
    for (const OpenTime* one : {this, &other}) {
        for (const Window& window : one->zonesWith(Rule::Open))
            if (!addShared(*this, other, window, extra))
                return std::nullopt;
        std::ranges::copy(one->zonesWith(Rule::Closed), std::back_inserter(closed));
    }
    return OpenTime(period, 0, std::move(open), extra, closed);
}

OpenTime OpenTime::withFinerTick(std::int64_t parts) const {
    const auto finer = [parts](std::vector<Window> windows) {
        for (Window& window : windows)
            window = {window.from * parts, window.to * parts};
        return windows;
    };
    return {period_ * parts, origin_ * parts, finer(pattern_), finer(zonesWith(Rule::Open)),
            finer(zonesWith(Rule::Closed))};
}

std::size_t OpenTime::zoneAt(Time time) const {
    return std::upper_bound(zones_.begin() + 1, zones_.end(), time,
                            [](Time at, const Zone& zone) { return at < zone.from; }) -
           zones_.begin() - 1;
}

OpenTime::Window OpenTime::patternStretchFrom(Time time) const {
    Time begin = origin_ + floorOf(time - origin_, period_) * period_;
    auto window = std::ranges::upper_bound(pattern_, time - begin, {}, &Window::to);
    if (window == pattern_.end()) {
        window = pattern_.begin();
        begin += period_;
    }
    return {std::max(time, begin + window->from), begin + window->to};
}

OpenTime::Window OpenTime::stretchFrom(Time time) const {
    if (byTime_.covers(time)) {
        const std::size_t found = byTime_.find(time);
        return {std::max(time, openings_[found]), byTime_.ends[found]};
    }
    Window stretch{never, never};
    for (std::size_t zone = zoneAt(time); zone < zones_.size(); time = zoneEnd(zone++)) {
        const Rule rule = zones_[zone].rule;
        const Window piece = rule == Rule::Pattern ? patternStretchFrom(time)
                                                   : Window{rule == Rule::Open ? time : never, never};
        if (stretch.from != never && piece.from > time)
            return stretch;
        if (piece.from >= zoneEnd(zone))
            continue;
        stretch = {std::min(stretch.from, piece.from), std::min(piece.to, zoneEnd(zone))};
        if (stretch.to < zoneEnd(zone))
            return stretch;
    }
    return stretch;
}

Time OpenTime::countBy(Rule rule, Time time) const {
    if (rule != Rule::Pattern)
        return rule == Rule::Open ? time : 0;
    const Time periods = floorOf(time - origin_, period_);
    const Time within = time - origin_ - periods * period_;
    const auto window = std::ranges::upper_bound(pattern_, within, {}, &Window::to);
    if (window == pattern_.end())
        return (periods + 1) * openPerPeriod_;
    return periods * openPerPeriod_ + counts_[window - pattern_.begin()] +
           std::max<Time>(0, within - window->from);
}

Time OpenTime::openBefore(Time time) const {
    if (byTime_.covers(time)) {
        const std::size_t found = byTime_.find(time);
        return byCount_.ends[found] - (byTime_.ends[found] - std::max(time, openings_[found]));
    }
    const Zone& zone = zones_[zoneAt(time)];
    return zone.offset + countBy(zone.rule, time);
}

Time OpenTime::openTick(Time count) const {
    if (byCount_.covers(count)) {
        const std::size_t found = byCount_.find(count);
        return byTime_.ends[found] - (byCount_.ends[found] - count);
    }
    const Zone& zone = *(std::upper_bound(zones_.begin() + 1, zones_.end(), count,
                                          [](Time at, const Zone& it) { return at < it.firstCount; }) -
                         1);
    count -= zone.offset;
    if (zone.rule != Rule::Pattern)
        return zone.rule == Rule::Open ? count : count < 0 ? -never : never;
    const Time periods = floorOf(count, openPerPeriod_);
    Time whole = 0;
    if (__builtin_mul_overflow(periods, period_, &whole) || std::abs(whole) > never)
        return periods < 0 ? -never : never;
    const Time within = count - periods * openPerPeriod_;
    const auto window = std::ranges::upper_bound(counts_, within) - counts_.begin() - 1;
    return std::clamp(origin_ + whole + pattern_[window].from + within - counts_[window], -never, never);
}

Time OpenTime::afterWork(Time time, Time work) const {
    return work == 0 ? time : std::min(never, openTick(openBefore(time) + work - 1) + 1);
}

Time OpenTime::beforeWork(Time time, Time work) const {
    return work == 0 ? time : openTick(openBefore(time) - work);
}

Time OpenTime::firstFit(Time time, Time length) const {
    while (true) {
        const Window stretch = stretchFrom(time);
        if (stretch.from == never || stretch.to - stretch.from >= length)
            return stretch.from;
        time = stretch.to;
        if (length <= longestRepeated_)
            continue;
        // Only overtime can hold it, with the shift that runs into that.
        const Time end = zoneEnd(zoneAt(time));
        if (end == never)
            return never;
        time = std::max(time, end - longestRepeated_);
    }
}

} // namespace switchyard
