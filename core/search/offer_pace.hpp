#pragma once

#include "core/run/run.hpp"

namespace switchyard {

/// Keeps a search's offers, each an evaluation from scratch, to a small share of its time. With an iteration
/// limit none is put off, since the clock must then decide nothing.
class OfferPace {
public:
    explicit OfferPace(const Run& run) : run_(run) {}

    bool isDue() const { return run_.iterations || Clock::now() >= next_; }

    void offer(Decisions decisions) {
        constexpr int timeForOtherWork = 30;
        const Clock::time_point began = Clock::now();
        run_.incumbent.offer(std::move(decisions));
        next_ = began + timeForOtherWork * (Clock::now() - began);
    }

    /// Until the run has a schedule, offers what misses its limits by less than all before.
    template <class MakeSequence>
    void offerMiss(Time excess, MakeSequence makeSequence) {
        if (excess <= 0 || excess >= std::min(leastExcess_, run_.incumbent.leastExcess()) || !isDue())
            return;
        leastExcess_ = excess;
        offer(makeSequence().decisions(run_.problem));
    }

private:
    const Run& run_;
    Clock::time_point next_;
    Time leastExcess_ = never;
};

} // namespace switchyard
