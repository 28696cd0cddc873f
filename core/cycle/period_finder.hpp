#pragma once

#include "core/cycle/pattern.hpp"

namespace switchyard::cycle {

/// The least period at which some starts meet a set of arcs: their cycle ratio, rounded up to a millionth.
///
/// It is Newton's method from below. Label correcting at one period either settles, or closes a circuit that
/// gains time. The period then rises to that circuit's ratio, so no period that it passes will do. Unlike
/// maxplus::cycleRatio it is exact, begins where the caller says, and keeps its memory between calls.
class PeriodFinder {
public:
    /// The arcs must last until the next call. Nodes are visited in the given order, which holds all but the
    /// origin that have arcs. The closer it is to that of the starts within a period, the quicker the search.
    void load(int nodeCount, int origin, std::span<const CycleArc> arcs, std::span<const int> order);

    /// The least period from `lowest` to `highest`, if there is one.
    std::optional<Time> seek(Time lowest, Time highest);
    /// The circuit that last raised the period, as positions among the arcs. Empty if none had to.
    std::span<const int> critical() const { return critical_; }
    /// After a failure: a circuit that rules out every period from there on. Empty if `highest` was too low.
    std::span<const int> obstacle() const { return obstacle_; }
    /// Whether a period below those sought could get round the obstacle.
    bool needsShorterPeriod() const { return cyclesOf(obstacle_) < 0; }

    /// After a success: gives the pattern the period, the earliest starts, their ranks and the circuit.
    /// Returns false if events would wait for each other within one instant. Nodes after the origin are left
    /// out.
    bool settle(Pattern& pattern);

private:
    struct Entrance {
        int from;
        int arc;
        Time gain; ///< At the period at hand.
    };

    bool sweep();
    bool findCircuits();
    bool rankInstants();
    Time weightOf(std::span<const int> circuit) const;
    Time cyclesOf(std::span<const int> circuit) const;

    std::span<const CycleArc> arcs_;
    std::vector<int> order_;
    int origin_ = 0;
    Time period_ = 0;
    std::vector<int> firstEntrance_; ///< By node.
    std::vector<Entrance> entrances_;
    std::vector<Time> times_;
    std::vector<int> parents_; ///< By node, the arc that last raised it.
    std::vector<int> marks_;
    std::vector<int> ranks_;
    std::vector<int> walk_;
    std::vector<int> critical_;
    std::vector<int> obstacle_;
    Time needed_ = 0; ///< By the critical circuit.
};

} // namespace switchyard::cycle
