#pragma once

#include "core/cycle/probe.hpp"

namespace switchyard::cycle {

/// Raises the bound by refuting one range of periods after another, from below. A range is widened after an
/// easy refutation, and narrowed when it proves hard. Where patterns are elastic, a range is refuted by its
/// longest period alone.
class PeriodProof {
public:
    PeriodProof(const ChoiceModel& model, Board& board);

    /// Goes on for about this much work. Returns whether it has settled a range.
    bool advance(const Run& run, std::int64_t work);

private:
    void begin();

    const ChoiceModel& model_;
    Board& board_;
    bool isElastic_;
    std::optional<Probe> probe_;
    Time low_ = 0;
    Time high_ = 0;
    Time width_;
    std::int64_t patience_; ///< The work after which a range is given up for a narrower one.
};

} // namespace switchyard::cycle
