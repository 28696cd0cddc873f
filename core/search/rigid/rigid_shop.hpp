#pragma once

#include "core/search/sequence.hpp"

#include <optional>

namespace switchyard {

/// A shop in which links or longest waits let no job wait between its operations. An instance's start then
/// fixes all its times, and two instances only rule out some distances between their starts.
class RigidShop {
public:
    /// Distances strictly between these make two instances collide.
    struct Collision {
        Time from;
        Time to;
    };

    struct Place {
        int instance;
        Time start;
    };

    /// Nothing unless all instances are rigid, have no choices, and meet only on processors.
    static std::optional<RigidShop> of(const Problem& problem);

    /// From the start of the task's instance.
    Time offset(int task) const { return offsets_[task]; }
    Time length(int instance) const { return spans_[instance].length; }
    Time earliest(int instance) const { return spans_[instance].earliest; }
    Time latest(int instance) const { return spans_[instance].latest; }
    /// For the start of `other` less that of `instance`. They are sorted, and do not overlap.
    std::span<const Collision> collisions(int instance, int other) const {
        const IndexRange range = pairs_[instance * spans_.size() + other];
        return std::span(collisions_).subspan(range.first, range.size());
    }

    /// The first fit of an instance that starts no sooner than any that is placed. Those are by start, and it
    /// fits all but the last of them at `former`.
    Time fitAfter(std::span<const Place> placed, Place former) const;
    /// The first fit after the window in which the instance fits at `start`, or `never` if that has no end.
    Time nextWindow(std::span<const Place> placed, int instance, Time start) const;
    Sequence sequenceOf(const Problem& problem, std::span<const Place> places) const;

private:
    struct Span {
        Time length = 0;
        Time earliest = -never;
        Time latest = never;
    };

    Time fitFrom(std::span<const Place> placed, int instance, Time start) const;
    Time passCollision(Place placed, int instance, Time start) const;
    bool findOffsets(const Problem& problem);
    void addCollisions(const Problem& problem, int instance, int other);

    std::vector<Time> offsets_;
    std::vector<Span> spans_;
    std::vector<IndexRange> pairs_;
    std::vector<Collision> collisions_;
    Time reach_ = 0; ///< No collision ends later.
};

} // namespace switchyard
