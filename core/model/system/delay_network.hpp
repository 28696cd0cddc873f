#pragma once

#include "core/model/event_graph.hpp"
#include "core/model/system/matrix_catalog.hpp"
#include "core/model/system/repeated_cycle.hpp"

namespace switchyard {

/// A timetable as what passes delays on: nothing starts before its time, routes, modes and orders stay, and a
/// *delay* is an operation that takes longer. It is either one cycle that repeats for ever, whose nodes are
/// the states, or the whole schedule as it is, whose nodes are the tasks. Times are in ticks.
struct DelayNetwork {
    struct Node {
        bool isPerformed = false;
        bool isLast = false; ///< On its route. Only then has it a due time or a deadline.
        Time start = 0;      ///< If it repeats, all count from the cycle's beginning.
        Time end = 0;
        Time earliest = -never;
        Time latest = never;
        Time costless = never; ///< The last start that costs no more.
        Time due = never;
        Time deadline = never;
    };
    /// An arc between nodes.
    struct Edge : Arc {
        int cycles;      ///< How much later the cycle of `to` is.
        bool fromEnd;    ///< Its weight holds the duration of `from`.
        Time buffer = 0; ///< The delay that it absorbs, closed time apart.
    };

    /// With a period, the cycle keeps its own times if they can repeat at it, and else takes the earliest
    /// that can. Throws InputError if none can.
    DelayNetwork(std::shared_ptr<const CycleAnalysis> analysed, std::optional<Decimal> repeatedAt);

    const SystemMatrices& cycle() const { return analysis->scheduled; }
    const Timetable& timetable() const { return cycle().timetable(); }
    int nodeCount() const { return static_cast<int>(nodes.size()); }
    int stateOf(int node) const { return node % cycle().stateCount(); }
    /// In the cycle that is analysed.
    int nodeOf(int state) const { return period ? state : cycle().taskOf(state); }
    int taskOf(int node) const { return period ? cycle().taskOf(node) : node; }
    std::string nameOf(int node) const;
    double units(Time time) const;
    /// Whether calendars or unavailable windows bear on it, so that buffers do not simply add up.
    bool meetsClosedTime() const;
    std::span<const Edge> edgesFrom(int node) const {
        return std::span(edges).subspan(firstEdge[node], firstEdge[node + 1] - firstEdge[node]);
    }
    /// The edges, with those setups too that only the durations of these nodes make needless.
    std::vector<Edge> edgesIfShortened(std::span<const int> shortened) const;
    /// It must repeat.
    CycleTimes cycleTimes() const;

    std::shared_ptr<const CycleAnalysis> analysis;
    std::optional<Decimal> period;
    Decimal tick;
    Time finish = never; ///< The makespan, or where a pattern's span ends.
    std::vector<Node> nodes;
    std::vector<Edge> edges;        ///< By `from`.
    std::vector<int> firstEdge;     ///< By node, and one more.
    std::vector<std::string> notes; ///< What the user should know of how it was made.
};

/// The period at which a schedule is meant to repeat, if it has one and can keep it.
std::optional<Decimal> usualPeriod(const CycleAnalysis& analysis);
/// The cycle time, rounded up to six places. Throws InputError if no circuit sets one.
Decimal leastPeriod(const CycleAnalysis& analysis);

} // namespace switchyard
