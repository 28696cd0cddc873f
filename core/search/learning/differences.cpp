#include "core/search/learning/differences.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <numeric>

namespace switchyard::learning {

void Differences::resize(int sides) {
    nodes_.resize(sides);
    reachedBy_.resize(sides, none);
}

void Differences::add(int from, int to, Time weight, Literal flag, bool ordersEvents) {
    assert(flag == flagLiteral(flag.side) && from != to);
    nodes_[flag.side].switched.push_back(static_cast<int>(arcs_.size()));
    for (const Arc& arc : {Arc{sideOf(from), sideOf(to), flag.side, ordersEvents && weight == 0, weight},
                           Arc{opposite(sideOf(to)), opposite(sideOf(from)), flag.side, false, weight}}) {
        nodes_[arc.from].exits.push_back({weight, arc.to, arc.flag, static_cast<int>(arcs_.size())});
        arcs_.push_back(arc);
    }
}

bool Differences::propagate(Trail& trail, Side side) {
    constexpr int raisesBeforeSuspicion = 4;
    Node& node = nodes_[side];
    if (!node.switched.empty() && trail.holds(flagLiteral(side)))
        return std::ranges::all_of(node.switched, [&](int arc) { return switchOn(trail, arc); });
    node.raises = node.round == round_ ? node.raises + 1 : 1;
    node.round = round_;
    if (node.raises >= raisesBeforeSuspicion && std::has_single_bit(static_cast<unsigned>(node.raises)) &&
        !avoidsGainingCircuit(trail, side))
        return false;
    const Time bound = trail.lower(side);
    // Few exits matter, and which is hard to predict, so they are sifted without a branch.
    sifted_.resize(std::max(sifted_.size(), node.exits.size()));
    std::size_t count = 0;
    for (const Exit& exit : node.exits) {
        const Literal arrival{exit.to, bound + exit.weight};
        const Literal flag = flagLiteral(exit.flag);
        const Time harmless = trail.holds(flag) ? trail.lower(exit.to) : trail.upper(exit.to);
        sifted_[count] = &exit;
        count +=
            static_cast<std::size_t>(arrival.value > harmless) & static_cast<std::size_t>(!trail.fails(flag));
    }
    for (const Exit* exit : std::span(sifted_).first(count)) {
        const Literal flag = flagLiteral(exit->flag);
        if (!trail.holds(flag))
            trail.raise(!flag, {Reason::Kind::BlockedArc, exit->arc});
        else if (!trail.raise({exit->to, bound + exit->weight}, {Reason::Kind::Arc, exit->arc}))
            return false;
    }
    return true;
}

bool Differences::switchOn(Trail& trail, int arc) {
    if (arcs_[arc].isInstant && !avoidsInstantCircuit(trail, arc))
        return false;
    for (const int index : {arc, arc + 1})
        if (const Arc& it = arcs_[index];
            !trail.raise({it.to, trail.lower(it.from) + it.weight}, {Reason::Kind::Arc, index}))
            return false;
    return true;
}

/// Bounds would creep round such a circuit until they cross, which takes very long with fine ticks. A circuit
/// among the arcs that last raised each side has a positive weight, as in Bellman and Ford's method.
bool Differences::avoidsGainingCircuit(Trail& trail, Side side) {
    const int levelBegins = trail.level() == 0 ? 0 : trail.endOfLevel(trail.level() - 1);
    reached_.clear();
    for (; reachedBy_[side] == none; side = arcs_[reachedBy_[side]].from) {
        const int event = trail.latestEvent(side);
        if (event < levelBegins || trail[event].reason.kind != Reason::Kind::Arc)
            break;
        reachedBy_[side] = trail[event].reason.index;
        reached_.push_back(side);
    }
    flags_.clear();
    [[maybe_unused]] Time gain = 0;
    for (auto member = std::ranges::find(reached_, side); member != reached_.end(); ++member) {
        flags_.push_back(flagLiteral(arcs_[reachedBy_[*member]].flag));
        gain += arcs_[reachedBy_[*member]].weight;
    }
    assert(flags_.empty() || gain > 0);
    for (const Side visited : reached_)
        reachedBy_[visited] = none;
    return flags_.empty() || trail.refute(flags_);
}

bool Differences::avoidsInstantCircuit(Trail& trail, int arc) {
    const Side goal = arcs_[arc].from;
    reached_.assign(1, arcs_[arc].to);
    reachedBy_[arcs_[arc].to] = arc;
    for (std::size_t i = 0; i < reached_.size() && reachedBy_[goal] == none; ++i)
        for (const Exit& exit : nodes_[reached_[i]].exits)
            if (isInstantInForce(trail, exit) && reachedBy_[exit.to] == none &&
                trail.lower(exit.to) <= trail.upper(goal)) {
                reachedBy_[exit.to] = exit.arc;
                reached_.push_back(exit.to);
            }
    flags_.clear();
    if (reachedBy_[goal] != none)
        for (Side side = goal; flags_.empty() || side != goal; side = arcs_[reachedBy_[side]].from)
            flags_.push_back(flagLiteral(arcs_[reachedBy_[side]].flag));
    for (const Side visited : reached_)
        reachedBy_[visited] = none;
    return flags_.empty() || trail.refute(flags_);
}

void Differences::dropCleared(const Trail& trail) {
    assert(trail.level() == 0);
    for (Node& node : nodes_)
        std::erase_if(node.exits, [&](const Exit& exit) { return trail.fails(flagLiteral(exit.flag)); });
}

void Differences::explainBound(int arc, Time value, std::vector<Literal>& reasons) const {
    const Arc& it = arcs_[arc];
    reasons.push_back(flagLiteral(it.flag));
    reasons.push_back({it.from, value - it.weight});
}

/// The two bounds are weakened alike, by as much as the arc overshoots.
void Differences::explainBlocked(const Trail& trail, int arc, int event,
                                 std::vector<Literal>& reasons) const {
    const Arc& it = arcs_[arc];
    const Time limit = -trail.lowerBefore(opposite(it.to), event);
    const Time overshoot = trail.lowerBefore(it.from, event) + it.weight - limit;
    const Literal arrival{it.to, limit + (overshoot + 1) / 2};
    reasons.push_back(!arrival);
    reasons.push_back({it.from, arrival.value - it.weight});
}

std::vector<int> Differences::rankEvents(const Trail& trail) const {
    const int count = variableOf(trail.sideCount());
    std::vector<int> waiting(count);
    const auto forEachFollower = [&](int variable, auto visit) {
        for (const Exit& exit : nodes_[sideOf(variable)].exits)
            if (isInstantInForce(trail, exit))
                visit(variableOf(exit.to));
    };
    std::vector<int> order;
    for (int variable = 0; variable < count; ++variable)
        forEachFollower(variable, [&](int follower) { ++waiting[follower]; });
    for (int variable = 0; variable < count; ++variable)
        if (waiting[variable] == 0 && nodes_[sideOf(variable)].switched.empty())
            order.push_back(variable);
    for (std::size_t i = 0; i < order.size(); ++i)
        forEachFollower(order[i], [&](int follower) {
            if (--waiting[follower] == 0)
                order.push_back(follower);
        });
    std::ranges::stable_sort(order, {}, [&](int variable) { return trail.lower(sideOf(variable)); });
    std::vector<int> ranks(count);
    for (int rank = 0; const int variable : order)
        ranks[variable] = rank++;
    return ranks;
}

} // namespace switchyard::learning
