#include "core/search/learning/clauses.hpp"

#include <algorithm>
#include <cassert>

namespace switchyard::learning {

Reason Clauses::add(std::span<const Literal> literals, Kind kind, int glue) {
    assert(literals.size() >= 2 && (clauses_.empty() || clauses_.back().kind <= kind));
    const int index = static_cast<int>(clauses_.size());
    clauses_.push_back(
        {static_cast<int>(literals_.size()), static_cast<int>(literals.size()), glue, kind, ++learnedEver_});
    literals_.insert(literals_.end(), literals.begin(), literals.end());
    watch(literals[0], literals[1], index);
    watch(literals[1], literals[0], index);
    learnedCount_ += kind == Kind::Given ? 0 : 1;
    return {Reason::Kind::Clause, index};
}

bool Clauses::propagate(Trail& trail, Side side) {
    std::vector<Watch>& watches = watches_[side];
    const Time bound = trail.lower(side);
    for (std::size_t i = 0; i < watches.size(); ++i) {
        Watch& it = watches[i];
        if (it.threshold > bound || trail.holds({it.otherSide, it.otherValue}))
            continue;
        const std::span<Literal> literals = literalsOf(clauses_[it.clause]);
        if (literals[0].side == opposite(side))
            std::swap(literals[0], literals[1]);
        it.otherSide = literals[0].side;
        it.otherValue = literals[0].value;
        if (trail.holds(literals[0]))
            continue;
        const auto open = std::find_if(literals.begin() + 2, literals.end(),
                                       [&](Literal literal) { return !trail.fails(literal); });
        if (open != literals.end()) {
            std::swap(literals[1], *open);
            watch(literals[1], literals[0], it.clause);
            watches[i--] = watches.back();
            watches.pop_back();
        } else if (!trail.raise(literals[0], {Reason::Kind::Clause, it.clause})) {
            return false;
        }
    }
    return true;
}

void Clauses::explain(int clause, Side implied, std::vector<Literal>& reasons) const {
    for (const Literal literal : std::span(literals_).subspan(clauses_[clause].first, clauses_[clause].size))
        if (literal.side != implied)
            reasons.push_back(!literal);
}

void Clauses::forgetHalf(const Trail& trail, bool isAssuming) {
    const auto learned = clauses_.end() - learnedCount_;
    const int given = static_cast<int>(learned - clauses_.begin());
    const auto worth = [&](const Clause& it) {
        constexpr std::int64_t leastAge = 1000;
        return static_cast<double>(it.lastUse - learnedEver_ - leastAge) * it.glue * it.glue;
    };
    std::vector<double> worths;
    std::transform(learned, clauses_.end(), std::back_inserter(worths), worth);
    std::ranges::nth_element(worths, worths.begin() + learnedCount_ / 2);
    const double median = worths[learnedCount_ / 2];

    const std::vector<Clause> former(learned, clauses_.end());
    const std::vector<Literal> formerLiterals(literals_.begin() + learned->first, literals_.end());
    const int offset = learned->first;
    literals_.resize(offset);
    clauses_.resize(given);
    learnedCount_ = 0;
    for (std::vector<Watch>& watches : watches_)
        std::erase_if(watches, [&](const Watch& it) { return it.clause >= given; });
    std::vector<Literal> kept;
    for (const Clause& clause : former) {
        const auto literals = std::span(formerLiterals).subspan(clause.first - offset, clause.size);
        kept.assign(literals.begin(), literals.end());
        // What holds now does so for as long as the clause lives, unless it outlives the assumptions.
        const bool isSettled = !isAssuming || clause.kind == Kind::Assumed;
        if (worth(clause) < median ||
            (isSettled && std::ranges::any_of(kept, [&](Literal it) { return trail.holds(it); })))
            continue;
        if (isSettled)
            std::erase_if(kept, [&](Literal it) { return trail.fails(it); });
        add(kept, clause.kind, clause.glue);
        clauses_.back().lastUse = clause.lastUse;
        --learnedEver_;
    }
}

void Clauses::dropAssumed() {
    const auto first = std::ranges::lower_bound(clauses_, Kind::Assumed, {}, &Clause::kind);
    if (first == clauses_.end())
        return;
    const int kept = static_cast<int>(first - clauses_.begin());
    std::vector<Side> sides;
    for (auto clause = first; clause != clauses_.end(); ++clause)
        for (const Literal literal : literalsOf(*clause).first(2))
            sides.push_back(opposite(literal.side));
    std::ranges::sort(sides);
    sides.erase(std::unique(sides.begin(), sides.end()), sides.end());
    for (const Side side : sides)
        std::erase_if(watches_[side], [&](const Watch& it) { return it.clause >= kept; });
    learnedCount_ -= static_cast<int>(clauses_.size()) - kept;
    literals_.resize(first->first);
    clauses_.resize(kept);
}

} // namespace switchyard::learning
