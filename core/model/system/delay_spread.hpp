#pragma once

#include "core/model/system/delay_network.hpp"

#include <map>

namespace switchyard {

/// What becomes of one delay. Cycles count from the one in which it happens.
struct DelaySpread {
    enum class Outcome : std::uint8_t {
        DiesOut,
        ReachesEnd,  ///< Of a schedule that does not repeat.
        Stays,       ///< It has reached a circuit without slack.
        Outlasts,    ///< The cycles through which it was followed.
        BreaksWait,  ///< No times keep these orders. There are no hits.
        FindsNoTime, ///< Nor are there here, since work fits in no open time.
    };
    /// A start that it moves.
    struct Hit {
        int cycle;
        int state;
        double delay;
    };
    /// All hits on one operation.
    struct Reach {
        int state;
        double delay; ///< The largest.
        int firstCycle;
        int lastCycle;
    };

    /// By falling delay.
    std::vector<Reach> reached() const;
    /// The largest delay of a start in each cycle that has one.
    std::map<int, double> largestByCycle() const;
    /// That of one start, or 0.
    double delayAt(int cycle, int state) const;

    int node = none;
    double delay = 0;
    Outcome outcome = Outcome::DiesOut;
    std::vector<Hit> hits;     ///< By cycle, then by state.
    double makespanGrowth = 0; ///< Of a schedule that does not repeat.
};

/// The node of a state, so many cycles after the delayed one.
inline int nodeOfHit(const DelayNetwork& network, const DelaySpread& spread, int cycle, int state) {
    return network.period
               ? state
               : spread.node - network.stateOf(spread.node) + cycle * network.cycle().stateCount() + state;
}

struct NodeDelay {
    int node;
    Decimal delay;
};

/// One to begin with: a round twentieth of the period or the makespan, at the cycle's longest operation.
NodeDelay usualDelay(const DelayNetwork& network);

/// Follows the node's operation taking `delay` longer, once. Throws InputError if it is off its route, or the
/// delay is negative.
DelaySpread spreadOf(const DelayNetwork& network, int node, Decimal delay);

} // namespace switchyard
