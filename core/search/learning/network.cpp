#include "core/search/learning/network.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace switchyard::learning {

void Network::grow() {
    clauses.resize(trail.sideCount());
    differences_.resize(trail.sideCount());
    woken_.resize(trail.sideCount());
}

int Network::addVariable(Time low, Time high) {
    isContradictory_ |= low > high;
    const int variable = trail.addVariable(low, std::max(low, high));
    grow();
    return variable;
}

void Network::addClause(std::vector<Literal> literals) {
    assert(trail.level() == 0);
    if (std::ranges::any_of(literals, [&](Literal it) { return trail.holds(it); }))
        return;
    std::erase_if(literals, [&](Literal it) { return trail.fails(it); });
    // Of two literals on one side, the weaker one says it all.
    std::ranges::sort(literals, {}, [](Literal it) { return std::pair(it.side, it.value); });
    literals.erase(
        std::unique(literals.begin(), literals.end(), [](Literal a, Literal b) { return a.side == b.side; }),
        literals.end());
    if (literals.empty())
        isContradictory_ = true;
    else if (literals.size() == 1)
        trail.raise(literals.front(), {});
    else
        clauses.add(literals, clauses.learnedCount() == 0 ? Clauses::Kind::Given : Clauses::Kind::Learned);
}

void Network::addArc(Moment from, Moment to, Literal flag, bool ordersEvents) {
    const Time weight = from.offset - to.offset;
    if (trail.fails(flag))
        return;
    if (from.variable != to.variable)
        differences_.add(from.variable, to.variable, weight, flag, ordersEvents);
    else if (weight > 0 || ordersEvents)
        addClause({!flag});
}

void Network::addRule(std::unique_ptr<Rule> rule) {
    const int index = static_cast<int>(rules_.size());
    const std::vector<Side> wakers = rule->wakers();
    for (const Side side : wakers)
        if (variableOf(side) != variableOf(truth.side))
            woken_[side].push_back(index);
    const bool isCostly = rule->isCostly();
    rules_.push_back({std::move(rule), isCostly, static_cast<int>(wakers.size()) / (isCostly ? 1 : 4)});
    wake(index);
}

void Network::wake(int rule) {
    if (Slot& slot = rules_[rule]; !std::exchange(slot.isQueued, true))
        queues_[slot.isCostly ? 1 : 0].push_back(rule);
}

bool Network::follow(Side side) {
    ++work_;
    for (const int rule : woken_[side])
        wake(rule);
    return differences_.propagate(trail, side) && clauses.propagate(trail, side);
}

Network::State Network::propagate() {
    constexpr std::int64_t workOfBatch = 10'000;
    for (const std::int64_t until = work_ + workOfBatch; work_ < until;) {
        if (followedEvents_ < trail.size()) {
            const int event = followedEvents_++;
            if (const Side side = trail[event].side; trail.latestEvent(side) == event && !follow(side))
                return State::Clashed;
        } else if (followedSides_ < trail.sideCount()) {
            if (!follow(followedSides_++))
                return State::Clashed;
        } else if (std::deque<int>& queue = queues_[queues_[0].empty() ? 1 : 0]; !queue.empty()) {
            const int index = queue.front();
            queue.pop_front();
            Slot& slot = rules_[index];
            slot.isQueued = false;
            work_ += slot.effort;
            if (!slot.rule->propagate(trail, {Reason::Kind::Rule, index}))
                return State::Clashed;
        } else {
            return State::Quiet;
        }
    }
    return State::Busy;
}

bool Network::inspect() {
    work_ += trail.sideCount() / 4;
    ranks_ = differences_.rankEvents(trail);
    // The ranks are out of date as soon as something is raised.
    const int events = trail.size();
    return std::ranges::all_of(
        rules_, [&](const Slot& slot) { return trail.size() > events || slot.rule->inspect(trail, ranks_); });
}

void Network::openLevel() {
    trail.openLevel();
    differences_.beginRound();
}

/// A level is only opened at a fixed point, so nothing is left to do on return.
void Network::returnTo(int level) {
    if (level >= trail.level())
        return;
    trail.returnTo(level);
    followedEvents_ = trail.size();
    differences_.beginRound();
    for (std::deque<int>& queue : queues_) {
        for (const int rule : queue)
            rules_[rule].isQueued = false;
        queue.clear();
    }
}

void Network::explain(Literal literal, Reason reason, int event, int settled,
                      std::vector<Literal>& reasons) const {
    switch (reason.kind) {
    case Reason::Kind::Clause:
        return clauses.explain(reason.index, literal.side, reasons);
    case Reason::Kind::Arc:
        return differences_.explainBound(reason.index, literal.value, reasons);
    case Reason::Kind::BlockedArc:
        return differences_.explainBlocked(trail, reason.index, event, reasons);
    case Reason::Kind::Rule:
        return rules_[reason.index].rule->explain(trail, literal, event, settled, reasons);
    case Reason::Kind::Listed:
        std::ranges::copy(trail.listed(reason.index), std::back_inserter(reasons));
        return;
    case Reason::Kind::Choice:
        assert(false && "a choice has no reason");
    }
}

} // namespace switchyard::learning
