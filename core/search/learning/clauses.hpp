#pragma once

#include "core/search/learning/trail.hpp"

namespace switchyard::learning {

/// Sets of literals of which one must hold, each watched through its first two.
/// A watched literal fails only if the clause is met, or its events are still to be propagated.
class Clauses {
public:
    enum class Kind : std::uint8_t {
        Given,
        Learned,
        Assumed, ///< Learned under assumptions, and dropped with them.
    };

    void resize(int sides) { watches_.resize(sides); }
    /// It has two or more literals, on different sides. `glue` is the number of levels among them.
    Reason add(std::span<const Literal> literals, Kind kind, int glue = 0);
    /// Follows up a raised side. Returns false on a clash.
    bool propagate(Trail& trail, Side side);
    void explain(int clause, Side implied, std::vector<Literal>& reasons) const;
    void markUsed(int clause) { clauses_[clause].lastUse = learnedEver_; }

    int learnedCount() const { return learnedCount_; }
    /// Forgets the less useful half of what was learned. No event that may be explained has a clause as its
    /// reason.
    void forgetHalf(const Trail& trail, bool isAssuming);
    void dropAssumed();

private:
    struct Clause {
        int first;
        int size;
        int glue;
        Kind kind;
        std::int64_t lastUse;
    };

    struct Watch {
        Time threshold; ///< The bound at which the watched literal fails.
        Time otherValue;
        Side otherSide; ///< Of a literal that, where it holds, saves a look at the clause.
        int clause;
    };

    std::span<Literal> literalsOf(const Clause& clause) {
        return std::span(literals_).subspan(clause.first, clause.size);
    }
    void watch(Literal literal, Literal other, int clause) {
        watches_[opposite(literal.side)].push_back({(!literal).value, other.value, other.side, clause});
    }

    std::vector<Literal> literals_;
    std::vector<Clause> clauses_; ///< The given ones first, and the assumed ones last.
    std::vector<std::vector<Watch>> watches_;
    int learnedCount_ = 0;
    std::int64_t learnedEver_ = 0;
};

} // namespace switchyard::learning
