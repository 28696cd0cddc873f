#pragma once

#include "core/model/open_time.hpp"

#include <algorithm>

namespace switchyard {

/// A controller lets work that has overrun its shift go on in closed time.
inline bool worksInClosedTime(const Problem& problem, int mode) {
    const auto hasCalendar = [&](const Problem::Use& use) {
        return problem.processors[use.processor].calendar != none;
    };
    return problem.modes[mode].calendar == none && problem.modes[mode].duration > 0 &&
           std::ranges::any_of(problem.usesOf(mode), hasCalendar);
}

/// The times at which a processor can work. After so many breaks it counts as always open, which only lowers
/// a bound, and keeps a short period from taking long.
class WorkingTime {
public:
    WorkingTime() = default;
    WorkingTime(const Problem& problem, int processor) : windows_(problem.processors[processor].unavailable) {
        if (const int calendar = problem.processors[processor].calendar; calendar != none)
            calendar_ = problem.calendars[calendar].get();
    }

    /// The first stretch from `time` on. The times that it is asked for never fall.
    Problem::Window stretchFrom(Time time) {
        while (breaksLeft_ > 0) {
            Problem::Window open =
                calendar_ != nullptr ? calendar_->stretchFrom(time) : Problem::Window{time, never};
            if (open.from == never)
                break;
            breaksLeft_ -= open.from > time ? 1 : 0;
            windows_ = {std::ranges::upper_bound(windows_, open.from, {}, &Problem::Window::to),
                        windows_.end()};
            if (windows_.empty() || windows_.front().from > open.from)
                return {open.from, std::min(open.to, windows_.empty() ? never : windows_.front().from)};
            time = windows_.front().to;
        }
        return {time, never};
    }

private:
    const OpenTime* calendar_ = nullptr;
    std::span<const Problem::Window> windows_;
    int breaksLeft_ = 2000;
};

} // namespace switchyard
