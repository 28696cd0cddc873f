#pragma once

#include "core/search/learning/rule.hpp"

#include <functional>

namespace switchyard::learning {

/// The stints never overlap. `before(a, b)` is the flag that puts a before b, or falsity if there is none.
std::unique_ptr<Rule> oneAtATime(std::vector<Stint> stints, PairTable before);

struct Holder {
    Stint stint;
    int units;
    int instance;
    Moment cleared; ///< When others can have its units.
};

/// The holders share `capacity` units. `gone(a, b)` is the flag that a has cleared when b starts.
std::unique_ptr<Rule> sharedUnits(std::vector<Holder> holders, PairTable gone, int capacity);

/// Sets `next(a, b)` for neighbours in the order `before`. The last row of `next` is for the first of all.
std::unique_ptr<Rule> neighbours(std::vector<Stint> stints, PairTable before, PairTable next);

/// Where the flag is set, `to` is at least `rule(from)`. The rule is monotone from `lowest` on.
std::unique_ptr<Rule> bentArc(int from, int to, Literal flag, Time lowest, std::function<Time(Time)> rule);

struct Summand {
    Moment moment;
    double rate; ///< Positive.
};

/// `total` is at least the sum, but for rounding, which is always in favour of a schedule. No variable occurs
/// twice.
std::unique_ptr<Rule> weightedSum(std::vector<Summand> summands, int total);

} // namespace switchyard::learning
