#pragma once

#include "core/search/learning/clauses.hpp"
#include "core/search/learning/differences.hpp"
#include "core/search/learning/rule.hpp"

#include <array>
#include <deque>

namespace switchyard::learning {

/// Variables and all constraints on them. It draws their consequences, and can say why each holds.
class Network {
public:
    enum class State { Quiet, Clashed, Busy };

    Network() { grow(); }

    int addVariable(Time low, Time high);
    Literal addFlag() { return atLeast(addVariable(0, 1), 1); }
    /// One of the literals holds. Between searches it joins the learned clauses, but is never forgotten.
    void addClause(std::vector<Literal> literals);
    /// Where the flag is set, `to` is no earlier than `from`.
    void addArc(Moment from, Moment to, Literal flag = truth) { addArc(from, to, flag, false); }
    /// The same, and the event of `from` also happens first.
    void addOrder(Moment from, Moment to, Literal flag) { addArc(from, to, flag, true); }
    void addRule(std::unique_ptr<Rule> rule);
    /// Whether a constraint was added that can never be met.
    bool isContradictory() const { return isContradictory_; }

    /// Draws consequences until there are none left, or until it has done a batch of work.
    State propagate();
    /// Lets the rules look at a full set of choices. They may raise more bounds. Returns false on a clash.
    bool inspect();
    /// By variable, its place among the events at the last inspection.
    std::span<const int> ranks() const { return ranks_; }
    void openLevel();
    void returnTo(int level);
    void dropCleared() { differences_.dropCleared(trail); }
    /// Adds literals that held before `event` and imply `literal`, which `reason` raised then.
    void explain(Literal literal, Reason reason, int event, int settled, std::vector<Literal>& reasons) const;
    /// A count of elementary steps, as a clock that can be repeated.
    std::int64_t work() const { return work_; }

    Trail trail;
    Clauses clauses;

private:
    struct Slot {
        std::unique_ptr<Rule> rule;
        bool isCostly;
        int effort; ///< Of one call.
        bool isQueued = false;
    };

    void grow();
    void addArc(Moment from, Moment to, Literal flag, bool ordersEvents);
    bool follow(Side side);
    void wake(int rule);

    Differences differences_;
    std::vector<Slot> rules_;
    std::vector<std::vector<int>> woken_; ///< By side, the rules that it wakes.
    std::array<std::deque<int>, 2> queues_;
    int followedSides_ = 0;  ///< The first bounds of these have been followed up,
    int followedEvents_ = 0; ///< and so have these events.
    std::vector<int> ranks_;
    std::int64_t work_ = 0;
    bool isContradictory_ = false;
};

} // namespace switchyard::learning
