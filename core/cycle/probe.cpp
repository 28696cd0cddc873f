#include "core/cycle/probe.hpp"

#include "core/search/learning/rules.hpp"

#include <algorithm>
#include <cassert>

namespace switchyard::cycle {

using learning::truth;

Probe::Probe(const ChoiceModel& model, Time low, Time high)
    : model_(model), low_(low), high_(high), ownWork_(std::ssize(model.arcs)) {
    using Kind = ChoiceModel::Flag::Kind;
    learning::Network& network = engine_.network;
    for (std::size_t flag = 1; flag < model.flags.size(); ++flag)
        network.addFlag();
    for (const ChoiceModel::Node& node : model.nodes) {
        times_.push_back(network.addVariable(node.earliest, model.latestOf(node, high)));
        ranks_.push_back(node.isRanked ? network.addVariable(0, model.highestRank) : none);
    }
    for (int flag = 1; flag < std::ssize(model.flags); ++flag) {
        const ChoiceModel::Flag& it = model.flags[flag];
        if (it.kind >= Kind::Before)
            engine_.branching.addFlag(learning::atLeast(flag, 1), times_[it.a], times_[it.b],
                                      it.cycles * high);
        else if (it.kind != Kind::Implied)
            engine_.branching.addFlag(learning::atLeast(flag, 1), none, none);
    }
    for (const std::vector<Literal>& clause : model.clauses)
        network.addClause(clause);
    for (const ChoiceModel::Limit& limit : model.limits) {
        std::vector<learning::Summand> summands;
        for (const auto& [flag, units] : limit.takers)
            summands.push_back({{learning::variableOf(flag.side)}, static_cast<double>(units)});
        network.addRule(learning::weightedSum(std::move(summands), network.addVariable(0, limit.room)));
    }
}

/// They take long enough to add that a run may end meanwhile.
bool Probe::addArcs(const Run& run) {
    constexpr std::size_t arcsPerLook = 1024;
    for (; added_ < model_.arcs.size(); ++added_) {
        if (added_ % arcsPerLook == 0 && run.shouldStop())
            return false;
        const auto& [arc, when] = model_.arcs[added_];
        const Literal flag = allOf(when);
        const Time lead = timesPeriod(arc.cycles, arc.cycles > 0 ? high_ : low_);
        engine_.network.addArc({times_[arc.from], arc.weight}, {times_[arc.to], lead}, flag);
        if (arc.isInstant())
            engine_.network.addArc({ranks_[arc.from], 1},
                                   {ranks_[arc.to], Time{arc.cycles} * model_.rankedCount}, flag);
    }
    return true;
}

Literal Probe::allOf(const std::array<Literal, 3>& literals) {
    std::array sides{literals[0].side, literals[1].side, literals[2].side};
    std::ranges::sort(sides);
    if (sides[1] == truth.side)
        return learning::flagLiteral(sides[2]);
    constexpr int bitsOfSide = 21;
    assert(sides[2] < 1 << bitsOfSide);
    std::uint64_t key = 0;
    for (const int side : sides)
        key = key << bitsOfSide | static_cast<std::uint64_t>(side);
    const auto [place, isNew] = conjunctions_.try_emplace(key, truth);
    if (isNew) {
        place->second = engine_.network.addFlag();
        engine_.network.addClause({place->second, !literals[0], !literals[1], !literals[2]});
        for (const Literal literal : literals)
            engine_.network.addClause({!place->second, literal});
    }
    return place->second;
}

void Probe::prefer(std::span<const Literal> choices) {
    for (const Literal choice : choices)
        engine_.branching.prefer(choice);
}

void Probe::assume(std::vector<Literal> literals) {
    assumptions_ = std::move(literals);
    engine_.assume(assumptions_);
}

Probe::Outcome Probe::search(const Run& run, Board& board, std::int64_t work) {
    if (!addArcs(run))
        return Outcome::Open;
    for (const std::int64_t until = this->work() + work; this->work() < until; ++misses_) {
        if (const Outcome outcome = engine_.search(run, until - this->work()); outcome != Outcome::Found)
            return outcome;
        ownWork_ += std::ssize(model_.arcs) / 2 + 1;
        ChoiceModel::Outcome found =
            model_.realize([&](Literal it) { return engine_.network.trail.holds(it); });
        if (found.pattern) {
            board.offer(*found.pattern);
            if (found.pattern->period <= high_)
                return Outcome::Found;
        }
        engine_.assume({});
        engine_.network.addClause(std::move(found.escape));
        engine_.assume(assumptions_);
    }
    return Outcome::Open;
}

} // namespace switchyard::cycle
