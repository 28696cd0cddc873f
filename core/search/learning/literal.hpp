#pragma once

#include "core/model/problem.hpp"

namespace switchyard::learning {

/// An integer variable x, as side 2x, or its negative, as side 2x + 1. So every bound is a lower one.
using Side = int;

constexpr Side sideOf(int variable) {
    return 2 * variable;
}
constexpr int variableOf(Side side) {
    return side >> 1;
}
constexpr Side opposite(Side side) {
    return side ^ 1;
}

/// Says that a side is at least a value. A flag is a variable from 0 to 1.
struct Literal {
    Side side;
    Time value;

    constexpr Literal operator!() const { return {opposite(side), 1 - value}; }
    bool operator==(const Literal&) const = default;
};

constexpr Literal atLeast(int variable, Time value) {
    return {sideOf(variable), value};
}
constexpr Literal atMost(int variable, Time value) {
    return {opposite(sideOf(variable)), -value};
}
/// The only literal on this side of a flag.
constexpr Literal flagLiteral(Side side) {
    return {side, 1 - (side & 1)};
}

/// Variable 0 is a flag that is always set.
inline constexpr Literal truth = atLeast(0, 1);
inline constexpr Literal falsity = !truth;

/// A variable plus a constant.
struct Moment {
    int variable;
    Time offset = 0;

    Moment operator+(Time time) const { return {variable, offset + time}; }
    Literal from(Time time) const { return atLeast(variable, time - offset); }
    Literal by(Time time) const { return atMost(variable, time - offset); }
};

} // namespace switchyard::learning
