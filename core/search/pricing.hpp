#pragma once

#include "core/model/terms.hpp"
#include "core/search/scales.hpp"

#include <optional>

// The objective and the hard limits, in the forms that the inner loops of searches need.

namespace switchyard {

/// What the terms that sum over instances charge one of them. It equals completionCost().
struct CompletionPrice {
    Cost base = 0;
    Cost rate = 0;
    Time due = never;
    Cost lateRate = 0;
    Cost lateCharge = 0;

    CompletionPrice() = default;
    CompletionPrice(const Problem& problem, int instance);

    Cost at(Time completion) const {
        const Cost late = lateRate * static_cast<double>(completion - due) + lateCharge;
        return base + rate * static_cast<double>(completion) + (completion > due ? late : 0);
    }
    /// Without a charge for being late at all, at(completion + d) is at least at(completion) + d × this.
    Cost slopeAt(Time completion) const { return rate + (completion > due ? lateRate : 0); }
};

/// An objective that is one maximum over all instances, such as the makespan. To beat a record is then to
/// complete each instance by some time, just as with a deadline. So a search can treat both alike, and
/// minimize the overshoot: the most by which any of those times is missed. At 0 or less it has a valid,
/// better schedule.
class Aim {
public:
    static std::optional<Aim> of(const Problem& problem);

    /// The latest completion of a schedule that is cheaper than `record`, which may be infinite.
    Time limit(int instance, Cost record) const;
    /// The same where the maximum may be `worst` ticks at most.
    Time limitWithin(int instance, Time worst) const;
    /// What the instance's completion adds to the maximum, in ticks; −never if it is left out.
    Time distance(int instance, Time completion) const;
    Cost costOf(Time worst) const;

private:
    Aim(const Problem& problem, const TermDefinition& term) : problem_(&problem), term_(&term) {}

    const Problem* problem_;
    const TermDefinition* term_;
};

/// The price of a tick by which limits are missed. It rises while the search stays outside them and falls
/// while it stays inside, so that the search keeps near their edge, where the best schedules are (as in
/// Vidal's hybrid genetic search).
class LimitPrice {
public:
    explicit LimitPrice(const Scales& scales) : least_(leastInRates * scales.rate), price_(scales.rate) {}

    Cost perTick() const { return price_; }

    /// To be told at regular steps. Returns whether the price has changed.
    bool observe(bool isFeasible) {
        constexpr double rise = 1.01;
        constexpr double fall = 0.99;
        constexpr double range = 1e3;
        const Cost former = price_;
        price_ = std::clamp(price_ * (isFeasible ? fall : rise), least_, least_ * range);
        return price_ != former;
    }

private:
    static constexpr double leastInRates = 0.05;

    Cost least_;
    Cost price_;
};

} // namespace switchyard
