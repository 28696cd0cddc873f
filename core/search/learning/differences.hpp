#pragma once

#include "core/search/learning/trail.hpp"

namespace switchyard::learning {

/// The arcs of a switching max-plus system: where its flag is set, an arc keeps one variable some distance
/// after another. Bounds travel along the arcs both ways, and an arc that no longer fits clears its flag.
/// At a fixed point the arcs in force have no circuit of positive weight, and those that order events have no
/// circuit at all.
class Differences {
public:
    void resize(int sides);
    /// With `ordersEvents`, `from` must be able to happen before `to` even if the weight is 0.
    void add(int from, int to, Time weight, Literal flag, bool ordersEvents);
    /// Follows up a raised side. Returns false on a clash.
    bool propagate(Trail& trail, Side side);
    /// Begins a new count of how often each side is raised, which tells when to look for a circuit.
    void beginRound() { ++round_; }
    /// Drops the arcs whose flags are cleared for good.
    void dropCleared(const Trail& trail);

    void explainBound(int arc, Time value, std::vector<Literal>& reasons) const;
    void explainBlocked(const Trail& trail, int arc, int event, std::vector<Literal>& reasons) const;

    /// By variable, its place among the events if each happens at its lower bound.
    std::vector<int> rankEvents(const Trail& trail) const;

private:
    /// Each is kept twice: the next one is its mirror image, between the opposite sides.
    struct Arc {
        Side from;
        Side to;
        Side flag;
        bool isInstant; ///< It orders events, and has no weight.
        Time weight;
    };

    struct Exit {
        Time weight;
        Side to;
        Side flag;
        int arc;
    };

    struct Node {
        std::vector<Exit> exits;
        std::vector<int> switched; ///< Of a flag, the arcs that it puts in force.
        std::int64_t round = 0;
        int raises = 0; ///< In that round.
    };

    bool switchOn(Trail& trail, int arc);
    bool avoidsGainingCircuit(Trail& trail, Side side);
    bool avoidsInstantCircuit(Trail& trail, int arc);
    bool isInstantInForce(const Trail& trail, const Exit& exit) const {
        return exit.weight == 0 && arcs_[exit.arc].isInstant && trail.holds(flagLiteral(exit.flag));
    }

    std::vector<Arc> arcs_;
    std::vector<Node> nodes_; ///< By side.
    std::int64_t round_ = 0;
    std::vector<int> reachedBy_; ///< By side; `none` between searches.
    std::vector<Side> reached_;
    std::vector<Literal> flags_;
    std::vector<const Exit*> sifted_;
};

} // namespace switchyard::learning
