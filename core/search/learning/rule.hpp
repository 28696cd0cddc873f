#pragma once

#include "core/search/learning/trail.hpp"

namespace switchyard::learning {

/// A constraint that clauses and arcs cannot state, or a shortcut to what they imply. Whatever it raises
/// follows from the reason that it gives, in every schedule. Its calls return false on a clash.
class Rule {
public:
    virtual ~Rule() = default;

    /// The sides whose rise may give it something to do.
    virtual std::vector<Side> wakers() const { return {}; }
    /// Whether it should wait until the other rules are done.
    virtual bool isCostly() const { return true; }
    /// With `self` as a reason, explain() is called later, if at all.
    virtual bool propagate(Trail& /*trail*/, Reason /*self*/) { return true; }
    /// Adds literals that held before `event` and imply `literal`. Those before `settled` cost nothing.
    virtual void explain(const Trail& /*trail*/, Literal /*literal*/, int /*event*/, int /*settled*/,
                         std::vector<Literal>& /*reasons*/) const {}
    /// Called when all choices are made. If it raises nothing, it accepts the lower bounds as values, with
    /// events in the order of `ranks`.
    virtual bool inspect(Trail& /*trail*/, std::span<const int> /*ranks*/) { return true; }
};

/// Work of a fixed length, seen forwards or backwards in time.
struct Stint {
    Side side;
    Time offset;
    Time length;
    Literal present;

    Stint mirrored() const { return {opposite(side), -offset - length, length, present}; }
    Time opens(const Trail& trail) const { return trail.lower(side) + offset; }
    Time closes(const Trail& trail) const { return trail.upper(side) + offset + length; }
    Literal startsFrom(Time time) const { return {side, time - offset}; }
    Literal endsBy(Time time) const { return !startsFrom(time - length + 1); }
};

/// A square table of literals between the tasks of a processor.
class PairTable {
public:
    explicit PairTable(std::size_t size) : size_(size), sides_(size * size, falsity.side) {}

    Literal operator()(int a, int b) const { return flagLiteral(sides_[a * size_ + b]); }
    void set(int a, int b, Literal flag) { sides_[a * size_ + b] = flag.side; }

private:
    std::size_t size_;
    std::vector<Side> sides_;
};

} // namespace switchyard::learning
