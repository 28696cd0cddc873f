#pragma once

#include "core/run/incumbent.hpp"
#include "core/run/settings.hpp"

#include <stop_token>

namespace switchyard {

/// All that an algorithm is given. It is a cheap value: a part of an algorithm gets a narrowed copy.
struct Run {
    const Problem& problem;
    Incumbent& incumbent; ///< Results go here. It already holds the user's start, if there is one.
    Settings settings;
    Clock::time_point deadline = Clock::time_point::max();
    std::optional<std::int64_t> iterations; ///< For each thread, in the algorithm's own steps.
    int threads = 1;
    std::uint64_t seed = 1;
    std::stop_token stop;

    /// Whether the time is up, the user has stopped the run or its result is proved.
    bool shouldStop() const {
        return incumbent.isClosed() || stop.stop_requested() || Clock::now() >= deadline;
    }
    double secondsLeft() const;
    /// A copy that ends after `seconds` at the latest.
    Run limitedTo(double seconds) const;
};

/// The time `seconds` after `from`, without overflow for an endless limit.
Clock::time_point after(Clock::time_point from, double seconds);

/// Calls `work(run, index)` on run.threads threads, each with a seed of its own, and waits for all.
/// If one throws, the others are stopped and the exception is passed on.
void onEachThread(const Run& run, const std::function<void(const Run&, int)>& work);

} // namespace switchyard
