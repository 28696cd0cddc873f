#pragma once

#include "core/run/run.hpp"
#include "core/search/learning/analysis.hpp"
#include "core/search/learning/branching.hpp"

namespace switchyard::learning {

/// Conflict-driven search: it makes choices, learns a clause from each clash, and restarts often.
///
/// Every clause follows from the constraints and what was required, or is dropped with the assumptions that
/// it needs too. So no solution is ever lost, and a search can be left and taken up again at any point.
class Engine {
public:
    enum class Outcome {
        Found,   ///< The lower bounds are a solution.
        Refuted, ///< There is none, under the assumptions.
        Open,
        Stuck, ///< Bounds creep so slowly that their events would fill the memory.
    };

    Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    /// A flag that the search decides. Other flags count as cleared unless something sets them.
    Literal addChoice(int first = none, int second = none);

    /// Makes the literal hold for good, and drops the assumptions.
    void require(Literal literal);
    /// Searches only where these hold, in place of the former assumptions.
    void assume(std::vector<Literal> literals);
    /// Goes on for about this much more work, or until the run ends.
    Outcome search(const Run& run, std::int64_t work);
    /// Whether there is no solution, whatever is assumed.
    bool isExhausted() const { return isExhausted_ || network.isContradictory(); }
    /// What is known of a side without any assumption or choice.
    Time lowerForGood(Side side) const {
        return network.trail.lowerBefore(side, network.trail.endOfLevel(0));
    }
    std::int64_t work() const { return network.work() + ownWork_; }
    std::int64_t clashes() const { return clashes_; }

    /// Gives it a solution, as a value for each variable. For as long as that meets what is required and
    /// assumed, a clause or a refutation that denies it throws std::logic_error.
    void checkAgainst(std::vector<Time> values) { witness_ = std::move(values); }

    Network network;
    Branching branching;

private:
    bool learn();
    bool applyAssumptions();
    void restart();
    void returnTo(int level);
    void checkWitness(std::span<const Literal> clause) const;
    bool witnessMeets(Literal literal) const;
    int baseLevel() const { return assumptions_.empty() ? 0 : 1; }

    Analysis analysis_{network};
    std::vector<Literal> assumptions_;
    bool isExhausted_ = false;
    std::int64_t clashes_ = 0;
    std::int64_t ownWork_ = 0;
    std::int64_t restarts_ = 0;
    std::int64_t nextRestart_ = 0;
    int mostLearned_ = 0;
    std::vector<Time> witness_;
};

} // namespace switchyard::learning
