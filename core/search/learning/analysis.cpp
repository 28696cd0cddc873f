#include "core/search/learning/analysis.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace switchyard::learning {

const Analysis::Lesson& Analysis::run(int baseLevel) {
    lesson_.clause.clear();
    lesson_.involved.clear();
    if (trail_.level() <= baseLevel)
        return lesson_;
    settled_ = trail_.endOfLevel(baseLevel);
    const auto [literal, reason] = trail_.clash();
    const Literal excess{literal.side, trail_.upper(literal.side) + 1};
    reasons_.assign(1, !excess);
    network_.explain(excess, reason, trail_.size(), settled_, reasons_);
    // A clash that is found late may belong to an earlier level.
    int last = none;
    for (const Literal it : reasons_)
        last = std::max(last, trail_.eventOf(it));
    if (last < settled_)
        return lesson_;
    levelBegins_ = trail_.endOfLevel(trail_[last].level - 1);
    notes_.resize(std::max<std::size_t>(notes_.size(), trail_.size()));
    kept_.resize(trail_.sideCount(), none);
    earlier_.clear();
    open_ = 0;
    for (const Literal it : reasons_)
        need(it);
    const int point = findImplicationPoint();
    keepStrongest(point);
    writeLesson(point);
    for (const int event : noted_) {
        notes_[event] = {};
        kept_[trail_[event].side] = none;
    }
    noted_.clear();
    return lesson_;
}

void Analysis::setNote(int event, Note note) {
    if (notes_[event].mark == Mark::None)
        noted_.push_back(event);
    notes_[event] = note;
}

void Analysis::need(Literal literal) {
    assert(trail_.holds(literal));
    const int event = trail_.eventOf(literal);
    if (event < settled_)
        return;
    if (notes_[event].mark == Mark::Needed) {
        notes_[event].value = std::max(notes_[event].value, literal.value);
        return;
    }
    setNote(event, {Mark::Needed, literal.value});
    lesson_.involved.push_back(literal);
    if (event >= levelBegins_)
        ++open_;
    else
        earlier_.push_back(event);
}

int Analysis::findImplicationPoint() {
    for (int event = trail_.size() - 1;; --event) {
        if (notes_[event].mark != Mark::Needed)
            continue;
        if (--open_ == 0)
            return event;
        const Trail::Event& it = trail_[event];
        if (it.reason.kind == Reason::Kind::Clause)
            network_.clauses.markUsed(it.reason.index);
        reasons_.clear();
        network_.explain({it.side, notes_[event].value}, it.reason, event, settled_, reasons_);
        for (const Literal literal : reasons_) {
            assert(trail_.eventOf(literal) < event);
            need(literal);
        }
    }
}

/// Keeps one event for each side, and none that earlier ones in the clause imply.
void Analysis::keepStrongest(int point) {
    kept_[trail_[point].side] = point;
    hasLevel_.assign(trail_.level() + 1, false);
    for (const int event : earlier_) {
        kept_[trail_[event].side] = std::max(kept_[trail_[event].side], event);
        hasLevel_[trail_[event].level] = true;
    }
    std::erase_if(earlier_, [&](int event) { return kept_[trail_[event].side] != event; });
    std::ranges::sort(earlier_);
    reasons_.clear();
    std::erase_if(earlier_, [&](int event) { return isImplied(event, notes_[event].value, event, 0); });
}

/// Whether the clause's events before `before`, and its implication point, imply this much of an event.
bool Analysis::isImplied(int event, Time value, int before, int depth) {
    constexpr int deepest = 30;
    const Trail::Event& it = trail_[event];
    if (it.reason.kind == Reason::Kind::Choice || depth > deepest || !hasLevel_[it.level])
        return false;
    const std::size_t first = reasons_.size();
    network_.explain({it.side, value}, it.reason, event, settled_, reasons_);
    bool isAllImplied = true;
    for (std::size_t i = first; i < reasons_.size() && isAllImplied; ++i) {
        const Literal literal = reasons_[i];
        const int kept = kept_[literal.side];
        if (kept != none && (kept < before || kept >= levelBegins_) && notes_[kept].value >= literal.value)
            continue;
        const int cause = trail_.eventOf(literal);
        if (cause < settled_ || (notes_[cause].mark == Mark::Implied && notes_[cause].value >= literal.value))
            continue;
        isAllImplied =
            notes_[cause].mark != Mark::Unimplied && isImplied(cause, literal.value, before, depth + 1);
        if (cause != kept)
            setNote(cause, {isAllImplied ? Mark::Implied : Mark::Unimplied, literal.value});
    }
    reasons_.resize(first);
    return isAllImplied;
}

void Analysis::writeLesson(int point) {
    const auto denial = [&](int event) { return !Literal{trail_[event].side, notes_[event].value}; };
    lesson_.clause.push_back(denial(point));
    lesson_.level = earlier_.empty() ? 0 : trail_[earlier_.back()].level;
    lesson_.glue = 1;
    int level = none;
    for (auto event = earlier_.rbegin(); event != earlier_.rend(); ++event) {
        lesson_.clause.push_back(denial(*event));
        lesson_.glue += std::exchange(level, trail_[*event].level) != trail_[*event].level ? 1 : 0;
    }
}

} // namespace switchyard::learning
