#pragma once

#include "core/run/run.hpp"
#include "core/search/bounds/disjunctive_model.hpp"
#include "core/search/bounds/edge_finding.hpp"

#include <array>

namespace switchyard {

/// The time windows and pair orders that a makespan target leaves, with backtracking.
/// The model is symmetric in time, so a window is kept as a head (side 0) and a tail (side 1).
/// Every schedule that meets the target and the decided pairs lies within the windows. A pair is decided as
/// soon as one of its orders no longer fits, and then binds like a step of a route.
class Propagator {
public:
    struct Pair {
        int first;
        int second;
        int place; ///< Among the open pairs. A decided pair is turned so that `first` goes first.
    };

    struct Mark {
        std::size_t trail;
        int openCount;
    };

    explicit Propagator(const DisjunctiveModel& model);

    /// Starts afresh with this target. Propagation must follow.
    void reset(Time target);
    /// Narrows the windows to a fixed point, with edge finding if `isThorough`. Returns false if one closes.
    /// If the run ends meanwhile, it leaves the rest undone.
    bool propagate(const Run& run, bool isThorough);
    /// Asks for at least this much time before (side 0) or after (side 1) the node.
    void require(int side, int node, Time time) { raise(side, node, time, node); }
    void decide(int pair, int first);
    Mark mark() const { return {trail_.size(), openCount_}; }
    void backtrack(Mark mark);

    Time time(int side, int node) const { return times_[node][side]; }
    Time slack(int node) const { return target_ - times_[node][0] - durations_[node] - times_[node][1]; }
    std::span<const int> openPairs() const { return std::span(byPlace_).first(openCount_); }
    const Pair& pair(int index) const { return pairs_[index]; }
    /// The two nodes between which the last propagation failed.
    std::array<int, 2> culprits() const { return culprits_; }
    /// A count of elementary steps, as a clock that can be repeated.
    std::int64_t work() const { return work_; }

private:
    struct Former {
        int node;
        std::array<Time, 2> times;
    };

    void raise(int side, int node, Time time, int cause);
    void enforce(int first, int second);
    void propagateNode(int node);
    void propagateResource(int resource);
    void clearQueues();

    const DisjunctiveModel& model_;
    Time target_ = 0;
    std::vector<Time> durations_;
    std::vector<std::array<Time, 2>> times_;
    std::vector<Pair> pairs_;
    std::vector<int> byPlace_;
    int openCount_ = 0;
    std::vector<std::vector<int>> pairsOf_;
    std::vector<Former> trail_;
    std::vector<int> queue_;
    std::vector<int> wave_;
    std::vector<std::uint8_t> isQueued_;
    std::vector<std::uint8_t> isResourceStale_;
    std::vector<WindowedTask> windowed_;
    bool hasFailed_ = false;
    std::array<int, 2> culprits_{};
    std::int64_t work_ = 0;
    std::int64_t lastLook_ = 0; ///< The work at which the clock was last read.
};

} // namespace switchyard
