#pragma once

#include "core/model/problem.hpp"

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

private:
    struct Span {
        Time length = 0;
        Time earliest = -never;
        Time latest = never;
    };

    bool findOffsets(const Problem& problem);
    void addCollisions(const Problem& problem, int instance, int other);

    std::vector<Time> offsets_;
    std::vector<Span> spans_;
    std::vector<IndexRange> pairs_;
    std::vector<Collision> collisions_;
};

} // namespace switchyard
