#pragma once

#include "core/search/shop/shop_graph.hpp"

#include <algorithm>

namespace switchyard {

/// Consecutive tasks of a chain, reduced to the longest paths through them: a 2 × 2 max-plus matrix.
/// Joining two segments takes constant time, and so does the estimate of moving a task past one.
struct Segment {
    Time work = 0;         ///< From its start to its end.
    Time toEnd = -never;   ///< From time zero, by the other chains, to its end.
    Time onwards = -never; ///< From its start, by the other chains, to the end of the schedule.
    Time across = -never;  ///< In and out by the other chains.

    Segment() = default;

    Segment(const ShopGraph& graph, ShopGraph::Chain chain, int task) : work(graph.duration(task)) {
        const auto other = static_cast<ShopGraph::Chain>(1 - chain);
        const Time tail = graph.tail(graph.after(other, task));
        toEnd = std::max(graph.release(task), graph.end(graph.before(other, task))) + work;
        onwards = work + tail;
        across = toEnd + tail;
    }

    friend Segment operator+(const Segment& a, const Segment& b) {
        Segment joined;
        joined.work = a.work + b.work;
        joined.toEnd = std::max(a.toEnd + b.work, b.toEnd);
        joined.onwards = std::max(a.onwards, a.work + b.onwards);
        joined.across = std::max(std::max(a.across, b.across), a.toEnd + b.onwards);
        return joined;
    }

    /// The longest path through it, between a predecessor that ends at `ready` and a successor with that
    /// tail.
    Time longestPath(Time ready, Time tail) const {
        return std::max(std::max(across, ready + onwards), std::max(toEnd, ready + work) + tail);
    }
};

} // namespace switchyard
