#pragma once

#include "core/run/run.hpp"

#include <algorithm>

namespace switchyard {

/// Other work that borrows a search's first thread. It is called every few steps, and decides when to act.
using Interlude = std::function<void(const Run&)>;

/// Counts one thread's steps against the run's limits.
/// With an iteration limit nothing here depends on the clock but the end itself, so that runs can be
/// repeated.
class Budget {
public:
    explicit Budget(const Run& run, Interlude interlude = {})
        : run_(run), interlude_(std::move(interlude)), seconds_(std::min(run.secondsLeft(), longestPlanned)) {
    }

    /// Takes a step, unless the run is over.
    bool step() {
        if (steps_ >= nextLook_)
            look();
        if (isOver_ || steps_ == run_.iterations.value_or(-1)) {
            isOver_ = true;
            return false;
        }
        ++steps_;
        return true;
    }

    bool isOver() const { return isOver_; }
    std::int64_t steps() const { return steps_; }

    /// The share of the budget that is spent, from 0 to 1.
    double progress() const {
        const double share = run_.iterations
                                 ? static_cast<double>(steps_) / static_cast<double>(*run_.iterations)
                                 : elapsed() / seconds_;
        return share < 1 ? share : 1;
    }

    /// How many steps the whole budget holds at the pace so far.
    double expectedSteps() const { return static_cast<double>(steps_ + 1) / std::max(progress(), 1e-12); }

private:
    static constexpr double longestPlanned = 24 * 3600;

    double elapsed() const { return std::chrono::duration<double>(Clock::now() - began_).count(); }

    /// Reading the clock costs as much as a small step, so quick steps look less often.
    void look() {
        if (interlude_)
            interlude_(run_);
        const Clock::time_point now = Clock::now();
        stride_ = now - lastLook_ < std::chrono::microseconds(200) ? std::min(2 * stride_, 32) : 1;
        lastLook_ = now;
        nextLook_ = steps_ + stride_;
        isOver_ = isOver_ || run_.shouldStop();
    }

    const Run& run_;
    Interlude interlude_;
    double seconds_;
    Clock::time_point began_ = Clock::now();
    Clock::time_point lastLook_ = began_;
    std::int64_t steps_ = 0;
    std::int64_t nextLook_ = 0;
    int stride_ = 1;
    bool isOver_ = false;
};

} // namespace switchyard
